# A pyximport project gives the results that pyximport gives, and reloads.
needs pyximport /usr/bin/python3
set optimize debug
$ /usr/bin/python3 -B -W ignore main.py
> [5, 1, 3]
java> Fast.f() ==> [5L, 1L, 3L]
stderr has script_args
java> NativeModule module = NativeImport.module(Fast.class);
java> module.reload() ==> false

write part.pxi 'PART = 2\n'
write Fast.build.toml 'std = 3'
java> module.reload() ==> true
stderr has script_args
java> Fast.f() ==> [5L, 2L, 3.5]

write part.pxi 'PART = 1 // 0\n'
java> module.reload() ==> throws NativeException: ...ZeroDivisionError...
stderr has script_args
write part.pxi 'PART = (\n'
java> module.reload() ==> throws BuildException: ...@ROOT@/part.pxi:...
java> Fast.f() ==> [5L, 2L, 3.5]
-- nativeimport.toml --
# The same Cython as the system's pyximport has. Its Python may not be the one in this JVM.
isolate = true
env = { CYTHON = '/usr/bin/cython3' }
-- main.py --
import pyximport
pyximport.install(build_dir="@TEMP@/pyxbld")
import Fast
print(Fast.f())
-- Fast.pyx --
from shared cimport extra
include "part.pxi"
def f(): return [extra(), PART, 7 / 2]
-- part.pxi --
PART = 1
-- shared.pxd --
cdef extern from "extra.h":
    int extra()
-- c/extra.h --
int extra(void);
-- c/extra.c --
int extra(void) { return FROM_BUILD; }
-- Fast.pyxdep --
c/*.h
-- Fast.pyxbld --
import os
def make_ext(modname, pyxfilename):
    from distutils.extension import Extension
    folder = os.path.join(os.path.dirname(pyxfilename), "c")
    return Extension(modname, [pyxfilename, "c/extra.c"], include_dirs=[folder], define_macros=[("FROM_BUILD", "5")])
def make_setup_args():
    return {"script_args": ["--quiet"]}
