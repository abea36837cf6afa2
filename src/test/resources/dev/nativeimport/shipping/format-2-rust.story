# A stored jar of format 2 still runs, from its libraries and from its sources. It is never made again. demo/FromRust.java is in it,
# and prints a borrowed object, an option, a map from a closure, an enum and a result; and then two refusals.
case MODE=prebuilt
case MODE=source
needs linux x86-64 rustc /lib64/ld-linux-x86-64.so.2
$ java --enable-native-access=ALL-UNNAMED -Dnativeimport.mode=@MODE@ -cp @JAR@@SEP@@CHECKOUT@/src/test/stored/format-2.jar demo.FromRust
> [Tally { count: 2 }, true, Optional.empty, {n2=2}, Glad, 12]
> [IllegalStateException, NativeException]
