# A package's __init__ runs before its module, and may import it.
needs cython
set optimize debug
call eager.first.g() ==> 7L
-- eager/__init__.py --
from .first import *
SEVEN = first.f() + 6
-- eager/util.py --
-- eager/first.pyx --
# cython: language_level=3
import eager.util
def f(): return 1
def g(): return eager.SEVEN
