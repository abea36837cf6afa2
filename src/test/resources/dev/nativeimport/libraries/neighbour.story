# A library with no run path of its own finds the neighbour that it needs.
needs linux gcc
$ gcc -shared -fPIC -xc lib/inner.txt -o lib/libneighbour.so
$ gcc -shared -fPIC -xc lib/outer.txt -o lib/libneedy.so -Llib -lneighbour
call Fast.f() ==> "from the neighbour"
-- Fast.c --
// nativeimport: libraries = ['needy']
// nativeimport: library_dirs = ['lib']
const char *outer(void);
const char *f(void) { return outer(); }
-- lib/outer.txt --
const char *inner(void);
const char *outer(void) { return inner(); }
-- lib/inner.txt --
const char *inner(void) { return "from the neighbour"; }
