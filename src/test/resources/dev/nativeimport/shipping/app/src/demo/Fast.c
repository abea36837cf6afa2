// nativeimport: errno = ['f']
#include <errno.h>
#include <n.h>
const char *file(void) { return __FILE__; }
struct b { int i : 3; };
int g(struct b b) { return 0; }
int f(void) { errno = 5; return N; }
