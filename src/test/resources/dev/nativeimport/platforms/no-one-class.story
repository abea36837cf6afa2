# Where a member would need two Java types, bundle names it and writes nothing; also when the platforms come one by one.
case 'CODE=int count(const wchar_t *text) { return *text; }' 'WHY=count would be int count(int[]) on linux-x86_64-glibc, and int count(short[]) on windows-x86_64'
case 'CODE=struct key { int id; wchar_t name[4]; }; int id(struct key *k) { return k->id; }' 'WHY=struct key has int[] name on linux-x86_64-glibc, and short[] name on windows-x86_64'
needs linux x86-64 x86_64-w64-mingw32-gcc
$ nativeimport bundle -d classes
stderr has bundled
env CC x86_64-w64-mingw32-gcc
$ nativeimport bundle -d classes
exits 1
stderr has 'no one class serves Fast on all its platforms: @WHY@.'
ls classes
stdout lacks windows
-- Fast.c --
#include <stddef.h>
@CODE@
