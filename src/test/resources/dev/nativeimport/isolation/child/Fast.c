// nativeimport: isolate = true
// nativeimport: errno = ["fail"]
#include <errno.h>
#include <unistd.h>
#define N 4
struct p { char c; double d[2]; };
volatile int waiting, released;
int pid(void) { return getpid(); }
const char *echo(const char *s) { return s; }
int twice(long *xs, const long *same, int n) { while (n--) xs[n] *= 2; return xs == same; }
struct p swap(struct p p) { return (struct p){p.c, {p.d[1], p.d[0]}}; }
unsigned char narrow(unsigned char c) { return c; }
void fail(void) { errno = 7; }
void *address(void) { return 0; }
void call(void (*f)(void)) {}
int wait_for_release(void) { waiting = 1; while (!released); return released; }
