# The stack trace of a program ends at its main, without the launcher's frames.
$ nativeimport run Throws.java
exits 1
2> ...at Throws.main(Throws.java:1)
-- Throws.java --
void main() { throw new IllegalStateException(); }
