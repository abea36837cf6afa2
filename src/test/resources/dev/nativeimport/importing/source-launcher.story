# Under `java Main.java`, declared classes get their bodies, and the program's folder is a source root.
$ java --enable-native-access=ALL-UNNAMED -cp @JAR@ src/demo/Main.java install
> 3 Point[x=2, y=1] 5 6
edit src/demo/Fast.c 'a + b' 'a * b'
$ java --enable-native-access=ALL-UNNAMED -cp @JAR@ src/demo/Main.java install
> 2 Point[x=2, y=1] 5 6
$ java --enable-native-access=ALL-UNNAMED -javaagent:@JAR@ -cp @JAR@ src/demo/Main.java
> 2 Point[x=2, y=1] 5 6
# A bundle on the class path comes before a source beside the program.
$ nativeimport bundle --path library -d classes
stderr has bundled
$ java --enable-native-access=ALL-UNNAMED -cp @JAR@@SEP@classes src/demo/Main.java install
> 2 Point[x=2, y=1] 50 6
# A class that only looks like a top-level one is named at once.
$ java --enable-native-access=ALL-UNNAMED -cp @JAR@ compact/Main.java
> installed
2> nativeimport: warning: Fast cannot get its native methods: it is nested in the class Main. Move it to Fast.java.
-- src/demo/Main.java --
package demo;
import far.away.*;
public class Main {
  public static void main(String[] args) {
    if (args.length > 0) dev.nativeimport.NativeImport.install();
    IO.println(Fast.add(1, 2) + " " + Fast.flip(new Fast.Point(1, 2)) + " " + Far.five() + " " + (Fast.zero() + Beside.six()));
  }
}
class Beside { static native int six(); }
-- src/demo/Beside.c --
int six(void) { return 6; }
-- src/demo/Fast.java --
package demo;
class Fast {
  record Point(int x, int y) {}
  static native int add(int a, int b);
  static native Point flip(Point p);
  static int zero() { return Second.zero(); }
}
class Second { static int zero() { return 0; } }
-- src/demo/Fast.c --
typedef struct { int x, y; } Point;
int add(int a, int b) { return a + b; }
Point flip(Point p) { return (Point){p.y, p.x}; }
-- src/far/away/Far.java --
package far.away;
public class Far { @dev.nativeimport.Fallback public static int five() { return -1; } }
-- src/far/away/Far.c --
int five(void) { return 5; }
-- src/demo/Broken.java --
class Broken { static native int f() }
-- src/demo/Broken.c --
-- library/far/away/Far.c --
int five(void) { return 50; }
-- compact/Main.java --
class Fast { static native int f(); }
void main() { dev.nativeimport.NativeImport.install(); IO.println("installed"); }
-- compact/Fast.c --
int f(void) { return 1; }
