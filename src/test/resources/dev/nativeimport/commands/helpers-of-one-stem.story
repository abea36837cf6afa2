# Helpers may share a stem, and build takes none of them for a module.
needs c++
$ nativeimport build
> ...@LIBFAST@
stdout lacks '\n'
-- Fast.c --
// nativeimport: sources = ['parts/*']
int one(void), two(void);
int f(void) { return one() + two(); }
-- parts/add.c --
int one(void) { return 1; }
-- parts/add.cc --
extern "C" int two() { return 2; }
