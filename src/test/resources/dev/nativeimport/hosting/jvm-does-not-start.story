# A child whose JVM does not start is not taken for a module that called exit. Here our jar is replaced under the program.
needs unix cp
$ cp @JAR@ nativeimport.jar
$ java --enable-native-access=ALL-UNNAMED -cp nativeimport.jar Main.java
> the JVM that is to run Fast ended with status 1 before it loaded the library. ...
stderr has ChildMain
-- Fast.c --
// nativeimport: isolate = true
int f(void) { return 1; }
-- First.c --
// nativeimport: isolate = true
-- Main.java --
void main() throws Exception {
  var importer = dev.nativeimport.NativeImport.install();
  importer.load("First");
  importer.build("Fast");
  Files.move(Files.writeString(Path.of("other"), "no jar"), Path.of("nativeimport.jar"), StandardCopyOption.REPLACE_EXISTING);
  try { importer.load("Fast"); } catch (dev.nativeimport.error.ConfigException e) { IO.println(e.getMessage()); }
}
