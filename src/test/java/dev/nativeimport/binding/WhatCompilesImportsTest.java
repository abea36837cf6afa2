package dev.nativeimport.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Platform;
import dev.nativeimport.support.Signatures;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our probes and glue never fail a C or C++ module that the compiler accepts. */
class WhatCompilesImportsTest extends Workspace {

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aMacroBesideCodeThatNeedsTheCompilersRuntime(String compiler) throws Exception {
        useCppCompiler(compiler);
        write("Fast.cpp", """
                #include <iostream>
                #define N 42
                static struct Noisy { ~Noisy() { std::cout.flush(); } } noisy;
                #ifdef __x86_64__
                bool wide() { return __builtin_cpu_supports("avx2"); }
                #endif
                """);
        assertThat(load("Fast").call("N")).isEqualTo(42);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aMacroThatIsNoConstantCostsOnlyItself(String compiler) throws Exception {
        Tools.need(compiler + " -std=c2x");
        useCompiler(compiler);
        write(
                "own.h",
                "#define twice(x) (2 * (x))\n#define doubled twice\n#define LOST (nowhere + 1)\n#define LOST_TOO nowhere\n");
        write("Fast.c", "#include \"own.h\"\n#define FINE twice(21)\n#define größe 3\n");
        assertThat(List.of(load("Fast").call("FINE"), load("Fast").call("größe")))
                .containsExactly(42, 3);
        assertThat(leftOut()).containsOnlyKeys("twice", "doubled", "LOST", "LOST_TOO");
        assertThat(leftOut().get("LOST_TOO")).contains("nowhere");
    }

    @Test
    void anExportedMacroThatPastesAFunctionsNameStandsForIt() throws Exception {
        write("lib.h", """
                #define VERSIONED(name) name##_v2
                #define lib_open VERSIONED(lib_open)
                #define lib_gone VERSIONED(lib_gone)
                static inline int lib_open(void) { return 2; }
                """);
        write("Fast.c", "// nativeimport: export = ['lib_open', 'lib_gone']\n#include \"lib.h\"\n");
        assertThat(load("Fast").call("lib_open")).isEqualTo(2);
        assertThat(leftOut().get("lib_gone")).contains("lib_gone_v2, which is not declared");
    }

    @Test
    void aCompilerThatSaysNothingStillShowsWhichNamesItRefuses() throws Exception {
        Tools.need("gcc");
        set(
                "compiler",
                script("../mute-cc", "case \"$*\" in *glue*) exec gcc \"$@\" 2>/dev/null;; esac\nexec gcc \"$@\""));
        write(
                "Fast.c",
                "int n;\n#define A (1 + 1)\n#define B (n + 1)\n#define C (2 + 2)\n#define D int\n#define E (3 + 3)\n");
        assertThat(List.of("A", "C", "E")).map(load("Fast")::call).containsExactly(2, 4, 6);
        assertThat(leftOut()).containsOnlyKeys("B", "D");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void anInlineFunctionThatOnlyFailsOnceItIsCompiledIsLeftOut(String compiler) throws Exception {
        useCompiler(compiler);
        write("lib.h", """
                static inline int lib_fine(void) { return 1; }
                static inline void lib_broken(void) { __asm__("no_such_instruction"); }
                static inline int lib_good(void) { return 2; }
                """);
        write("Fast.c", "// nativeimport: export = ['lib_*']\n#include \"lib.h\"\n");
        assertThat(List.of("lib_fine", "lib_good")).map(load("Fast")::call).containsExactly(1, 2);
        assertThat(leftOut()).containsOnlyKeys("lib_broken");
        assertThat(leftOut().get("lib_broken")).contains("no_such_instruction");
    }

    @ParameterizedTest
    @CsvSource({"gcc, bfd, -O1", "gcc, gold, -flto", "clang, lld, -O1", "gcc, mold, -O0"})
    void whatNeedsAnUnlinkedLibraryIsLeftOutHoweverMuchItIs(String compiler, String linker, String flag)
            throws Exception {
        Tools.need(compiler + " -fuse-ld=" + linker + " " + flag);
        useCompiler(compiler);
        set("link_args", "-fuse-ld=" + linker);
        set("compile_args", flag);
        write(
                "lib.h",
                IntStream.range(0, 300)
                                .mapToObj(i -> "int lib_absent" + i + "(void);\n")
                                .collect(Collectors.joining()) + """
                extern int lib_table[];
                #define lib_TABLE (&lib_table[1])
                static inline int deep(void) { return lib_absent7(); }
                static inline int lib_indirect(void) { return deep(); }
                static inline int lib_whole(void) { return 42; }
                """);
        write("Fast.c", "// nativeimport: export = ['lib_*']\n#include \"lib.h\"\n");
        assertThat(Signatures.of(importer(), "Fast").members())
                .extracting(Member::name)
                .containsExactly("lib_whole");
        // Elsewhere the reasons are in the linker's words.
        boolean ours = Platform.os().equals("linux");
        assertThat(leftOut().get("lib_absent299")).contains(ours ? "no linked library defines it" : "libraries");
        assertThat(leftOut().get("lib_indirect")).contains(ours ? "needs lib_absent7" : "lib_absent7");
        assertThat(leftOut().get("lib_TABLE")).contains(ours ? "needs lib_table" : "lib_table");
    }

    @Test
    void theUsersOwnMissingSymbolIsStillAnError() throws Exception {
        write("Fast.c", "// nativeimport: export = ['absent']\nint absent(void); int f(void) { return absent(); }");
        assertThatThrownBy(this::f).isInstanceOf(BuildException.class).hasMessageContaining("used and not defined");
    }

    @Test
    void theUsersOwnErrorNamesNothingOfOurs() throws Exception {
        write("Fast.c", "#define N (1 + 1)\nint f(void) { return oops; }");
        assertThatThrownBy(this::f)
                .hasMessageContaining("Fast.c:2")
                .hasMessageNotContaining("glue")
                .hasMessageNotContaining("command-line");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aShimNeedsNoNameForItsResultAndIgnoresTheSourcesMacros(String compiler) throws Exception {
        useCompiler(compiler);
        write("Fast.c", """
                struct __attribute__((packed)) { char c; int i; } make(void) { return (__typeof__(make())){1, 2}; }
                struct __attribute__((packed)) tight { char c; int i; };
                int second(struct tight t) { return t.i; }
                typedef struct __attribute__((packed)) { char c; int i; } *Unspeakable;
                int third(__typeof__(*(Unspeakable)0) t) { return t.i; }
                #define second not_a_function
                #define tight loose
                #define long short
                """);
        java("""
                assertThat(Fast.make().i()).isEqualTo(2);
                assertThat(Fast.second(new Fast.tight((byte) 1, 7))).isEqualTo(7);
                """);
        // On Windows a packed struct needs none.
        if (!Platform.isWindows()) {
            assertThat(leftOut().get("third")).contains("shim");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aStructMayBeNamedLikeAFunction(String compiler) throws Exception {
        useCppCompiler(compiler);
        write("Fast.cpp", """
                #include <sys/stat.h>
                long size_of(const struct stat &s) { return s.st_size; }
                struct stat info(const char *path) { struct stat s{}; stat(path, &s); return s; }
                #define size 1
                #define what 2
                """);
        java("assertThat(Fast.size_of(Fast.info(\"%s\"))).isEqualTo(%d);"
                .formatted(Folders.slashed(root.resolve("Fast.cpp")), Files.size(root.resolve("Fast.cpp"))));
    }

    @Test
    void aSourceThatIncludesItselfIsStillTheMainFile() throws Exception {
        write(
                "Fast.c",
                "#if !__INCLUDE_LEVEL__\n#include __FILE__\nint f(void) { return N; }\n#else\n#define N 7\n#endif\n");
        assertThat(List.of(f(), load("Fast").call("N"))).containsExactly(7, 7);
    }

    @Test
    void aTypePastALimitCostsOnlyItsUsers() throws Exception {
        StringBuilder text =
                new StringBuilder("struct d0 { int x; }; struct w0 { int x; }; typedef int (*c0)(void);\n");
        for (int i = 1; i <= 300; i++) {
            text.append("struct d%d { struct d%d in; };\n".formatted(i, i - 1));
            text.append(
                    i > 20
                            ? ""
                            : "struct w%d { struct w%2$d a, b; }; typedef int (*c%1$d)(c%2$d, c%2$d);\n"
                                    .formatted(i, i - 1));
        }
        write("Fast.c", text + """
                int deep(struct d300 d) { return 0; }
                int wide(struct w20 w) { return 0; }
                int bushy(c20 c) { return 0; }
                int shallow(struct d3 d) { return d.in.in.in.x; }
                int f(void) { return 1; }
                """);
        assertThat(Signatures.of(importer(), "Fast").members())
                .extracting(Member::name)
                .containsExactly("f", "shallow");
        assertThat(leftOut().get("deep")).contains("nested too deeply");
        assertThat(leftOut()).containsKeys("wide", "bushy");
    }

    @Test
    void theWordsInAModulesPathDoNotSteerTheProbe() throws Exception {
        useCompiler("gcc");
        StringBuilder macros = new StringBuilder();
        for (int i = 0; i < 60; i++) {
            macros.append("#define N%1$d (%1$d + 1)\n#define N%1$d_TYPE unsigned long\n".formatted(i));
        }
        write("warning/error/Fast.c", macros.toString());
        set("compile_args", "-fdiagnostics-format=json");
        assertThat(Signatures.of(importer(), "warning.error.Fast").members()).hasSize(60);
    }
}
