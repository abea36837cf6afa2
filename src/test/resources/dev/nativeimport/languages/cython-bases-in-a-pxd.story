# A class may be written before its base, and a name that a function takes later is no class.
needs cython
set optimize debug
java> Fast.Base derived = new Fast.Derived();
java> List.of(derived.hello(), Fast.Both(), Fast.class.getClasses().length) ==> [1L, 2L, 2]
-- Fast.pxd --
cdef class Base: pass
cdef class Derived(Base): pass
-- Fast.pyx --
# cython: language_level=3
cdef class Derived(Base): pass
cdef class Base:
    def hello(self): return 1
class Both: pass
def Both(): return 2
