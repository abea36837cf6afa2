# A module gets the DLL that it was linked with, and that one its own, from folders that are not on the PATH.
needs windows gcc
$ gcc -shared in-ner.c -o 'my tools/bin/inner.dll'
$ gcc -shared out-er.c 'my tools/bin/inner.dll' -o 'my tools/bin/fast.dll' '-Wl,--out-implib,my tools/lib/libfast.dll.a'
call Fast.f() ==> 42
# A bundle does not carry them.
$ nativeimport bundle -d classes
stderr has 'bundled Fast for windows-x86_64'
$ javac -cp classes Main.java
$ java --enable-native-access=ALL-UNNAMED -Dnativeimport.mode=prebuilt -cp @JAR@;classes;. Main
exits 1
stderr has 'it needs fast.dll, which Windows does not find'
-- my tools/bin/.keep --
-- my tools/lib/.keep --
-- in-ner.c --
int inner(void) { return 40; }
-- out-er.c --
int inner(void);
int outer(void) { return inner() + 1; }
-- Fast.c --
// nativeimport: libraries = ["fast"]
// nativeimport: library_dirs = ['my tools\lib']
int outer(void);
__declspec(dllexport) int marked(void) { return 1; }
int f(void) { return outer() + marked(); }
-- Main.java --
class Main { public static void main(String[] arguments) { Fast.f(); } }
