# cython: language_level=3
cimport cython
import enum, functools, sys, threading
from os import sep, curdir
from libc cimport math
__all__ = ["sep"]

cdef extern from "math.h":
    cpdef double hypot(double, double)
LIMIT, _private = 3, 4
passing = 1
del passing
square = lambda x: x * x
ended = []
cpdef enum Colour:
    RED = 1
    GREEN = 2
    BLUE = -4
cpdef enum:
    LOOSE = 7
cpdef Colour same(Colour colour): return colour
def limit(): return LIMIT
def echo(value): return value
def endings(): return len(ended)

cdef class Animal:
    cdef public str name
    cdef readonly int legs
    cdef public double[:] weights
    cdef public Colour colour
    cdef public Animal mate
    cdef int secret
    KIND = "animal"
    def __cinit__(self): self.secret = 1
    def __init__(self, str name, int legs=4): self.name, self.legs = name, legs
    cpdef double speed(self, double stride): return stride * self.legs
    def sound(self): return "..."
    @property
    def size(self): return self.secret
    @size.setter
    def size(self, value): self.secret = value
    @staticmethod
    def adopt(name): return Dog(name)
    @classmethod
    def named(cls, name): return cls(name)
    def close(self): return "native"
    def paint(self, int bits): self.colour = <Colour>bits
    def __len__(self): return self.legs
    def __getitem__(self, Py_ssize_t i): return 2 * i
    def __iter__(self): return iter(range(self.legs))
    def __eq__(self, other): return isinstance(other, Animal) and self.name == other.name
    def __hash__(self): return hash(self.name)
    def __str__(self): return "the animal " + self.name
    def first(self, double[:] xs): return xs[0]
    def unweighed(self, double[:] xs=None): return xs is None
    def gather(self, a, *rest, key=None): return a, rest, key
cdef class Dog(Animal):
    def sound(self): return "woof"
class Polite:
    def greet(self): return "hello from " + self.name
class _Trained(Dog):
    def sit(self): return True
class Puppy(Polite, _Trained):
    born = 0
    def __init__(self, name):
        _Trained.__init__(self, name)
        self.age, self.toy = 1, None
        Puppy.born += 1
    @functools.cached_property
    def tricks(self): return 9
    def bark(self, int times): yield from ["yip"] * times
    yap = bark
    @staticmethod
    def sound(): return "static"
    class Lead:
        def length(self): return 2
class Stray(_Trained): pass
class Oops(Exception): pass
class Mode(enum.Enum):
    FAST = 1
class Table(dict):
    def itself(self): return self
def _helper(*given): return given[-1] + 1
class Old:
    __slots__ = ("slot", "turn", "__dict__")
    from functools import cached_property as lazy
    def add(a, b): return a + b
    add = staticmethod(add)
    def size(self): return 3
    size = property(size)
    def plus(self, other): return other
    __radd__ = __add__ = plus
    helped = _helper
    @lazy
    def once(self): return 4
    def spin(self):
        for self.turn in range(3): pass
@cython.internal
cdef class Hidden: pass
class _Tamed(Polite, Animal): pass
cdef class Keeper:
    cdef public Hidden hidden
    def __init__(self): self.hidden = Hidden()
    cpdef Animal tamed(self): return _Tamed("tam")
    def __bool__(self): return False
def table(): return Table(a=1)
def trained(): return _Trained("rex")

cdef class Mortal:
    def __dealloc__(self): ended.append(1)
    def during(self, action):
        action()
        return len(ended)

def numbers(n): yield from range(n)
def namespace(): return type("Bag", (), {"twice": lambda self, x, by=2: x * by})()
def ring():
    a = []
    a.append(a)
    return a
def rings(f): yield ring(); yield f(1, ring())
def same_ones(a, b): return a == b, len({a, b}), a.__name__
def count(value): return sys.getrefcount(value)
def apply(f, *arguments): return f(*arguments)
def later(f): return map(f, [1, 2])
def shielded(f):
    try: return f()
    except Exception as e: return str(e)
def elsewhere(f):
    got = []
    thread = threading.Thread(target=lambda: got.append(f()))
    thread.start()
    thread.join()
    return got
def options(a, b=1, **named): return a, b, named
def mixed(*values, key=None): return values, key

def flat(double[:] xs): xs[0] += 1
def grid(double[:, ::1] m):
    m[1, 0] = 7
    return m
def columns(double[::1, :] m):
    m[0, 1] = 7
    return m[1, 0]
def cube(const unsigned char[:, :, :] c): return c[0, 1, 1], c.shape[2]
def shape(int[:, :] m): return m.shape[0], m.shape[1]
def fused(cython.floating[:] xs):
    xs[0] *= 2
    return sizeof(xs[0])
def shift(int[:, :] source, int[:, :] target):
    target[0, 0] = 5
    return source[0, 0]
@cython.boundscheck(False)
def spill(int[:, ::1] m): m[2, 0] = 1
def weighed(double[:] weights=None, int k=1): return k if weights is None else weights[0]
def mix(double[:] flat, double[:, :] m):
    flat[0] = 5
    m[0, 1] = 6
def orders(double[:, ::1] a, double[::1, :] b):
    a[0, 1] = b[1, 0] = 9
ctypedef char *text
ctypedef fused data:
    text
    double[:]
def measure(data d): return len(d)
def legacy(object[unsigned char, ndim=1] b): return b
def annotated(xs: sys.ndarray): return xs + xs
def poke(double[:] xs, action):
    action()
    return xs[0]
