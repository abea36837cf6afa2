# A JVM that denies native access runs the fallback, and a method that has none says what to do.
$ javac -cp @JAR@ -d . Fast.java Main.java
$ java --illegal-native-access=deny -cp @JAR@@SEP@. Main
> Java
> ConfigException: this JVM denies native access, so Fast cannot load. Start it with --enable-native-access=ALL-UNNAMED.
stderr once 'runs its Java fallback'
-- Fast.c --
const char *f(void) { return "C"; }
const char *g(void) { return "C"; }
-- Fast.java --
class Fast {
    @dev.nativeimport.Fallback static String f() { return "Java"; }
    static native String g();
}
-- Main.java --
void main() {
    dev.nativeimport.NativeImport.install();
    IO.println(Fast.f());
    try {
        Fast.g();
    } catch (RuntimeException e) {
        IO.println(e.getClass().getSimpleName() + ": " + e.getMessage());
    }
}
