# Where rivals of several linked libraries lie in LD_LIBRARY_PATH, none of them is taken, directly or through another.
needs linux gcc
$ gcc -shared -fPIC -xc -DN=1 -DNAME=inner f.txt -o good/libinner.so -Wl,-soname,libinner.so
$ gcc -shared -fPIC -xc -DN=2 -DNAME=inner f.txt -o rival/libinner.so -Wl,-soname,libinner.so
$ gcc -shared -fPIC -xc -DN=inner() -DNAME=front f.txt -o good/libfront.so -Wl,-soname,libfront.so -Lgood -linner
$ gcc -shared -fPIC -xc -DN=3 -DNAME=front f.txt -o rival/libfront.so -Wl,-soname,libfront.so
env LD_LIBRARY_PATH @ROOT@/rival
$ nativeimport run --set libraries=front --set library_dirs=good Main.java
> 1

# Here the module's own folders count only after the variable, as the system's do.
$ nativeimport run --set libraries=front,inner --set library_dirs=good --set link_args=-Wl,--enable-new-dtags Main.java
> 1
-- f.txt --
int inner(void);
int NAME(void) { return N; }
-- good/README --
-- rival/README --
-- Fast.c --
int front(void);
int get(void) { return front(); }
-- Main.java --
void main() { IO.println(Fast.get()); }
