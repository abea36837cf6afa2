# install() and the agent give declared classes their bodies, and leave those with no source to JNI.
# The JVM's checks of JNI, which write to standard output, have nothing to say.
$ javac -cp @JAR@ -d classes Fast.java Main.java
$ java -Xcheck:jni --enable-native-access=ALL-UNNAMED -javaagent:@JAR@ -cp classes Main agent
> lib.Fast: 1
> Near: 2
> Main: 3
> Jni: untouched

# install() comes too late for the class that calls it.
$ java -Xcheck:jni --enable-native-access=ALL-UNNAMED -cp @JAR@@SEP@classes Main install
> lib.Fast: 1
> Near: 2
> Jni: untouched
2> ...Main cannot get its native methods...-javaagent...
stderr lacks '\n'

# With no compiler and no earlier build, a method that has a Java body runs that.
env PATH ''
env NATIVEIMPORT_CACHE_DIR @TEMP@/empty
$ java --enable-native-access=ALL-UNNAMED -cp @JAR@@SEP@classes Main fallback
> Java body: 9
> Jni: untouched
stderr once 'lib.Fast runs its Java fallback: cannot find cc'
-- Main.java --
class Near { static native int f(); }
class Jni { static native int f(); }
public class Main {
  static native int own();
  public static void main(String[] args) {
    if (!args[0].equals("agent")) dev.nativeimport.NativeImport.install();
    if (args[0].equals("fallback")) IO.println("Java body: " + new lib.Fast().f(9));
    else IO.println("lib.Fast: " + lib.Fast.f() + "\nNear: " + Near.f());
    if (args[0].equals("agent")) IO.println("Main: " + own());
    try { Jni.f(); } catch (UnsatisfiedLinkError e) { IO.println("Jni: untouched"); }
  }
}
-- Fast.java --
package lib;
public class Fast {
  public static native int f();
  @dev.nativeimport.Fallback public int f(int n) { return n > 0 ? n : 0; }
}
-- classes/lib/Fast.c --
int f(void) { return 1; }
-- classes/Near.c --
int f(void) { return 2; }
-- classes/Main.c --
int own(void) { return 3; }
