package dev.nativeimport.languages;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.support.Signatures;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CythonNamesAndTypesTest extends Workspace {
    @BeforeEach
    void quickBuilds() {
        Tools.need("cython");
        set("optimize", "debug");
    }

    /** Only Cython 3 has scoped ones. */
    @Test
    void anEnumOfCppIsAJavaEnum() throws Exception {
        write("Fast.pyx", """
                # cython: language_level=3
                # distutils: language = c++
                cpdef enum %s Way:
                    UP = 2
                    DOWN = 5
                cdef class Lift:
                    cdef public Way way
                """.formatted(Tools.hasCython3() ? "class" : ""));
        java("""
                var lift = new Fast.Lift();
                lift.way(Fast.Way.DOWN);
                assertThat(lift.way().value()).isEqualTo(5);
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
        assertThat(leftOut()).containsOnlyKeys("sys", "counter", "shared", "crowded");
        Api api = Signatures.of(importer(), "Fast");
        assertThat(api.members().stream().map(Member::name).distinct())
                .containsExactlyInAnyOrder(
                        "PART sin LEFT RIGHT square RED numbers LATER lambda_handler".split(" ", -1));
        assertThat(api.objects().enums())
                .extracting(ObjectModel.Enumeration::name)
                .containsExactly("Colour");
        assertThat(api.objects().classes().stream()
                        .flatMap(type -> type.methods().stream().map(method -> type.name() + "." + method.name())))
                .containsExactlyInAnyOrder("Tally.count", "Tally.total", "Plain.method");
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
        assertThat(leftOut().get("pair")).contains("does not build");
    }
}
