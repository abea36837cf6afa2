# A prebuilt library loads from a path of any length, where the compiler cannot build.
needs windows
case DEEP=a-folder-with-a-very-long-name-a-folder-with-a-very-long-name-a-folder-with-a-very-long-name-
$ nativeimport package -o app.jar Main.java
stderr has wrote
env NATIVEIMPORT_CACHE_DIR @TEMP@/@DEEP@/@DEEP@/@DEEP@
$ java -jar app.jar
> 1
$ nativeimport build
exits 1
stderr has 'Set cache_dir to a short path in ASCII.'
-- Fast.c --
int f(void) { return 1; }
-- Main.java --
void main() { IO.println(Fast.f()); }
