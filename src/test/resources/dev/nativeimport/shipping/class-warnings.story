# A bundle in classes for an older Java gets a warning, and still runs on this one. So does a method with no function.
$ javac --release 17 -cp @JAR@ -d classes src/Bits.java
$ nativeimport bundle --path src -d classes
2> nativeimport: warning: Bits is compiled for Java 17, but with its bundle it needs Java 25, even for a @Fallback method. ...
2> nativeimport: warning: Bits declares absent, which its library lacks, so a call will fail. ...
2> nativeimport: bundled Bits for @PLATFORM@
$ java --enable-native-access=ALL-UNNAMED -cp @JAR@@SEP@classes Bits
> 1
-- src/Bits.java --
public class Bits {
  @dev.nativeimport.Fallback static int f() { return 0; }
  static native int absent();
  public static void main(String[] args) { System.out.println(f()); }
}
-- src/Bits.c --
int f(void) { return 1; }
