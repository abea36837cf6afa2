# A packed member does not lower the alignment of the struct that holds it.
compiler gcc clang
# An older gcc leaves alignments out of its debug info.
needs '@COMPILER@ -std=c17'
java> Fast.one.LAYOUT.byteAlignment() ==> 8L
java> Fast.other.LAYOUT.byteAlignment() ==> 8L
-- Fast.c --
struct __attribute__((packed)) tight { int a, b; };
typedef long long loose __attribute__((aligned(4)));
struct one { char c; struct tight t; double d; };
struct other { int i; loose l; double d; };
void use(struct one *one, struct other *other) {}
