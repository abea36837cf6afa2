# An error in C or in Java gets its message and no stack trace.
$ nativeimport run Main.java
exits 1
stderr has Fast.c:1:
stderr lacks '\tat '
$ nativeimport run Typo.java
exits 1
stderr has 'Typo.java:1: error'
stderr lacks '\tat '
$ nativeimport build
exits 1
>
stderr has Fast.c:1:
-- Fast.c --
int f(void) { return }
-- Main.java --
void main() { Fast.f(); }
-- Typo.java --
void main() { nope(); }
