#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
enum level { LOW = -1, HIGH = 7 };
bool negate(bool b) { return !b; }
int widen(unsigned char c) { return c; }
uint16_t u16(uint16_t x) { return x; }
uint32_t u32(uint32_t x) { return x; }
uint64_t u64(uint64_t x) { return x; }
signed char s8(signed char x) { return x; }
float half(float x) { return x / 2; }
double root(double x) { return sqrt(x); }
enum level flip(enum level l) { return l == LOW ? HIGH : LOW; }
const char *echo(const char *s) { return s; }
size_t length(const char *s) { return strlen(s); }
void twice(int *xs, int n) { while (n--) xs[n] *= 2; }
void scribble(const int *xs) { *(int *)xs = 9; }
int same(const double *a, double *b) { *b = 5; return a == b; }
void invert(bool *flags) { *flags = !*flags; }
void fill(void *p, int n) { memset(p, 7, n); }
int64_t *cell(int null) { static int64_t value = 11; return null ? 0 : &value; }
int new(int class, int _) { return class - _; }
int hashCode(void) { return 3; }
long random(void) { return 4; }
long viaOwnRandom(void) { return random(); }
static int hidden(void) { return 0; }
__int128 wide(__int128 x) { return x + hidden(); }
