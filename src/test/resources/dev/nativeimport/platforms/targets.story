# One run bundles for several platforms, each under the rules for its os, and the class has what any of them has.
needs linux x86-64 x86_64-w64-mingw32-gcc aarch64-linux-gnu-gcc
$ nativeimport bundle --target linux-x86_64,windows-x86_64 --target linux-arm64 -d classes
2> nativeimport: warning: on linux-x86_64-glibc, Fast lacks drives. A call there throws a BindingException.
2> nativeimport: warning: on linux-aarch64-glibc, Fast lacks drives. A call there throws a BindingException.
2> nativeimport: bundled Fast for linux-x86_64-glibc, windows-x86_64, linux-aarch64-glibc
ls classes
stdout has windows-x86_64/Fast.module.dll linux-aarch64-glibc/libFast.so linux-x86_64-glibc/libFast.so sources/on-windows.c
$ nativeimport generate --target windows-x86_64 -d generated
stderr has wrote
cat generated/Fast.java
stdout has 'Linkage.runsOn("windows-x86_64") ?' 'long drives(Pair pair)' 'Adds them.'
$ javac -cp classes Main.java
$ java --enable-native-access=ALL-UNNAMED -Dnativeimport.mode=prebuilt -cp @JAR@:classes:. Main
> 3 16
$ nativeimport inspect --target windows-x86_64 Fast
stdout has Fast.module.dll 'drives(Pair pair)' 'Pair (8 bytes)'
$ nativeimport bundle --target windows-x86_64 --set libraries=absent -d classes
exits 1
stderr has "This machine's libraries are not searched for this target"
$ nativeimport bundle --target solaris -d classes
exits 2
2> nativeimport: --target: there is no target "solaris". Choose from linux-x86_64, ..., macos-x86_64.
env PATH @TEMP@/nothing
$ nativeimport bundle --target macos-aarch64 -d classes
exits 1
2> nativeimport: there is no compiler for macos-aarch64 on the PATH, which Fast needs. Install zig (pip install ziglang), which builds for every target.
-- Fast.build.toml --
[[rule]]
when = { os = "windows" }
sources = ["on-windows.c"]
-- pair.h --
typedef struct { long a, b; } Pair;
-- Fast.c --
#include "pair.h"
// Adds them.
long sum(Pair pair) { return pair.a + pair.b; }
-- on-windows.c --
#include <windows.h>
#include "pair.h"
long drives(Pair pair) { return GetLogicalDrives() & pair.a; }
-- Main.java --
void main() { IO.println(Fast.sum(new Fast.Pair(1, 2)) + " " + Fast.Pair.LAYOUT.byteSize()); }
