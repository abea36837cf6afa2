# A file that has become a helper goes into no jar as a module, though its build is still fresh.
$ nativeimport run Main.java
write Big.c '// nativeimport: sources = ["Util.c"]\nint big(void) { return 2; }'
$ nativeimport package Main.java -o app.jar
exits 1
stderr has 'Util.c is in the sources of Big'
-- Util.c --
int f(void) { return 1; }
-- Main.java --
void main() { Util.f(); }
