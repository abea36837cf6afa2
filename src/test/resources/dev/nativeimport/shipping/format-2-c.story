# A stored jar of format 2 still runs, from its libraries and from its sources. It is never made again. demo/FromC.java is in it,
# and prints members through Ptrs; pointers to pointers and alignment; newcomers and errno; refusals by bounds;
# a struct whose layout differs on Windows; and a woven class.
case MODE=prebuilt
case MODE=source
needs linux x86-64 cc /lib64/ld-linux-x86-64.so.2
$ java --enable-native-access=ALL-UNNAMED -Dnativeimport.mode=@MODE@ -cp @JAR@@SEP@@CHECKOUT@/src/test/stored/format-2.jar demo.FromC
> [Point[x=4, y=0], four, [0, 7], 1, null, 5]
> [6, null, 1, 16]
> [3, 1.5, 2, 9, -1, 33]
> [IndexOutOfBoundsException, IndexOutOfBoundsException, NullPointerException]
> [3, 16]
> [3, 1, IndexOutOfBoundsException]
