# The library works from JShell.
$ jshell -J-Djava.util.prefs.userRoot=@TEMP@ --class-path @JAR@ -R--enable-native-access=ALL-UNNAMED try.jsh
> 42
stderr lacks nativeimport WARNING
-- try.jsh --
System.out.println(dev.nativeimport.NativeImport.install().compile("c", "int f(void) { return 42; }").call("f"));
/exit
