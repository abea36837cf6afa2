# The methods of a declared class are checked one by one: a wrong one costs only itself.
java> Fast.EARLY ==> 3.0
java> Fast.big(1L) ==> throws BindingException: ...int big(long)...int64_t big(int64_t x)...
java> new Fast().big(-5) ==> -5L
java> Byte.toUnsignedInt(Fast.top()) ==> 200
java> Fast.first(new byte[] {1}, new int[] {2}) ==> 3
java> Fast.abs(-4) ==> 4
java> Fast.missing() ==> throws BindingException: ...no function missing...
-- Fast.c --
#include <stdint.h>
#include <stdlib.h>
double approx_pi(int n) { return n; }
int64_t big(int64_t x) { return x; }
unsigned char top(void) { return 200; }
int first(const char *s, const void *more) { return s[0] + *(const int *)more; }
-- Fast.java --
class Fast {
  static final double EARLY = approxPi(3);
  static native double approxPi(int n);
  native long big(int narrower);
  static native int big(long tooNarrowAResult);
  static native byte top();
  static native int first(byte[] s, int[] more);
  static native int abs(int fromTheHeader);
  static native void missing();
}
