#include <stdio.h>
#include <fenv.h>
#define N 4
#include "own.h"
#define TENTH 0.1
#define THIRD (1.0f / 3)
#define MASK 0xffffffffu
#define NAME "a\"é" "z"
#define MARK ((void *)-1)
#define WHERE (&counter)
#define ORIGIN ((struct p){1, 2})
#define NOT_CONSTANT (counter + 1)
#define TYPE unsigned int
#define OPEN {
#define NESTED OPEN 1
#define SWAP(a, b) a
#define GONE 1
#undef GONE
struct p { int x, y; };
int counter = 1;
const double table[2] = {1, 2};
const char *label;
_Thread_local int each;
int next(void) { return ++counter + label[0]; }
