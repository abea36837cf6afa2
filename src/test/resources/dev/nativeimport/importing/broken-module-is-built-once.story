# Checking a program's classes starts no build, so a broken module is tried once, and one that it has dropped not at all.
$ nativeimport run Main.java
write Fast.c 'int f(void) { return }'
$ nativeimport run Main.java
exits 1
stderr has Fast.c:1:
cat builds
> Fast
> Fast
write Main.java 'void main() { IO.println("alone"); }'
$ nativeimport run Main.java
> alone
cat builds
> Fast
> Fast
-- nativeimport.toml --
before_build = [@SHELL@, 'echo Fast>> builds']
-- Fast.c --
int f(void) { return 1; }
-- Main.java --
void main() { Fast.f(); }
