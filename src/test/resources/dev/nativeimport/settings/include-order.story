# The include folder of a stronger layer comes first, and each path starts at the file that names it.
call demo.Fast.f() ==> "strong"
-- nativeimport.toml --
include_dirs = ['weak']
-- demo/Fast.c --
// nativeimport: include_dirs = ['strong']
#include <n.h>
const char *f(void) { return N; }
-- weak/n.h --
#define N "weak"
-- demo/strong/n.h --
#define N "strong"
