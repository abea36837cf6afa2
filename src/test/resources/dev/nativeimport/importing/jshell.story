# The library works from JShell, with a declared class from its class path too. Of one that is typed, it says what to do.
$ javac -d classes src/demo/Fast.java
$ jshell -J-Djava.util.prefs.userRoot=@TEMP@ --class-path @JAR@@SEP@classes@SEP@src -R--enable-native-access=ALL-UNNAMED compiled.jsh
> 42
> 3
stderr lacks nativeimport WARNING
$ jshell -J-Djava.util.prefs.userRoot=@TEMP@ --class-path @JAR@@SEP@src -R--enable-native-access=ALL-UNNAMED typed.jsh
> 3
stderr once 'a class that is typed or opened in JShell gets no native methods. Bind an interface with importer.load("demo.Fast").as('
-- compiled.jsh --
System.out.println(dev.nativeimport.NativeImport.install().compile("c", "int f(void) { return 42; }").call("f"));
System.out.println(demo.Fast.add(1, 2));
/exit
-- typed.jsh --
var importer = dev.nativeimport.NativeImport.install();
interface Sums { int add(int a, int b); }
System.out.println(importer.load("demo.Fast").as(Sums.class).add(1, 2));
/exit
-- src/demo/Fast.java --
package demo;
public class Fast { public static native int add(int a, int b); }
-- src/demo/Fast.c --
int add(int a, int b) { return a + b; }
