// nativeimport: errno = ["fail_with"]
// nativeimport: owned = { copy = "release", plain = "free" }
#include <errno.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef int (*Op)(int);
typedef struct { int x; double y; } P;
struct ops { Op op; int n; };
static Op kept;
int apply(Op op, int x) { return op(x); }
int spelled(int (*op)(int)) { return op(1) + op(2); }
double mapped(P (*f)(P, const char *), const char *(*name)(void)) { return f((P){1, 2}, name()).y; }
int through(struct ops o) { return o.op(o.n); }
void keep(Op op) { kept = op; }
int fire(int x) { return kept(x); }
static int negate(int x) { return -x; }
Op get(int real) { return real ? negate : 0; }
int is_negate(Op op) { return op == negate; }
static void *run(void *op) { return (void *)(long long)((Op)op)(20); }
int on_thread(Op op) { pthread_t t; void *r; pthread_create(&t, 0, run, op); pthread_join(t, &r); return (long long)r; }
int fail_with(int e) { if (e) errno = e; return e; }
int released;
char *copy(const char *s) { return s ? strdup(s) : 0; }
char *plain(void) { return strdup("p"); }
void release(char *s) { released++; free(s); }
int format(char *out, const char *f, ...) { va_list a; va_start(a, f); int n = vsnprintf(out, 99, f, a); va_end(a); return n; }
