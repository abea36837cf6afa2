# A type that no function needs, and that differs between platforms, is left out of the class and fails no bundle.
case TYPED=false
case TYPED=true
needs linux x86-64 x86_64-w64-mingw32-gcc
$ nativeimport bundle -d classes --target linux-x86_64 --target windows-x86_64
stderr has 'the class of Fast leaves out struct key, struct ring, since struct key has int[] name on linux-x86_64-glibc, and short[] name on windows-x86_64.'
ls classes
stdout has 'Fast$same.class' windows
-- Fast.c --
// nativeimport: typed = @TYPED@
#include <stddef.h>
struct key { wchar_t name[4]; };
struct ring { struct key keys[2]; };
struct same { long count; struct key *key; };
int one(void) { return 1; }
