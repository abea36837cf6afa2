# A hook runs only for a module that javac has asked for: not on a guess, and not before a syntax error that would cut it short.
needs unix
$ nativeimport run Broken.java
exits 1
stderr has "';' expected"
$ nativeimport run Main.java
> 7
ls .
stdout lacks 'ran'
-- Util.build.toml --
[[rule]]
when = { compiler = ["gcc", "clang"] }
before_build = ["touch", "ran"]
-- Util.c --
int f(void) { return 1; }
-- Broken.java --
void main() { IO.println(Util.f()) }
-- Base.java --
class Base { static class Util { static int f() { return 7; } } }
-- Main.java --
class Main extends Base { void main() { IO.println(Util.f()); } }
