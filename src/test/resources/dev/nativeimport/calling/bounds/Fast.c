// nativeimport: sources = ["helper.c"]
// nativeimport: compile_args = ["-std=gnu2x", "-w"]
// nativeimport: export = ["strlen", "measure"]
// nativeimport: lengths = { dot = { a = "n", b = "n" }, multiply = { out = "rows * (columns + 1)" } }
// nativeimport: lengths = { corrected = { xs = 2 } }
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include "fast.h"

#define N (8 / 2)
#define AT_LEAST static
#define measure strlen
enum { THREE = 3 };
typedef struct { int x, y; } Point;
int count = 1;

/* Arrays. */
double sum(int n, const double xs[static n]) { double s = 0; while (n-- > 0) s += xs[n]; return s; }
int fourth(const int xs[const static N]) { return xs[3]; }
int third(const int xs[AT_LEAST THREE]) { return xs[2]; }
void mixed(int a, size_t b, char out[static restrict 2 * (a + b) + 0x1u]) {}
void grid(int rows, int columns, double m[static rows][columns]) {}
void cube(int a, int b, unsigned long long m[static a][b][2], Point ps[static a][b]) {}
void quads(int rows, double m[static rows][4]) {}
void points(size_t n, Point ps[static n]) {}
void handlers(void (*each[static 2])(void)) {}
void narrow(uint8_t a, uint32_t b, char xs[static a], char ys[static b]) {}
void renamed(int size, int values[]) {}

/* Attributes. */
__attribute__((access(write_only, 1, 2))) void fill(void *to, size_t size) { if (to) memset(to, 7, size); }
[[gnu::access(read_only, 1, 2), gnu::nonnull]] int last(const char *text, int size) { return text[size - 1]; }
void behind(int *xs, int n) {}
#if 0
__attribute__((nonnull))
#endif
void disabled(int *p) {}
__attribute__((nonnull(2))) int apply(int *unused, int (*f)(void)) { return f(); }
__attribute__((access(write_only, 1, 2), nonnull(3))) void print(char *to, int size, const char *format, ...) {}
void first(int *p) {}
void second(int *p) {}
void both1(int *p) {}
void both2(int *p) {}
int *starred(int *p) { return p; }
int *unstarred(int *p) { return p; }
void (*chooser(int *p))(int *) { return 0; }
void marked(int *p __attribute__((nonnull)), int *q) {}

/* The setting. */
double dot(const double *a, const double *b, int n) { double s = 0; while (a && n-- > 0) s += a[n] * b[n]; return s; }
void multiply(float *out, long long rows, long long columns) {}
__attribute__((access(read_only, 1, 2), nonnull)) void corrected(const int *xs, int n) {}

/* What promises nothing, or nothing certain. */
void plain(int n, int xs[n], int ys[4]) {}
void global(int xs[static count], int count) {}
void sized(char xs[static sizeof(Point)]) {}
void hidden(int (THREE), int xs[static THREE]) {}
void fewer(int n, int xs[static n - 1]) {}
__attribute__((access(none, 1, 2), access(read_only, 3))) void untouched(int *p, int n, const int *q) {}
void visitor(void (*visit)(int xs[static 4])) {}
#if __clang_major__ < 15
void old(n, xs) int n; int xs[static 4]; {}
#else
void old(int n, int xs[4]) {}
#endif
static void shadowed(int xs[static 9]) {}
__attribute__((weak)) void replaced(int xs[static 9]) {}

int *cell(void) { static int cells[8]; return cells; }
Point *origin(void) { static Point all[8]; return all; }
