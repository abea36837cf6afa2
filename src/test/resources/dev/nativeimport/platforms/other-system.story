# Where there is no library and no compiler, @Fallback runs, and a method without one says what to install.
case OS=FreeBSD 'WHY=need Linux or macOS'
case 'OS=Mac OS X' 'WHY=xcode-select --install'
needs linux
$ javac -cp @JAR@ -d classes Bits.java
env PATH @TEMP@/nothing
$ java '-Dos.name=@OS@' -Djdk.lang.Process.launchMechanism=FORK --enable-native-access=ALL-UNNAMED -javaagent:@JAR@ -Dnativeimport.path=. -cp classes Bits
> java
> ...@WHY@...
stderr has '@WHY@'
-- Bits.c --
const char *who(void) { return "C"; }
int only(void) { return 1; }
-- Bits.java --
class Bits {
    @dev.nativeimport.Fallback
    static String who() { return "java"; }
    static native int only();

    public static void main(String[] arguments) {
        System.out.println(who());
        try { only(); } catch (RuntimeException e) { System.out.println(e.getMessage()); }
    }
}
