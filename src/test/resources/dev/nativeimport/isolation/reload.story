# A reload starts a new process and ends the old one.
java> ProcessHandle old = ProcessHandle.of(Fast.pid()).orElseThrow();
edit Fast.c 'counter = 5' 'counter = 6'
java> NativeImport.module(Fast.class).reload() ==> true
java> Fast.counter() ==> 6
java> old.onExit().get(1, TimeUnit.MINUTES).isAlive() ==> false
-- Fast.c --
// nativeimport: isolate = true
#include <unistd.h>
int counter = 5;
int pid(void) { return getpid(); }
