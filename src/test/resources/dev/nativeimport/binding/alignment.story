# A type's alignment is kept, and the copy of an array has it wherever the arguments before it end.
compiler gcc clang
# An older gcc leaves alignments out of its debug info.
needs '@COMPILER@ -std=c17'
java> Fast.Vec.LAYOUT.byteAlignment() ==> 64L
java> Fast.outer.LAYOUT.byteAlignment() ==> 64L
java> double[] both = {1};
java> IntStream.range(0, 9).mapToObj(i -> Fast.lane("x".repeat(11 * i), both, both) % 256).distinct().toList() ==> [0L]
java> IntStream.range(0, 9).mapToObj(i -> Fast.page("x".repeat(50 * i), MemorySegment.ofArray(new byte[1024])) % 1024).distinct().toList()
  ==> [0L]
-- Fast.c --
typedef struct { double v[8]; } Vec __attribute__((aligned(64)));
typedef double Lane __attribute__((aligned(256)));
struct page { _Alignas(1024) char first; };
struct outer { char c; Vec in; };
long rest(Vec *v, struct outer *o) { return 0; }
long long lane(const char *before, double *same, Lane *p) { return (long long)p; }
long long page(const char *before, struct page *p) { return (long long)p; }
