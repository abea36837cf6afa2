# The hooks of every layer run, once for each build and with no shell. What they write is an input.
needs unix
call demo.Fast.f() ==> 1
call demo.Fast.f() ==> 1
cat log
> project
> demo.Fast $HOME; x
write demo/value '#define N 2'
call demo.Fast.f() ==> 2
-- nativeimport.toml --
before_build = ['sh', '-c', 'echo project >> log']
after_build = ['sh', '-c', 'test -f "$NATIVE_LIBRARY" && echo "$NATIVE_MODULE $1" >> log', '-', '$HOME; x']
-- demo/Fast.c --
// nativeimport: before_build = ['cp', 'value', 'n.h']
// nativeimport: depends = ['value']
#include "n.h"
int f(void) { return N; }
-- demo/value --
#define N 1
