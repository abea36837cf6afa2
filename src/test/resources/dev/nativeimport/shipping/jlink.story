# A runtime image with java.base alone runs prebuilt and isolated modules, and builds from a bundle's sources.
needs unix
copies modular
$ nativeimport generate --path src -d generated
stderr has wrote
$ javac -p @JAR@ -d app src/module-info.java generated/demo/Fast.java generated/demo/Away.java src/demo/Main.java src/demo/Bits.java src/demo/api/Sums.java
$ nativeimport bundle --path src -d app
stderr has bundled
$ jlink -p @JAR@@SEP@app --add-modules app --output image
$ ./image/bin/java --list-modules
> app
> dev.nativeimport@...
> java.base@...
$ ./image/bin/java --enable-native-access=dev.nativeimport -m app/demo.Main
> 3 Point[x=2, y=1] 14 9 1065353216 6 5 7
> prebuilt: bits 3, away 4
$ ./image/bin/java --enable-native-access=dev.nativeimport -Dnativeimport.mode=source -m app/demo.Main
stdout has 'source: bits 3, away 4'
move image/bin/java image/bin/app
$ ./image/bin/app --enable-native-access=dev.nativeimport -m app/demo.Main
exits 1
stderr has 'ConfigException: cannot start a process for demo.Away: there is no java in' --strip-native-commands
stderr lacks 'from its sources'
