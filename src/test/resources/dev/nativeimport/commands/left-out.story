# A program that calls what is left out is told why. Its root is found from its package, and so is a source's.
$ nativeimport run app/demo/Main.java
exits 1
stderr has 'demo.Wide.f is left out: __int128'
$ nativeimport explain app/demo/Wide.c
> demo.Wide is fresh...
-- app/demo/Wide.c --
__int128 f(void) { return 0; }
-- app/demo/Main.java --
package demo;
class Main { void main() { Wide.f(); } }
