# A function that is inlined, cloned or aliased is bound once, with the names of its parameters.
compiler gcc clang
java> Fast.sum(1) ==> 5
java> Fast.area(3) ==> 9
java> Fast.cloned(1) ==> 2
java> Stream.of(Fast.class.getDeclaredMethods()).map(m -> m.getName() + " " + m.getParameters()[0].getName()).sorted().toList()
  ==> ["area side", "cloned value", "square side", "sum n"]
-- Fast.c --
int square(int side) { return side * side; }
int sum(int n) { return square(n) + square(n + 1); }
#ifdef __APPLE__
int area(int side) { return square(side); }
#else
int area(int) __attribute__((alias("square")));
#endif
#if defined __x86_64__ && defined __linux__
__attribute__((target_clones("avx2", "default")))
#endif
int cloned(int value) { return value + 1; }
