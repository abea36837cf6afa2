// nativeimport: libraries = ["m"]
/* What the archive for compiling is recorded with: the commonest parts of a module. */
#include <math.h>
#include <stdint.h>

#define SIDES 4

typedef struct { double x, y; } Point;
enum Turn { LEFT, RIGHT };

/** A comment, which goes into the generated class. */
double distance(Point a, Point b) { return hypot(a.x - b.x, a.y - b.y); }
int apply(int (*op)(int), int x) { return op(x); }
void fill(int n, int64_t values[static n], enum Turn turn) { while (n--) values[n] = turn; }
