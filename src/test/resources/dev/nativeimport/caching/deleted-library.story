# A library that has been deleted since the build is named, whether the module needs it directly or not.
needs linux gcc
$ gcc -shared -fPIC -xc lib/deep.txt -o lib/libdeep.so
$ gcc -shared -fPIC -xc lib/near.txt -o lib/libnear.so -Llib -ldeep -Wl,-rpath,@ROOT@/lib
$ nativeimport run Main.java
> 5
remove lib/libdeep.so
$ nativeimport run Main.java
exits 1
stderr has 'libdeep.so: cannot open shared object' library_dirs
remove lib/libnear.so
$ nativeimport run Main.java
exits 1
stderr has 'the library near'
-- Main.java --
void main() { IO.println(Fast.f()); }
-- Fast.c --
// nativeimport: libraries = ['near']
// nativeimport: library_dirs = ['lib']
int near(void); int f(void) { return near(); }
-- lib/near.txt --
int deep(void); int near(void) { return deep(); }
-- lib/deep.txt --
int deep(void) { return 5; }
