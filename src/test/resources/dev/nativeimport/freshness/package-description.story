# A change to the description of a package that another requires causes a rebuild.
needs pkg-config
call Fast.f() ==> 1
edit pc/base.pc -DN=1 -DN=2
call Fast.f() ==> 2
-- Fast.c --
// nativeimport: pkg_config = ['top']
// nativeimport: env = { PKG_CONFIG_PATH = 'pc' }
int f(void) { return N; }
-- pc/top.pc --
Name: top
Description:
Version: 1
Requires: base >= 1
-- pc/base.pc --
Name: base
Description:
Version: 1
Cflags: -DN=1
