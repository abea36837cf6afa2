# Saying why a program is compiled again does not need a module that it has dropped.
$ nativeimport run Main.java
remove Fast.c
write Main.java 'void main() { IO.println("alone"); }'
$ nativeimport run -v Main.java
> alone
stderr has 'Main.java changed'
-- Fast.c --
int f(void) { return 1; }
-- Main.java --
void main() { Fast.f(); }
