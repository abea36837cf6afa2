# inspect lists what is bound, what is left out, and each setting with its origin.
env NATIVEIMPORT_DEFINE_MACROS A=1
$ java -Dnativeimport.define_macros=A=2 -jar @JAR@ inspect --set define_macros=A=3 demo/Fast.c
> ...int f(int a)...int N...wide: __int128...
> ...["A=1"]    (NATIVEIMPORT_DEFINE_MACROS)
> ...(-Dnativeimport.define_macros)
> ...(--set)
> ...Fast.c:1)...
-- demo/Fast.c --
// nativeimport: after_clean = ['true']
#include "n.h"
int f(int a) { return N; }
__int128 wide(void) { return 0; }
-- demo/n.h --
#define N 1
