# The JVM's error for a native method that has no body comes with the places where its module was sought.
$ nativeimport run Main.java
exits 1
stderr has 'there is no module Fast' 'UnsatisfiedLinkError'
-- Faster.c --
int f(void) { return 1; }
-- Main.java --
class Main { void main() { Fast.f(); } }
class Fast { static native int f(); }
