# A helper can include the header that Cython writes for what is cdef public, and is no module itself.
needs cython
set optimize debug
java> Fast.get() ==> 8L
call caller.eight() ==> throws ConfigException: ...is in the sources of Fast...
-- Fast.pyx --
# cython: language_level=3
# distutils: sources = caller.c
cdef extern int eight()
cdef public int seven(): return 7
def get(): return eight()
-- caller.c --
#include <Python.h>
#include "Fast.h"
int eight(void) { return seven() + 1; }
