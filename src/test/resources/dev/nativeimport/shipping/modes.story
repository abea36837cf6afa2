# Each mode takes its own way to a library, and a bundle for another platform falls back to its sources.
copies app
needs linux x86-64 aarch64-linux-gnu-gcc readelf
$ nativeimport generate --path src -d generated
2> nativeimport: wrote ...Fast.java
$ javac -cp @JAR@ -d classes src/demo/Main.java generated/demo/Fast.java
$ nativeimport bundle --path src -d classes --set compiler=aarch64-linux-gnu-gcc
2> nativeimport: bundled ...Fast for linux-...
$ java --enable-native-access=ALL-UNNAMED -Dnativeimport.mode=auto -cp @JAR@@SEP@classes demo.Main
> N is 1, errno is 5, from bundled source...
$ java --enable-native-access=ALL-UNNAMED -Dnativeimport.mode=prebuilt -cp @JAR@@SEP@classes demo.Main
exits 1
stderr has [linux-aarch64-glibc]

# A bundle for this platform is added beside the other.
$ nativeimport bundle --path src -d classes
2> nativeimport: bundled ...Fast for linux-...
$ readelf -h classes/META-INF/nativeimport/demo.Fast/linux-aarch64-glibc/libFast.so
stdout has AArch64
$ java --enable-native-access=ALL-UNNAMED -Dnativeimport.mode=source -cp @JAR@@SEP@classes demo.Main
> N is 1, errno is 5, from bundled source...
$ java --enable-native-access=ALL-UNNAMED -Dnativeimport.mode=auto -cp @JAR@@SEP@classes@SEP@src demo.Main
> N is 1, errno is 5, from source...
$ java --enable-native-access=ALL-UNNAMED -Dnativeimport.mode=prebuilt -cp @JAR@@SEP@classes@SEP@src demo.Main
> N is 1, errno is 5, from prebuilt...

# It is dropped when the other is made from newer sources.
write include/n.h '#define N 2'
$ nativeimport bundle --path src -d classes --set compiler=aarch64-linux-gnu-gcc
stderr has 'built from older sources'
ls classes
stdout has linux-aarch64-glibc/libFast.so
stdout lacks @PLATFORM@/@LIBFAST@
