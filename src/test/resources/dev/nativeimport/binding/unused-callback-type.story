# An unused callback type may pass a struct that nothing else does.
java> Fast.f() ==> 1
-- Fast.c --
struct datum { int size; };
typedef int (*Store)(struct datum);
int f(void) { return 1; }
