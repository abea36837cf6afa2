# A broken settings file stops the classes that it may be about, and leaves the others to JNI.
$ javac -cp @JAR@ -d classes Main.java
env NATIVEIMPORT_NONSENSE 1
$ java --enable-native-access=ALL-UNNAMED -javaagent:@JAR@ -cp classes Main
> Jni: untouched
> Placed: ...nativeimport.toml:1: not valid TOML...
> Aliased: ...nativeimport.toml:1: not valid TOML...
$ java --enable-native-access=ALL-UNNAMED -cp @JAR@@SEP@classes Main install
> Jni: untouched
> Placed: ...nativeimport.toml:1: not valid TOML...
> Aliased: ...nativeimport.toml:1: not valid TOML...
-- Main.java --
class Jni { static native int f(); }
class Placed { static native int f(); }
class Aliased { static native int f(); }
public class Main {
  public static void main(String[] args) {
    if (args.length > 0) dev.nativeimport.NativeImport.install();
    try { Jni.f(); } catch (UnsatisfiedLinkError e) { IO.println("Jni: untouched"); }
    try { Placed.f(); } catch (RuntimeException e) { IO.println("Placed: " + e.getMessage()); }
    try { Aliased.f(); } catch (RuntimeException e) { IO.println("Aliased: " + e.getMessage()); }
  }
}
-- classes/Placed.c --
-- classes/nativeimport.toml --
exclude = [Jni]
aliases.Aliased = 'some-file.c'
