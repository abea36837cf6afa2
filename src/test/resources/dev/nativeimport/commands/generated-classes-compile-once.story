# A module's classes are compiled once and apart from the program's. javac is shown the last ones, and never trusts them.
$ nativeimport run Main.java
> Point[x=1, y=2]
edit Main.java 'make(1)' 'make(5)'
$ nativeimport run -v Main.java
> Point[x=5, y=2]
stderr has 'compiling'
stderr lacks 'building' 'the class Fast'
# Both sides change at once, so that the last classes would refuse the program.
edit Fast.c 'int x, y;' 'int x, z;'
edit Main.java 'println(point)' 'println(point.z())'
$ nativeimport run Main.java
> 2
# The last classes would accept this one.
edit Fast.c 'make(' 'made('
edit Main.java 'make(5)' 'make(6)'
$ nativeimport run Main.java
exits 1
stderr has 'Fast has no make'
edit Fast.c 'made(' 'make('
$ nativeimport run Main.java
> 2
# The program's own classes outlive those of its module.
$ nativeimport clean Fast
stderr has 'removed'
$ nativeimport run Main.java
> 2
# A class that another file declares too is refused, although the module's own is no source now.
write Helper.java 'class Helper { static void go() {} } class Fast {}'
write Main.java 'void main() { Fast.Point point = null; Helper.go(); }'
$ nativeimport run Main.java
exits 1
stderr has 'duplicate class: Fast'
remove Helper.java
# A module that is no longer used is not built, whatever the comments and strings say.
write Fast.c 'broken'
write Main.java 'void main() { /* Fast.make(1) */ IO.println("Fast.make"); }'
$ nativeimport run -v Main.java
> Fast.make
stderr lacks 'building'
write Fast.c '#define SIZE 4'
write Main.java 'void main() { IO.println(Fast.SIZE); }'
$ nativeimport run Main.java
exits 1
stderr has 'Fast.SIZE is a method' 'write SIZE()'
-- Fast.c --
typedef struct { int x, y; } Point;
Point make(int n) { return (Point){n, 2}; }
-- Main.java --
void main() {
  Fast.Point point = Fast.make(1);
  IO.println(point);
}
