# On any system a crash, an exit or a timeout is an exception, and the next call gets a fresh process.
java> List.of(Fast.next(), Fast.next()) ==> [1, 2]
java> Fast.poke(0) ==> throws NativeCrashException: ...crashed with...during a call of poke...
java> Fast.next() ==> 1
java> Fast.leave() ==> throws NativeCrashException: ...exit(4)...
java> Fast.next() ==> 1
java> NativeImport.module(Fast.class).call("spin") ==> throws NativeCrashException: ...spin passed its timeout of 3.0 s...
java> Fast.next() ==> 1
ls .
> Fast.c
-- Fast.c --
// nativeimport: isolate = true
// nativeimport: timeout = 3
#include <stdlib.h>
void poke(long long p) { *(volatile int *)p = 1; }
void leave(void) { exit(4); }
void spin(void) { for (;;); }
int next(void) { static int n; return ++n; }
