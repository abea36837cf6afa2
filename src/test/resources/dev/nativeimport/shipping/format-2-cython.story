# A stored jar of format 2 still runs, from its libraries and from its sources. It is never made again. demo/FromCython.java is in it,
# and prints a class, an enum, a view, a variable and a PythonObject; and then a lambda, a keyword and an import.
case MODE=prebuilt
case MODE=source
needs linux x86-64 cython /usr/lib/x86_64-linux-gnu/libpython3.11.so.1.0 /lib64/ld-linux-x86-64.so.2
$ java --enable-native-access=ALL-UNNAMED -Dnativeimport.mode=@MODE@ -cp @JAR@@SEP@@CHECKOUT@/src/test/stored/format-2.jar demo.FromCython
> [2, DOG, [0, 1], [2.0, 4.0], 3, 1]
> [[2, {k=true}, hay]]
