// nativeimport: errno = ["fail"]
// nativeimport: owned = { repeat = "free" }
// nativeimport: export = ["strtol", "ERANGE"]
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LIMIT 100
#define BIG 5000000000LL
#define RATIO 1.5
#define GREETING "hello"
#define NOTHING ((void *)0)
#define LONG_BYTES sizeof(long)

enum colour { RED, GREEN = 5 };
typedef struct { float x, y; } Point;
typedef struct { long count; char tag; long history[2]; double mean; } Tally;
typedef union { long whole; float part; } Either;
typedef long (*Fold)(long total, long next);

long counter = 7;
const int fixed = 3;
int zeroes[4];
const char *const motto = "onward";

int add(int a, int b) { return a + b; }
long twice(long n) { return 2 * n; }
unsigned long same(unsigned long n) { return n; }
bool is_green(enum colour colour) { return colour == GREEN; }
size_t length(const char *text) { return strlen(text); }
int fail(int code) { if (code) errno = code; return -1; }
void negate(int n, long xs[static n]) { for (int i = 0; i < n; i++) xs[i] = -xs[i]; }
long fold(const long *xs, int n, Fold f) { long total = 0; for (int i = 0; i < n; i++) total = f(total, xs[i]); return total; }
Point flip(Point p) { return (Point){p.y, p.x}; }
Tally tally(Tally t, long next) { t.count++; t.history[1] = t.history[0]; t.history[0] = next; return t; }
void bump(Tally *t) { t->count++; }
long whole(Either e) { return e.whole; }
void say(int n) { printf("C says %d\n", n); }
int narrow(int a, int b, int c, int d, int e, int f, int g, int h, signed char i, unsigned char j, short k) {
  return a + b + c + d + e + f + g + h + i + j + k;
}
char *repeat(char c, int n) { char *text = calloc(n + 1, 1); memset(text, c, n); return text; }
double mean(int n, ...) {
  va_list values;
  va_start(values, n);
  double sum = 0;
  for (int i = 0; i < n; i++) sum += va_arg(values, double);
  va_end(values);
  return sum / n;
}
int first(va_list values) { return va_arg(values, int); }
