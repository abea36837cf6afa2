# A stored jar of format 2 still runs, from its libraries and from its sources. It is never made again. demo/FromCpp.java is in it,
# and prints bases, operators and an enum; a lambda and composite values; a record's methods, a share and two refusals.
case MODE=prebuilt
case MODE=source
needs linux x86-64 g++ /lib64/ld-linux-x86-64.so.2
$ java --enable-native-access=ALL-UNNAMED -Dnativeimport.mode=@MODE@ -cp @JAR@@SEP@@CHECKOUT@/src/test/stored/format-2.jar demo.FromCpp
> [named, true, true, Blue, 5]
> [Square, 4.0, [1, 2], Optional[7], [a!], wide, [1, 2]]
> [2, 9.0, IllegalStateException, NativeException]
