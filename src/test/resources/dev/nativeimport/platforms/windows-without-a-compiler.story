# With nothing or with only Visual Studio, @Fallback runs, and one line says what to install.
needs windows
$ javac -cp @JAR@ -d classes Bits.java
env PATH @TEMP@/nothing
env WINEPATH @TEMP@/nothing
$ java --enable-native-access=ALL-UNNAMED -javaagent:@JAR@ -Dnativeimport.path=. -cp classes Bits
> java
stderr has MinGW-w64 'pip install ziglang'
$ java --illegal-native-access=deny -javaagent:@JAR@ -Dnativeimport.path=. -cp classes Bits
> java
stderr has enable-native-access
env CC cl.exe
$ nativeimport build
exits 1
2> nativeimport: cl.exe builds as Visual Studio or Cygwin does, and not as MinGW. Install MinGW-w64's C compiler ... or the setting compiler.
-- Bits.c --
const char *who(void) { return "C"; }
-- Bits.java --
class Bits {
    @dev.nativeimport.Fallback
    static String who() { return "java"; }

    public static void main(String[] arguments) { System.out.println(who()); }
}
