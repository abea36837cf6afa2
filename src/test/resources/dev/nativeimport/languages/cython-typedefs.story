# A typedef has the width that C gives it, whatever the Cython declaration says.
needs cython
set optimize debug
java> Fast.square(100_000) ==> 10000000000L
java> Fast.third(1) ==> 0.3333333333333333
java> Fast.invert(0) ==> 4294967295L
java> Fast.back(1L) ==> -1L
java> Fast.far() ==> 1099511627776L
java> Fast.same(1) ==> 1
java> Fast.twice(Long.MAX_VALUE) ==> 18446744073709551614
java> long[] to = {0}; Fast.copy(to, new short[] {1, -2});
java> to ==> long[] {-2}
-- Fast.pyx --
# cython: language_level=3
cdef extern from *:
    '''
    typedef long long count_t; typedef double real_t; typedef unsigned mask_t; typedef int step_t;
    typedef short sample_t; typedef __int128 huge_t; typedef enum { FAR = 1L << 40 } reach_t;
    '''
    ctypedef int count_t
    ctypedef float real_t
    ctypedef int mask_t
    ctypedef unsigned long step_t
    ctypedef int sample_t
    ctypedef long huge_t
    ctypedef enum reach_t:
        FAR
cdef enum Colour:
    RED, GREEN
cpdef count_t square(count_t n): return n * n
cpdef real_t third(real_t x): return x / 3
cpdef mask_t invert(mask_t n): return ~n
cpdef step_t back(step_t n): return n - 2
cpdef huge_t twice(huge_t n): return n + n
cpdef reach_t far(): return FAR
cpdef Colour same(Colour c): return c
def copy(count_t[:] to, const sample_t[:] samples): to[0] = samples[1]
