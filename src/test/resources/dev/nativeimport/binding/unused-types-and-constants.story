# Types that no function names are bound, and so are constants that have no symbol and other names for functions.
case FILE=Fast.c CC=gcc
case FILE=Fast.c CC=clang
case FILE=Fast.cpp CC=g++
case FILE=Fast.cpp CC=clang++
needs @CC@
set compiler @CC@
write @FILE@ '// nativeimport: export = ["timespec"]\n#include "own.h"'
java> new Fast.Lonely(1, new Fast.inner(2)) ==> Lonely[a=1, in=inner[b=2]]
java> Fast.either.ofI(1).i() + Fast.timespec.LAYOUT.byteSize() ==> 17L
java> Fast.listener listener = code -> code + 1;
java> List.of(Fast.LIMIT(), Fast.RATE(), Fast.GREETING(), Fast.NAME(), Fast.ORIGIN()) ==> [7, 0.5, "hi", "n", inner[b=3]]
java> Fast.PRIMES() ==> int[] {2, 3, 5}
java> Fast.plus(1, 2) ==> 3
java> Fast.Wide.LAYOUT.byteOffset(MemoryLayout.PathElement.groupElement("after")) ==> 16L
java> Fast.Many.LAYOUT.byteSize() + " " + Fast.Many.class.isRecord() ==> "2048 false"
java> Fast.Aligned.LAYOUT.byteAlignment() ==> 32L
-- own.h --
#include <time.h>
typedef struct { int a; struct inner { int b; } in; } Lonely;
union either { int i; float f; };
typedef int (*listener)(int code);
static const int LIMIT = 7;
static const double RATE = 0.5;
static const char GREETING[] = "hi";
static const char *const NAME = "n";
static const int PRIMES[] = {2, 3, 5};
static const __typeof__(((Lonely *)0)->in) ORIGIN = {3};
int add(int a, int b) { return a + b; }
#define plus add
typedef struct { __int128 huge; int after; int (*print)(const char *, ...); } Wide;
#define FOUR(x) x##0, x##1, x##2, x##3
#define SIXTEEN(x) FOUR(x##0), FOUR(x##1), FOUR(x##2), FOUR(x##3)
#define SIXTY_FOUR(x) SIXTEEN(x##0), SIXTEEN(x##1), SIXTEEN(x##2), SIXTEEN(x##3)
typedef struct { double SIXTY_FOUR(a), SIXTY_FOUR(b), SIXTY_FOUR(c), SIXTY_FOUR(d); } Many;
typedef struct { int x; } Aligned __attribute__((aligned(32)));
