# C's long is Java's long, and what does not fit in its 32 bits is refused.
needs windows
java> Fast.same(-2147483648L) ==> -2147483648L
java> Fast.same(3_000_000_000L) ==> throws IllegalArgumentException: parameter n of same: 3000000000 does not fit in C's long, which has 32 bits on this system
java> Fast.bits(-1L) ==> 4294967295L
java> Fast.bits(1L << 32) ==> throws IllegalArgumentException: ...unsigned long...
java> long[] xs = {-1, 2};
java> Fast.shift(2, xs, xs);
java> xs ==> long[] {2, 2}
java> Fast.shift(3, xs, xs) ==> throws IndexOutOfBoundsException
java> Fast.shift(2, xs, new long[] {1, 1L << 40}) ==> throws IllegalArgumentException: parameter from of shift: 1099511627776...
java> Fast.total(1L << 31) ==> throws IllegalArgumentException
java> Fast.first(new Fast.Pair(new long[] {1L << 31, 0})) ==> throws IllegalArgumentException
java> Fast.ask(() -> 1L << 33) ==> throws IllegalArgumentException
java> NativeImport.module(Fast.class).call("same", 5) ==> 5L
-- Fast.c --
// nativeimport: lengths = { shift = { to = "n" } }
typedef struct { long both[2]; } Pair;
long total;
long same(long n) { return n; }
unsigned long bits(unsigned long n) { return n; }
void shift(int n, long *to, const long *from) { to[0] = from[1]; if (to != from) to[n - 1] = 0; }
long first(Pair pair) { return pair.both[0]; }
long ask(long (*f)(void)) { return f(); }
