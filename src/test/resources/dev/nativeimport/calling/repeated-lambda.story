# A lambda that is passed again and again keeps its entry point. Each call still has its own exception, and the next lambda gets another.
java> int[] limit = {2000}; Fast.Op op = x -> { if (x == limit[0]) throw new IllegalStateException("at " + x); return x + 1; };
java> java.util.stream.IntStream.range(0, 1000).map(i -> Fast.apply(op, i)).sum() ==> 500500
java> Fast.apply(op, 2000) ==> throws IllegalStateException: at 2000
java> Fast.apply(op, 1) ==> 2
java> Fast.is_the_last(x -> x) ==> false
-- Fast.c --
typedef int (*Op)(int);
static Op last;
int apply(Op op, int x) { last = op; return op(x); }
_Bool is_the_last(Op other) { return other == last; }
