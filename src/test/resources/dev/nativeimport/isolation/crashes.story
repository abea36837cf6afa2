# A crash is an exception that names its place. The next call gets a fresh process, whose count starts again.
needs linux
java> List.of(Fast.next(), Fast.next()) ==> [1, 2]
java> Fast.segfault(0) ==> throws NativeCrashException: ...SIGSEGV...poke at...Fast.c:4...
java> Fast.next() ==> 1
java> Fast.give_up() ==> throws NativeCrashException: ...SIGABRT...give_up at...Fast.c:6...
java> Fast.next() ==> 1
java> NativeImport.module(Fast.class).call("recurse", 0) ==> throws NativeCrashException: ...stack overflow...Fast.c:7...
java> Fast.next() ==> 1
java> Fast.leave() ==> throws NativeCrashException: ...exit(3)...Fast.c:8...
java> Fast.next() ==> 1
java> NativeImport.module(Fast.class).call("spin") ==> throws NativeCrashException: ...spin passed its timeout of 1.5 s...
java> Fast.next() ==> 1

# No core file or crash log is left.
ls .
> Fast.c
-- Fast.c --
// nativeimport: isolate = true
// nativeimport: timeout = 1.5
#include <stdlib.h>
static void poke(volatile int *p) { *p = 1; }
void segfault(long p) { poke((int *)p); }
void give_up(void) { abort(); }
int recurse(int n) { volatile char a[999]; a[0] = n; return recurse(n + 1) + a[0]; }
void leave(void) { exit(3); }
void spin(void) { for (;;); }
int next(void) { static int n; return ++n; }
