package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.error.BindingException;
import dev.nativeimport.support.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StructsAndConstantsTest extends Workspace {
    @ParameterizedTest
    @CsvSource({"gcc, -gdwarf-5", "gcc, -gdwarf-4", "clang, -gdwarf-5"})
    void structsAndUnionsOfEveryShapeCross(String compiler, String dwarf) throws Exception {
        useCompiler(compiler);
        set("compile_args", dwarf + " -Wall -Wextra -Werror -Wno-psabi");
        write("Fast.c", """
                typedef struct point { int x; double y; } Point;
                typedef union { float f; unsigned u; } Word;
                struct shape { Point corners[2]; struct { short id; }; union { int i; char c; }; const char *name; int grid[2][2]; };
                struct node { struct node *next; int value; };
                struct __attribute__((packed)) tight { char c; long l; };
                struct wide { _Alignas(64) int i; };
                struct bits { unsigned a : 3; int b : 5; _Bool c : 1; unsigned long d : 40; };
                struct odd { float f; int : 8; double d; };
                struct tail { int n; int data[]; };
                Point move(struct point p) { p.x++; p.y *= 2; return p; }
                void bump(Point *p) { p->x++; }
                Word flip(Word w) { w.u ^= 1u << 31; return w; }
                struct shape same(struct shape s) { s.grid[1][0] += s.name[0] + s.id + s.i; s.name = "out"; return s; }
                int total(const struct node *n) { return n ? n->value + total(n->next) : 0; }
                struct tight t(int before, struct tight s) { s.l += before; return s; }
                struct wide w(char before, struct wide s) { s.i += before; return s; }
                struct bits b(struct bits s) { s.a++; s.b--; s.c = !s.c; s.d++; return s; }
                double o(struct odd s) { return s.f + s.d; }
                int last(struct tail *t) { return t->data[t->n - 1]; }
                """);
        java("""
                assertThat(Fast.move(new Fast.Point(1, 2))).isEqualTo(new Fast.Point(2, 4));
                MemorySegment point = arena.allocate(Fast.Point.LAYOUT);
                new Fast.Point(5, 6).write(point);
                Fast.bump(point);
                assertThat(Fast.Point.read(point)).isEqualTo(new Fast.Point(6, 6));
                assertThat(Fast.flip(Fast.Word.ofF(1.5f)).f()).isEqualTo(-1.5f);
                Fast.Point[] corners = {new Fast.Point(1, 2), new Fast.Point(3, 4)};
                assertThat(Fast.same(new Fast.shape(corners, (short) 2, Fast.shape_anon2.ofI(3), "A", new int[][] {{1, 2}, {3}})))
                    .isEqualTo(new Fast.shape(corners, (short) 2, Fast.shape_anon2.ofI(3), "out", new int[][] {{1, 2}, {73, 0}}));
                MemorySegment second = arena.allocate(Fast.node.LAYOUT), first = arena.allocate(Fast.node.LAYOUT);
                new Fast.node(null, 2).write(second);
                new Fast.node(second, 1).write(first);
                assertThat(Fast.total(first)).isEqualTo(3);
                assertThat(Fast.node.read(Fast.node.read(first).next()).value()).isEqualTo(2);
                assertThat(Fast.t(1, new Fast.tight((byte) 2, 3))).isEqualTo(new Fast.tight((byte) 2, 4));
                assertThat(List.of(Fast.tight.LAYOUT.byteSize(), Fast.wide.LAYOUT.byteAlignment())).containsExactly(9L, 64L);
                assertThat(Fast.w((byte) 1, new Fast.wide(2)).i()).isEqualTo(3);
                assertThat(Fast.b(new Fast.bits(6, -15, false, (1L << 39)))).isEqualTo(new Fast.bits(7, -16, true, (1L << 39) + 1));
                assertThatIllegalArgumentException().isThrownBy(() -> Fast.b(new Fast.bits(8, 0, false, 0))).withMessageContaining("bits.a");
                assertThat(Fast.o(new Fast.odd(1, 2))).isEqualTo(3);
                assertThat(Fast.last(arena.allocateFrom(JAVA_INT, 2, 7, 8))).isEqualTo(8);
                assertThatNullPointerException().isThrownBy(() -> Fast.move(null));
                """);
    }

    @Test
    void declaredRecordsAreCheckedMemberByMember() throws Exception {
        write(
                "Fast.c",
                "struct p { int x_pos, y; }; struct p good(struct p p) { p.y++; return p; } int swapped(struct p p) { return 0; } int typed(struct p p) { return 0; }");
        write("Fast.java", """
                class Fast {
                  record P(int xPos, int y) {}
                  record Swapped(int y, int xPos) {}
                  record Typed(int xPos, double y) {}
                  static native P good(P p);
                  static native int swapped(Swapped p);
                  static native int typed(Typed p);
                }
                """);
        java("""
                assertThat(Fast.good(new Fast.P(1, 2))).isEqualTo(new Fast.P(1, 3));
                assertThatThrownBy(() -> Fast.swapped(new Fast.Swapped(1, 2))).isInstanceOf(BindingException.class).hasMessageContaining("[x_pos, y]");
                assertThatThrownBy(() -> Fast.typed(new Fast.Typed(1, 2))).isInstanceOf(BindingException.class).hasMessageContaining("member y");
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void constantsAndGlobalsComeFromTheModulesOwnFiles(String compiler) throws Exception {
        useCompiler(compiler);
        write("own.h", "#define FROM_HEADER (N * 2)\nenum { UNUSED = -3, BIG = 1 << 30 };\n");
        write("Fast.c", """
                #include <stdio.h>
                #include <fenv.h>
                #define N 4
                #include "own.h"
                #define TENTH 0.1
                #define THIRD (1.0f / 3)
                #define MASK 0xffffffffu
                #define NAME "a\\"é" "z"
                #define MARK ((void *)-1)
                #define WHERE (&counter)
                #define ORIGIN ((struct p){1, 2})
                #define NOT_CONSTANT (counter + 1)
                #define TYPE unsigned int
                #define OPEN {
                #define NESTED OPEN 1
                #define SWAP(a, b) a
                #define GONE 1
                #undef GONE
                struct p { int x, y; };
                int counter = 1;
                const double table[2] = {1, 2};
                const char *label;
                _Thread_local int each;
                int next(void) { return ++counter + label[0]; }
                """);
        java("""
                assertThat(List.of(Fast.N(), Fast.FROM_HEADER(), Fast.UNUSED(), Fast.TENTH(), Fast.THIRD(), Fast.MASK(), Fast.NAME(), Fast.MARK().address(), Fast.ORIGIN()))
                    .containsExactly(4, 8, -3, 0.1, 1f / 3, 4294967295L, "a\\"éz", -1L, new Fast.p(1, 2));
                Fast.counter(10);
                Fast.label("\\1");
                assertThat(Fast.next()).isEqualTo(12);
                assertThat(Fast.counter()).isEqualTo(Fast.WHERE().get(JAVA_INT, 0)).isEqualTo(11);
                assertThat(Fast.table()).containsExactly(1, 2);
                assertThat(Fast.class.getDeclaredMethods()).extracting("name").containsExactlyInAnyOrder("N", "FROM_HEADER", "UNUSED", "BIG", "TENTH", "THIRD", "MASK",
                    "NAME", "MARK", "WHERE", "ORIGIN", "counter", "counter", "table", "label", "label", "next");
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void exportBindsInlineFunctionsThatShareTheModulesState(String compiler) throws Exception {
        useCompiler(compiler);
        write("system/lib.h", """
                static int lib_count;
                static __thread int lib_each;
                struct __attribute__((packed)) pair { char c; int i; };
                enum { lib_RED = 2, other = 3 };
                /* Counts. */
                static inline int lib_next(int step) { return lib_count += step; }
                static inline int lib_second(struct pair p) { return p.i; }
                int lib_absent(void);
                static inline int lib_needs_absent(void) { return lib_absent(); }
                """);
        write(
                "Fast.c",
                "// nativeimport: export = ['lib_*', 'div']\n// nativeimport: compile_args = ['-isystem', 'system']\n#include <lib.h>\n#include <stdlib.h>\nint peek(void) { return lib_count; }");
        java("""
                Fast.lib_next(Fast.lib_RED());
                assertThat(List.of(Fast.peek(), Fast.lib_count(), Fast.lib_second(new Fast.pair((byte) 1, 2)), Fast.div(7, 5).rem())).containsOnly(2);
                assertThat(Fast.class.getMethod("lib_next", int.class).getParameters()[0].getName()).isEqualTo("step");
                assertThat(Fast.class.getMethods()).extracting("name").doesNotContain("lib_absent", "lib_needs_absent", "other");
                """);
    }

    @Test
    void exportBindsAPrototypeInTheSourceItself() throws Exception {
        write(
                "Fast.c",
                "// nativeimport: export = ['cbrt', 'hidden']\ndouble cbrt(double x);\nstatic int hidden(void) { return 1; }");
        assertThat(load("Fast").call("cbrt", 8)).isEqualTo(2.0);
        assertThatThrownBy(() -> load("Fast").call("hidden")).isInstanceOf(BindingException.class);
    }

    @Test
    void commentsBecomeJavadocAndAwkwardNamesCompile() throws Exception {
        write("Fast.c", """
                #include <complex.h>
                typedef struct { int toString, LAYOUT, Arrays[1]; } String;
                typedef union { int class, bytes; } Object;
                typedef struct { int x; } Fast;
                typedef int v4 __attribute__((vector_size(16)));
                // Adds <b> & @param \\u002a/ ends */ here.
                int add(String Site, Object thrown, Fast Linkage, const char *java) { return 0; }
                void wait(long ms) {} // not about the next
                void größe(void) {}
                void c(double complex z) {}
                void i(__int128 i) {}
                void v(v4 v) {}
                """);
        assertThat(importer().classLoader().loadClass("Fast").getDeclaredMethods())
                .extracting("name")
                .containsOnly("add", "wait_", "größe");
        assertThat(importer().build("Fast").resolveSibling("generated.java"))
                .content()
                .contains(
                        "Adds &lt;b&gt; &amp; &#64;param &#92;u002a/ ends *&#47; here.",
                        "<code>i</code>: __int128",
                        "<code>v</code>: the vector type",
                        "<code>c</code>: ")
                .doesNotContain("not about");
    }
}
