# An isolated module's crash is an exception that names its line, and the next call starts afresh.
needs windows
$ nativeimport run Main.java
stdout has 'Fast crashed with an access violation in crash at' 'Fast.c:3, during a call of crash.' 'Fast called exit(7)' 'then 42'
-- Fast.c --
// nativeimport: isolate = true
#include <stdlib.h>
int crash(int n) { return *(volatile int *)(size_t)n; }
void leave(void) { exit(7); }
long fine(void) { return 42; }
-- Main.java --
void main() {
    try { Fast.crash(0); } catch (RuntimeException e) { IO.println(e.getMessage()); }
    try { Fast.leave(); } catch (RuntimeException e) { IO.println(e.getMessage()); }
    IO.println("then " + Fast.fine());
}
