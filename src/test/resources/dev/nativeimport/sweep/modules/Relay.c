/* Callbacks and function pointers. C89, and clean under strict warnings. */
typedef struct { float x; double y; } Pair;
typedef int (*Step)(int);
typedef Pair (*Turn)(Pair, const char *);

int twice(Step step, int value);
Pair turned(Turn turn, Pair pair);
Step doubler(void);

static int doubled(int value) { return 2 * value; }

int twice(Step step, int value) { return step(step(value)); }
Pair turned(Turn turn, Pair pair) { return turn(pair, "left"); }
Step doubler(void) { return doubled; }
