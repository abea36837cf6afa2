package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.NativeException;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CythonTest extends Workspace {
    @BeforeEach
    void quickBuilds() {
        Tools.need("cython3", "/usr/bin/python3-config");
        set("optimize", "debug");
    }

    @Test
    void functionsTakeJavaValuesFromAnyThread() throws Exception {
        write("demo/plain.py", "SEVEN = 7");
        write("demo/sibling.pyx", "def eight(): return 8");
        write("demo/Fast.pyx", """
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
                """);
        java("""
                for (Object value : Arrays.asList(null, true, 1L << 40, 1.5, "a🐝", java.math.BigInteger.TEN.pow(30).negate(), List.of(1L, List.of()), Map.of("k", List.of("v"))))
                  assertThat(demo.Fast.echo(value)).isEqualTo(value);
                assertThat((byte[]) demo.Fast.echo(new byte[] {0, -1})).containsExactly(0, -1);
                assertThat(List.of(demo.Fast.scale(2), demo.Fast.scale(2, 3), demo.Fast.scale(2, 3, true))).containsExactly(4.0, 6.0, -6.0);
                double[] xs = {2, 1};
                assertThat(demo.Fast.twice(xs, new byte[] {(byte) 200})).isEqualTo(List.of(400.0, 1.0));
                assertThat(xs).containsExactly(400, 1);
                assertThat(List.of(demo.Fast.named(0), demo.Fast.named(0, 2), demo.Fast.imported())).containsExactly(List.of(0L, 1L), List.of(0L, 2L), 20L);
                assertThatThrownBy(() -> demo.Fast.outer(0)).isInstanceOf(NativeException.class).hasMessageStartingWith("ZeroDivisionError").hasMessageContainingAll("Fast.pyx", "line 15", "outer");
                assertThatThrownBy(demo.Fast::odd).hasMessageContaining("a set cannot cross");
                assertThatIllegalArgumentException().isThrownBy(() -> demo.Fast.echo(new Object()));
                assertThat(demo.Fast.class.getDeclaredMethods()).extracting("name").doesNotContain("hidden", "method");

                interface Exact { int echo(int value); double[] echo(double[] value); String imported(); }
                Exact exact = NativeImport.module(demo.Fast.class).as(Exact.class);
                assertThat(exact.echo(xs)).isEqualTo(xs);
                assertThatThrownBy(exact::imported).isInstanceOf(BindingException.class);
                assertThat(java.util.stream.IntStream.range(0, 2000).parallel().map(exact::echo).sum()).isEqualTo(1999000);

                List<?> before = (List<?>) demo.Fast.blocks();
                for (int i = 0; i < 5000; i++) {
                  demo.Fast.echo(Map.of("key" + i, List.of(i * 1000L, 0.5)));
                  demo.Fast.twice(xs, new byte[] {1});
                  demo.Fast.named(demo.Fast.kept(), i);
                  catchThrowable(() -> demo.Fast.outer(0));
                }
                List<?> after = (List<?>) demo.Fast.blocks();
                assertThat((Long) after.get(0) - (Long) before.get(0)).isLessThan(1000);
                assertThat(after.get(1)).isEqualTo(before.get(1));
                """);
        assertThat(filesUnder(root)).hasSize(4);
        assertThat(messages()).isEmpty();
    }

    @Test
    void aPyximportProjectGivesTheSameResultsAndReloads() throws Exception {
        // The same Cython as the system's pyximport has.
        set("env", Map.of("CYTHON", "/usr/bin/cython3"));
        write("c/extra.c", "int extra(void) { return FROM_BUILD; }");
        write("c/extra.h", "int extra(void);");
        write("shared.pxd", "cdef extern from \"extra.h\":\n    int extra()\n");
        write("part.pxi", "PART = 1\n");
        write("Fast.pyx", "from shared cimport extra\ninclude \"part.pxi\"\ndef f(): return [extra(), PART, 7 / 2]\n");
        write("Fast.pyxdep", "c/*.h\n");
        write("Fast.pyxbld", """
                import os
                def make_ext(modname, pyxfilename):
                    from distutils.extension import Extension
                    folder = os.path.join(os.path.dirname(pyxfilename), "c")
                    return Extension(modname, [pyxfilename, "c/extra.c"], include_dirs=[folder], define_macros=[("FROM_BUILD", "5")])
                def make_setup_args():
                    return {"script_args": ["--quiet"]}
                """);
        String theirs = start(
                        "/usr/bin/python3",
                        "-B",
                        "-c",
                        "import sys, pyximport; pyximport.install(build_dir=sys.argv[1]); import Fast; print(Fast.f())",
                        temp.resolve("pyxbld"))
                .ok();
        NativeModule module = load("Fast");
        assertThat(module.call("f")).hasToString(theirs).hasToString("[5, 1, 3]");
        assertThat(messages()).contains("script_args");
        assertThat(module.reload()).isFalse();
        write("part.pxi", "PART = 2\n");
        write("Fast.build.toml", "std = 3");
        assertThat(module.reload()).isTrue();
        assertThat(module.call("f")).hasToString("[5, 2, 3.5]");
        write("part.pxi", "PART = 1 // 0\n");
        assertThatThrownBy(module::reload)
                .isInstanceOf(NativeException.class)
                .hasMessageContaining("ZeroDivisionError");
        write("part.pxi", "PART = (\n");
        assertThatThrownBy(module::reload).isInstanceOf(BuildException.class).hasMessageContaining(root + "/part.pxi:");
        assertThat(module.call("f")).hasToString("[5, 2, 3.5]");
    }

    @Test
    void aPackageRunsBeforeItsModule() throws Exception {
        write("eager/__init__.py", "from .first import *\nSEVEN = first.f() + 6");
        write("eager/util.py", "");
        write(
                "eager/first.pyx",
                "# cython: language_level=3\nimport eager.util\ndef f(): return 1\ndef g(): return eager.SEVEN");
        assertThat(load("eager.first").call("g")).isEqualTo(7L);
    }
}
