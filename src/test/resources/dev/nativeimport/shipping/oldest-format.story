# A bundle has the oldest format that can hold it. An alignment beyond the usual takes an extra, and so format 2.
# An older gcc leaves alignments out of its debug info.
needs 'cc -std=c17'
$ nativeimport bundle --path src -d classes
stderr has bundled
cat classes/META-INF/nativeimport/Usual/module.properties
stdout has format=1
cat classes/META-INF/nativeimport/Aligned/module.properties
stdout has format=2
$ javac -cp @JAR@@SEP@classes -d classes Main.java
$ java --enable-native-access=ALL-UNNAMED -Dnativeimport.mode=prebuilt -cp @JAR@@SEP@classes Main
> 1 true
write classes/META-INF/nativeimport/Usual/module.properties 'format=2\nnativeimport=9.0\nsha256/@PLATFORM@/signatures=0\nsetting/@PLATFORM@/later=true'
$ java --enable-native-access=ALL-UNNAMED -cp @JAR@@SEP@classes Main
exits 1
stderr has 'has the unknown setting later. Use nativeimport 9.0 or later'
-- src/Usual.c --
int f(void) { return 1; }
-- src/Aligned.c --
typedef float wide __attribute__((aligned(4096)));
_Bool on_a_page(const wide *values) { const void *volatile address = values; return (unsigned long long)address % 4096 == 0; }
-- Main.java --
void main() { IO.println(Usual.f() + " " + Aligned.on_a_page(new float[1])); }
