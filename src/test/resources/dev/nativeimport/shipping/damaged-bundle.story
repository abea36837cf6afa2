# A bundle that is altered, that points outside itself, or that is of a later format is refused.
$ nativeimport bundle --path src -d classes
2> nativeimport: bundled ...Fast for @PLATFORM@...
$ javac -cp @JAR@@SEP@classes -d classes Main.java
remove ../cache
write classes/META-INF/nativeimport/Fast/@PLATFORM@/@LIBFAST@ altered
$ java --enable-native-access=ALL-UNNAMED -cp @JAR@@SEP@classes Main
exits 1
stderr has 'is not the file that was bundled'
write classes/META-INF/nativeimport/Fast/module.properties 'format=1\nsource=a.c\nsha256/sources/../../../../../a.c=0'
$ java --enable-native-access=ALL-UNNAMED -cp @JAR@@SEP@classes Main
exits 1
stderr has 'cannot be unpacked'
write classes/META-INF/nativeimport/Fast/module.properties 'format=3\nnativeimport=9.0'
$ java --enable-native-access=ALL-UNNAMED -cp @JAR@@SEP@classes Main
exits 1
stderr has 'has format 3, and this nativeimport reads up to format 2. Use nativeimport 9.0 or later'
-- src/Fast.c --
int f(void) { return 1; }
-- Main.java --
void main() { Fast.f(); }
