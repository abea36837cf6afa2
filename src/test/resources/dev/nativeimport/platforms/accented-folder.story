# A project may lie in a folder with an accent, which an older gcc for Windows writes in the system's code page.
needs windows
cd José
java> Fast.f() + Fast.ONE() ==> 3
edit two.h 2 5
call Fast.f() ==> 5
-- José/two.h --
#define TWO 2
-- José/Fast.c --
#include "two.h"
#define ONE 1
int f(void) { return TWO; }
