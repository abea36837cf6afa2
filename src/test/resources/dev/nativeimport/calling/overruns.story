# A write past the end of a copied argument is an exception that names the parameter, and nothing is copied back.
java> int[] xs = {1, 2}, next = {3, 4};
java> Fast.fill(3, xs, next) ==> throws NativeException: parameter xs of fill: native code wrote past the end of its 8 bytes...
java> Fast.fill(1000, xs, next) ==> throws NativeException: parameter xs of fill...
java> List.of(xs, next) ==> [int[] {1, 2}, int[] {3, 4}]
java> Fast.poke(xs, 900) ==> throws NativeException: parameter xs of poke...
java> Fast.poke(new int[0], 0) ==> throws NativeException: ...of its 0 bytes...
java> Fast.poke(new int[100_000], 100_000) ==> throws NativeException: ...of its 400000 bytes...
java> Fast.poke(MemorySegment.ofArray(xs), 2) ==> throws NativeException: parameter xs of poke...
java> Fast.append("ab") ==> throws NativeException: parameter text of append...

# The next call is whole, and the check does not wear off.
java> Fast.fill(2, xs, next);
java> List.of(xs, next) ==> [int[] {0, 0}, int[] {9, 4}]
java> IntStream.range(0, 300).filter(_ -> catchThrowable(() -> Fast.fill(3, xs, next)) instanceof NativeException).count() ==> 300L
java> IntStream.range(0, 300).filter(_ -> catchThrowable(() -> Fast.poke(xs, 2)) instanceof NativeException).count() ==> 300L
java> Fast.poke(xs, 2) ==> throws NativeException: parameter xs of poke: native code wrote past the end of its 8 bytes...

# A string is as long as its bytes, whether it is a call's first copy or a later one, and early or late.
java> IntStream.range(0, 300).map(_ -> Fast.lengths("\u00e9\u20ac", "a\u00e9") + Fast.lengths("ab", null)).distinct().toArray() ==> int[] {73}
java> IntStream.range(0, 300).filter(_ -> catchThrowable(() -> Fast.append("\u20ac")) instanceof NativeException).count() ==> 300L
java> Fast.append("\u00e9\u20ac") ==> throws NativeException: ...of its 6 bytes...

# One array for two parameters is one copy, and the parameter that may write answers for it.
java> IntStream.range(0, 300).filter(_ -> catchThrowable(() -> Fast.zero(xs, xs, 3)) instanceof NativeException).count() ==> 300L
java> Fast.zero(xs, xs, 3) ==> throws NativeException: parameter out of zero...

# A write that skips the margin does not reach the next argument.
java> int[] large = new int[10_000];
java> for (int i = 1100; i < 9000; i += 10) Fast.far(xs, large, i);
java> IntStream.of(large).sum() ==> 0

# A new thread takes over the room of one that has ended, and does not wait for a collection.
java> long[] places = new long[50];
java> for (int i = 0; i < 50; i++) { int n = i; Thread.ofPlatform().start(() -> places[n] = Fast.place(xs)).join(); }
java> LongStream.of(places).distinct().count() < 10 ==> true
-- Fast.c --
#include <string.h>
void fill(int n, int *xs, int *next) { for (int i = 0; i < n; i++) xs[i] = 0; next[0] = 9; }
void poke(int *xs, int i) { xs[i] = 1; }
void append(const char *text) { strcat((char *)text, "!"); }
int lengths(const char *a, const char *b) { return 10 * strlen(a) + (b ? strlen(b) : 0); }
void zero(const int *in, int *out, int n) { while (n--) out[n] = 0; }
void far(int *xs, int *other, int i) { xs[i] = 1; }
long long place(const int *xs) { return (long long)xs; }
