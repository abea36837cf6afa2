# A transparent union is aligned as its members are.
compiler gcc clang
java> Fast.Either.LAYOUT.byteAlignment() ==> 8L
java> Fast.first(Fast.Either.read(arena.allocateFrom(ADDRESS, arena.allocateFrom(JAVA_INT, 42)))) ==> 42
-- Fast.c --
typedef union { int *one; long *other; } Either __attribute__((transparent_union));
int first(Either either) { return *either.one; }
