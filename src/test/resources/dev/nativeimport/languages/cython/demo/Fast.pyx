# cython: language_level=3
# distutils: define_macros = N=5
import _struct, sys; from libc.math cimport sqrt
from demo import plain, sibling
cdef extern from *:
    int N
KEPT = []
def echo(value): return value
cpdef double scale(double x, int by=2, bint negate=False): return x * by * (-1 if negate else 1)
def twice(double[:] xs, const unsigned char[::1] by):
    xs[0] *= by[0]
    return xs
def named(a, *, b=1): return (a, b)
def imported(): return N + plain.SEVEN + sibling.eight()
def inner(x): return 1 / x
def outer(x): return inner(x)
def odd(): return {1}
def kept(): return KEPT
def blocks(): return sys.getallocatedblocks(), sys.getrefcount(KEPT)
cdef int hidden(): return 0
class Thing:
    def method(self): pass
