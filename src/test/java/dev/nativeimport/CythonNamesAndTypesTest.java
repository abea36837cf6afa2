package dev.nativeimport;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CythonNamesAndTypesTest extends Workspace {
    @BeforeEach
    void quickBuilds() {
        Tools.need("cython3", "/usr/bin/python3-config");
        set("optimize", "debug");
    }

    @Test
    void aTypedefHasTheWidthThatCGivesIt() throws Exception {
        write("Fast.pyx", """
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
                """);
        java("""
                assertThat(List.of(Fast.square(100_000), Fast.third(1), Fast.invert(0), Fast.back(1L), Fast.far(), Fast.same(1)))
                    .containsExactly(10_000_000_000L, 1.0 / 3, 4294967295L, -1L, 1L << 40, 1);
                assertThat(Fast.twice(Long.MAX_VALUE)).hasToString("18446744073709551614");
                long[] to = {0};
                Fast.copy(to, new short[] {1, -2});
                assertThat(to).containsExactly(-2);
                """);
    }

    @Test
    void everyPublicNameIsBoundOrHasAReason() throws Exception {
        write("part.pxi", "PART = 1\n");
        write("Fast.pyx", """
                # cython: language_level=3
                import sys
                include "part.pxi"
                cdef extern from "math.h":
                    cpdef double sin(double x)
                    double cos(double x)
                LEFT, RIGHT, _private = 1, 2, 3
                square = lambda x: x * x
                cdef public int counter
                cdef api int shared(): return 1
                cdef int hidden(): return 1
                cpdef enum Colour:
                    RED
                cdef class Tally:
                    cdef readonly int count
                    cdef int secret
                    cpdef int total(self): return self.count
                class Plain:
                    def method(self): pass
                def numbers(): yield 1
                def lambda_handler():
                    global LATER
                    LATER = sum(i for i in range(4))
                    return LATER
                def crowded(%s): pass
                """.formatted(
                        IntStream.range(0, 130).mapToObj(i -> "a" + i).collect(joining(", "))));
        assertThat(LeftOut.of(load("Fast")))
                .containsOnlyKeys(
                        "sys PART sin LEFT RIGHT square counter shared Colour RED Tally Tally.count Tally.total Plain Plain.method numbers LATER crowded"
                                .split(" ", -1));
        assertThat(load("Fast").call("lambda_handler")).isEqualTo(6L);
    }

    @Test
    void theBridgeBuildsUnderWhatTheModuleBuildsUnder() throws Exception {
        set("env", Map.of("CFLAGS", "-std=c99 -Wall -Werror -fvisibility=hidden -DCYTHON_PEP489_MULTI_PHASE_INIT=0"));
        write("Fast.pyx", "# cython: language_level=3\ncpdef size_t f(): return 7");
        assertThat(f()).isEqualTo(7L);
    }

    @Test
    void glueThatDoesNotCompileCostsOnlyWhatNeedsIt() throws Exception {
        Tools.need("gcc");
        // These spoil the question about size_t, and each shim that has a second argument.
        set("env", Map.of("CFLAGS", "-Dnativeimport_width_0=. -Da1=."));
        write("Fast.pyx", "# cython: language_level=3\ncpdef size_t f(): return 7\ndef pair(x, y): pass");
        assertThat(f()).isEqualTo(7L);
        assertThat(LeftOut.of(load("Fast")).get("pair")).contains("does not build");
    }
}
