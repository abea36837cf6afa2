package dev.nativeimport.binding;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Calls reach the right function through names that had to change, and through classes that had to be split. */
class GeneratedNamesTest extends Workspace {

    @Test
    void aModuleThatNoClassCanBeNamedAfterSaysSoAndStillLoads() throws Exception {
        write("record.c", "int f(void) { return 1; }");
        assertThat(load("record").call("f")).isEqualTo(1);
        assertThatThrownBy(() -> importer().classLoader().loadClass("record"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("aliases");
    }

    @Test
    void aModuleMayHaveADollarInItsName() throws Exception {
        write("Fast$2.c", "struct Pair { int a; }; int f(struct Pair p) { return p.a; }");
        assertThat(importer().classLoader().loadClass("Fast$2$Pair").isRecord()).isTrue();
    }

    @Test
    void theNamesOfADeclaredClassMayOverflowAConstant() throws Exception {
        String stem = "f".repeat(30_000);
        write(
                "Fast.c",
                "int %s1(void) { return 1; } int %1$s2(void) { return 2; } int %1$s3(void) { return 3; }"
                        .formatted(stem));
        write(
                "Fast.java",
                "class Fast { static native int %s1(); static native int %1$s2(); static native int %1$s3(); }"
                        .formatted(stem));
        java("assertThat(Fast." + stem + "3()).isEqualTo(3);");
    }

    @Test
    void aModuleTooLargeForOneClassFileIsUsedLikeAnyOther() throws Exception {
        StringBuilder source = new StringBuilder("""
                struct Pair { int a, b; };
                union Bits { float f; int i; };
                int zip(struct Pair p, int (*op)(int, int)) { return op(p.a, p.b); }
                union Bits bits(struct Pair *p) { return (union Bits) {.i = p->b}; }
                """);
        // The names of parameters fill a constant pool as well as those of functions, and compile faster.
        for (int i = 0; i < 700; i++) {
            String stem = "int p" + i + "_";
            source.append(IntStream.range(0, 100)
                    .mapToObj(n -> stem + n)
                    .collect(joining(", ", "void unused" + i + "(", ") {}\n")));
        }
        source.append("int first(void) { return 1; } int worth = 20;");
        write("big/Many.c", source.toString());
        write("User.java", """
                import static big.Many.*;
                import java.util.function.IntSupplier;
                public class User {
                    static int sum() { return zip(new Pair(first(), ((IntSupplier) big.Many::worth).getAsInt()), Math::addExact); }
                }
                """);
        set("optimize", "debug");
        java("""
                assertThat(big.Many.class.getSuperclass()).isNotEqualTo(Object.class);
                assertThat(User.sum()).isEqualTo(21);
                var pair = arena.allocate(big.Many.Pair.LAYOUT);
                new big.Many.Pair(1, 2).write(pair);
                assertThat(big.Many.bits(pair).i()).isEqualTo(2);
                assertThat(NativeImport.module(big.Many.class).call("bits", pair)).isEqualTo(big.Many.Bits.ofI(2));
                """);
    }

    @Test
    void commentsBecomeJavadocAndAwkwardNamesCompile() throws Exception {
        Tools.need("cc -std=c2x");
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
