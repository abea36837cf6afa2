# A name that is left out does not hide a function from a declared method that is spelt like it.
java> Fast.half() ==> 1
java> Fast.quick() ==> 2
java> Fast.approxPi(0) ==> 3
-- Fast.java --
class Fast { static native int approxPi(int n); static native int half(); static native int quick(); }
-- Fast.c --
#include "own.h"
int approx_pi(int n) { return 3; }
int Half(void) { return 1; }
-- own.h --
#define approxPi(n) approx_pi(n)
typedef int half;
static inline int quick(void) { return 2; }
