typedef struct { int x, y; } Point;
typedef union { float real; int bits; } Word;
typedef int (*Step)(int);
static Step kept;
static int triple(int n) { return 3 * n; }
int add(int a, int b) { return a + b; }
Point flip(Point p) { return (Point){p.y, p.x}; }
int apply(Step step, int n) { return step(n); }
Step tripler(void) { return triple; }
Word one(void) { return (Word){1.0f}; }
void keep(Step step) { kept = step; }
int use(int n) { return kept(n); }
