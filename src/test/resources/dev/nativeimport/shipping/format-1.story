# A jar that release 0.1.0 made still runs. It holds its sources, and is never made again. Its Main prints a struct, a
# union, a constant, a callback's result, a string, a global, a bit-field and an exported function's result, and then
# from a declared C++ class two numbers, a string, an array and an exception's message.
case MODE=prebuilt
case MODE=source
needs linux x86-64 g++ /lib64/ld-linux-x86-64.so.2
$ java --enable-native-access=ALL-UNNAMED -Dnativeimport.mode=@MODE@ -cp @JAR@@SEP@@CHECKOUT@/src/test/stored/format-1.jar demo.Main
> Point[x=2, y=3.0] -1.5 5 8 text 7 bits[i=2] 1 42 2 abab [1, 2] boom
