# Objects live in the child and end with it. The parent builds what the module imports.
needs cython
set optimize debug
set isolate true
java> var tally = new Fast.Tally(); double[][] m = {{1}};
java> tally.add(2); Fast.fill(m);
java> List.of(tally.total(), m[0], Fast.total_of(List.of(tally)), Fast.eight()) ==> [2, double[] {7.0}, 2L, 8L]
java> ((PythonObject) Fast.numbers()).iterator().next() ==> 1L
java> double[] written = {0};
java> Fast.write_and_fail(written) ==> throws NativeException: ValueError...
java> written ==> double[] {1.0}
java> Fast.broken() ==> throws NativeException: ImportError: cannot compile faulty...
java> Fast.total_of((Runnable) () -> {}) ==> throws BindingException: ...a callback cannot cross to another process...
java> Fast.fill(arena.allocate(8)) ==> throws BindingException: ...a native MemorySegment cannot cross...
java> tally.segment() ==> throws BindingException

# A reload keeps the old child for as long as it has objects.
java> var first = ProcessHandle.of((Long) Fast.pid()).get();
edit Fast.pyx '= 7' '= 9'
java> NativeImport.module(Fast.class).reload() ==> true
java> tally.total() ==> 2
java> Fast.total_of(List.of(tally)) ==> throws BindingException: ...another version...
java> tally.close(); for (int i = 0; i < 600 && first.isAlive(); i++) { System.gc(); Thread.sleep(50); }
java> first.isAlive() ==> false

java> var doomed = new Fast.Tally();
java> doomed.crash() ==> throws NativeCrashException: Fast crashed with SIGABRT...during a call of Tally.crash...
java> new Fast.Tally().total() ==> 0
java> doomed.total() ==> throws IllegalStateException: Tally cannot be used: the isolated process that it lived in has ended
java> doomed.close();
-- Fast.pyx --
# cython: language_level=3
from libc.stdlib cimport abort
import os, sibling
cdef class Tally:
    cdef readonly int total
    def add(self, int n): self.total += n
    def crash(self): abort()
def fill(double[:, :] m): m[0, 0] = 7
def total_of(tallies): return sum(each.total for each in tallies)
def write_and_fail(double[:] xs):
    xs[0] = 1
    raise ValueError
def numbers(): yield 1
def eight(): return sibling.eight()
def pid(): return os.getpid()
def broken(): import faulty
-- sibling.pyx --
# cython: language_level=3
def eight(): return 8
-- faulty.pyx --
# cython: language_level=3
def
