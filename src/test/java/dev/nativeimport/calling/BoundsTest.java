package dev.nativeimport.calling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.NativeModule;
import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.config.Settings;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.support.Signatures;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where bounds come from, and what it costs to find them. The stories show what they do to a call. */
class BoundsTest extends Workspace {
    private static final String DOT = "void dot(double *a, double *b, int n, float scale, struct Hidden *h) {}";

    /** Returns what {@code inspect} says of each function that has a contract. */
    private Map<String, String> contracts() throws IOException {
        restart();
        return Signatures.of(importer(), "Fast").members().stream()
                .filter(Member.Function.class::isInstance)
                .map(Member.Function.class::cast)
                .filter(function -> !function.signature().contracts().isEmpty())
                .collect(Collectors.toMap(
                        Member::name,
                        function -> String.join("; ", function.signature().contracts())));
    }

    private long preprocessorRuns() throws IOException {
        return compilerRuns().stream()
                .filter(line -> line.contains(" -E ") && line.contains(root.toString()))
                .count();
    }

    @Test
    void onlyAUnitThatMayHaveABoundIsPreprocessedAndNotAgainAfterAnEditToABody() throws Exception {
        // MinGW's headers restore macros, which takes a second run of the preprocessor.
        Tools.need("unix");
        countCompiles("");
        String main = "#include <string.h>\nint f(int n, int xs[%s]) { static int calls; return %d; }";
        write("Fast.build.toml", "sources = ['helper.c']");
        write("helper.c", "#include <string.h>\nvoid g(int xs[2]) {}");
        write("Fast.c", main.formatted("n", 1));
        NativeModule module = load("Fast");
        assertThat(module.call("f", 2, new int[1])).isEqualTo(1);
        assertThat(preprocessorRuns()).isZero();

        write("Fast.c", main.formatted("static n", 2));
        module.reload();
        assertThatThrownBy(() -> module.call("f", 2, new int[1])).isInstanceOf(IndexOutOfBoundsException.class);
        assertThat(preprocessorRuns()).isOne();

        write("Fast.c", main.formatted("static n", 3));
        module.reload();
        assertThat(module.call("f", 1, new int[1])).isEqualTo(3);
        assertThat(compilerRuns()).hasSize(2);
    }

    @Test
    void aBoundFollowsItsHeaderItsMacrosAndTheSettings() throws Exception {
        write("Fast.build.toml", "sources = ['helper.c']\ndefine_macros = ['LEAST=static']");
        write("n.h", "#define N 2");
        write("helper.c", "#include \"n.h\"\nvoid g(int xs[LEAST N]) {}");
        write("Fast.c.in", "#include <unistd.h>\nvoid f(int xs[LEAST 1 << 2], char ys[3]) {}");
        assertThat(contracts())
                .isEqualTo(Map.of("f", "xs: not null, at least 4 elements", "g", "xs: not null, at least 2 elements"));
        write("n.h", "#define N 010");
        set("checked", true);
        assertThat(contracts())
                .containsEntry("f", "xs: not null, at least 4 elements; ys: at least 3 elements")
                .containsEntry("g", "xs: not null, at least 8 elements");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void theMarkOnAParameterCountsWhereTheCompilerTakesIt(String compiler) throws Exception {
        useCompiler(compiler);
        write("Fast.c", """
                #ifndef __clang__
                #define _Nonnull
                #endif
                void f(int *p __attribute__((nonnull)), int *_Nonnull q) {}
                """);
        assertThat(contracts()).isEqualTo(compiler.equals("gcc") ? Map.of() : Map.of("f", "p: not null"));
    }

    @Test
    void aDeclaredClassGetsTheBoundsOfTheSystemsHeaders() throws Exception {
        Tools.need("linux");
        useCompiler("gcc");
        write("Fast.c", "// nativeimport: lengths.getcwd.buf = 'size'\n#include <unistd.h>");
        write("Fast.java", """
                class Fast {
                  static native long read(int fd, short[] to, long size);
                  static native String getcwd(byte[] to, int size);
                }
                """);
        java("""
                assertThat(Fast.read(-1, new short[2], 4)).isEqualTo(-1);
                assertThatThrownBy(() -> Fast.read(-1, new short[2], 5))
                    .hasMessage("parameter buf of read: the array has 4 bytes, and needs 5 (nbytes)");
                assertThatThrownBy(() -> Fast.getcwd(new byte[2], 3)).isInstanceOf(IndexOutOfBoundsException.class);
                """);
    }

    @Test
    void layersGiveLengthsParameterByParameterAndTheJavadocShowsThem() throws Exception {
        write("nativeimport.toml", "[lengths]\ndot = { a = '1', b = 'n*n' }\nelsewhere = { x = 'y' }");
        write("Fast.c", "struct Hidden;" + DOT + "void f(int n, int xs[static n / 2]) {}");
        set("lengths.dot", "{ a = 'n + 1' }");
        Api api = Signatures.of(importer(), "Fast");
        assertThat(GeneratedClass.source("Fast", "Fast.c", api, Map.of()))
                .contains(
                        "<li>a: at least n + 1 elements",
                        "<li>b: at least n * n elements",
                        "<li>xs: not null, the bound [n / 2] is not checked");
        assertThat(messages()).isEmpty();
    }

    @Test
    void aMistakeInLengthsNamesItsPlaceAndTheRemedy() throws Exception {
        write("Fast.c", "struct Hidden;" + DOT);
        Map.of(
                        "dot.c = 'n'", "it has no parameter c",
                        "dot.a = 'm'", "it has no parameter m",
                        "dot.n = '1'", "n is no pointer to data",
                        "dot.h = '1'", "the size of struct Hidden is not known",
                        "dot.a = 'n * scale'", "scale is no integer",
                        "dot.a = 'n - 1'", "it is no sum or product",
                        "dot.a = '(n'", "it is no sum or product",
                        "dot = 'n'", "such as { dot = { a = \"n\" } }")
                .forEach((entry, problem) -> assertThatThrownBy(() -> {
                            write("Fast.build.toml", "\nlengths." + entry);
                            contracts();
                        })
                        .isInstanceOf(ConfigException.class)
                        .hasMessageContainingAll("Fast.build.toml:2: lengths ", problem));
        for (Object wrong : List.of("n", Map.of("dot", Map.of("a", 1.5)), Map.of("dot.a.b", "n"))) {
            assertThatThrownBy(() -> Settings.builder().set("lengths", wrong)).isInstanceOf(ConfigException.class);
        }

        write("Fast.build.toml", "lengths.dots.a = 'n'");
        write("nativeimport.toml", "lengths.dot.x = 'n'");
        assertThat(contracts()).isEmpty();
        assertThat(messages())
                .contains("Fast.build.toml:1: lengths names dots, and Fast has no such function. Did you mean dot?")
                .contains("nativeimport.toml:1: lengths cannot give x", "Fast goes without this bound");
    }
}
