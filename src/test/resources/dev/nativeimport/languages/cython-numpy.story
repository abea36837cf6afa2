# NumPy's headers need no setting. An ndarray parameter takes an array, and under typed a buffer result is one.
needs numpy
set optimize debug
java> double[][] m = {{1, 2}, {3, 4}};
java> Np.double_all(m);
java> List.of(m) ==> [double[] {2.0, 4.0}, double[] {6.0, 8.0}]
java> List.of(Np.kind(new long[1]), Np.kind(new boolean[1]), Np.annotated(new float[2][3])) ==> ["int64", "bool", [2L, 3L]]
java> List.of(Np.fused(new byte[] {-1}), Np.fused(new double[] {-1})) ==> [255L, -1.0]
java> List.of((int[][]) Np.turned(new int[][] {{1, 2}, {3, 4}})) ==> [int[] {1, 3}, int[] {2, 4}]
java> Np.halves(2)[1] ==> 0.5
java> Np.made("bool") ==> boolean[] {true, true}
java> Np.made("uint16") ==> short[] {1, 1}
java> ((PythonObject) Np.made("complex")).get("shape") ==> [2L]
java> Np.first("datetime64[s]") instanceof PythonObject ==> true
java> Np.mask() ==> byte[] {1}
java> Np.kind(List.of(1.5)) ==> "float64"
java> int[] counts = {1};
java> Np.untyped(PythonObject.keyword("a", PythonObject.ndarray(counts))) ==> "int32"
java> counts ==> int[] {2}
java> Np.untyped(PythonObject.ndarray(PythonObject.buffer(arena.allocate(JAVA_FLOAT), JAVA_FLOAT))) ==> "float32"
java> PythonObject.ndarray("text") ==> throws IllegalArgumentException: a String cannot be an ndarray...
java> Np.tint(Np.Colour.RED) == Np.Colour.RED ==> true
-- Np.pyx --
# cython: language_level=3
# distutils: define_macros = NPY_NO_DEPRECATED_API=NPY_1_7_API_VERSION
# nativeimport: typed = true
import numpy as np
cimport numpy as cnp
cnp.import_array()
ctypedef fused pixel:
    cnp.uint8_t
    cnp.float64_t
cpdef enum Colour:
    RED
def double_all(cnp.ndarray[cnp.float64_t, ndim=2] m): m *= 2
def kind(cnp.ndarray a): return str(a.dtype)
def annotated(a: np.ndarray): return a.shape
def fused(cnp.ndarray[pixel, ndim=1] a): return a[0]
def turned(cnp.ndarray a): return a.T
cpdef double[:] halves(int n): return np.arange(n) / 2
def made(kind): return np.ones(2, kind)
def first(kind): return np.zeros(1, kind)[0]
cpdef unsigned char[:] mask(): return np.ones(1, bool)
def untyped(a, b=0):
    a += 1
    return str(a.dtype)
cpdef Colour tint(Colour colour): return colour
