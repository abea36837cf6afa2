# Where Cython's tree is not what we expect, that kind of name is left out and the rest works.
needs cython
set optimize debug
java> Fast.make() instanceof PythonObject ==> true
stderr has "the classes of Fast are left out"
left-out Fast
> [its classes] we cannot read them from this version of Cython (AttributeError...
-- Fast.pyx --
# cython: language_level=3
# nativeimport: typed = true
cdef class Box:
    cdef public int size
cpdef Box make(): return Box()
-- Fast.pyxbld --
# This stands in for such a Cython.
import nativeimport_classes
del nativeimport_classes.Class.records
def make_setup_args(): return {}
