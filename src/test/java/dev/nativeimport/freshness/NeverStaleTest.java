package dev.nativeimport.freshness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.host.Platform;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes that the probe's outline, or the compiler's own list of headers, would not show. */
class NeverStaleTest extends Workspace {
    @Test
    void aStructInsideAMacroCallCounts() throws Exception {
        String source =
                "#ifdef _WIN32\n#pragma pack(1)\n#endif\n#define PACK(d) d __attribute__((packed))\nPACK(struct header { char tag; %s length; });\n#define f sizeof(struct header)\n";
        write("Fast.c", source.formatted("int"));
        assertThat(f()).isEqualTo(5L);
        write("Fast.c", source.formatted("long long"));
        assertThat(f()).isEqualTo(9L);
    }

    @Test
    void whatOnlyLooksLikeAFunctionsBodyCounts() throws Exception {
        String source =
                "#include <stddef.h>\n#define RECORD(name) struct name\nRECORD(r) { %s };\n#define f offsetof(struct r, last)\n";
        write("Fast.c", source.formatted("int first;"));
        assertThat(leftOut()).containsKey("f");
        write("Fast.c", source.formatted("int first, last;"));
        assertThat(f()).isEqualTo(4L);
    }

    @Test
    void aValueThatRealBodiesDecideCounts() throws Exception {
        String source = "int g(void) { return %s; }\nenum { AFTER = __COUNTER__ };\n#define f (AFTER + 0)\n";
        write("Fast.c", source.formatted("0"));
        assertThat(f()).isEqualTo(0);
        write("Fast.c", source.formatted("__COUNTER__"));
        assertThat(f()).isEqualTo(1);
    }

    @Test
    void anEditInsideAFunctionIsStillOneCompileAndOneLink() throws Exception {
        countCompiles("");
        String source =
                "#define N (2 * 3)\n#define TYPE int\nstruct __attribute__((packed)) p { char c; int i; };\nint g(struct p p) { return 0; }\nint f(void) { return %d; }";
        write("Fast.c", source.formatted(1));
        assertThat(f()).isEqualTo(1);
        compilerRuns();
        write("Fast.c", source.formatted(2));
        assertThat(f()).isEqualTo(2);
        assertThat(compilerRuns()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-MMD", "-Wp,-MMD,own.d", "--write-user-dependencies"})
    void aDependencyFlagOfTheUsersHidesNoHeader(String flag) throws Exception {
        set("compile_args", flag + " -isystem " + root.resolve("system"));
        write("Fast.c", "#include <n.h>\nint f(void) { return N; }");
        for (int n = 1; n <= 2; n++) {
            write("system/n.h", "#define N " + n);
            assertThat(f()).isEqualTo(n);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void whatTheAssemblerReadsCounts(String compiler) throws Exception {
        Tools.need("linux");
        useCompiler(compiler);
        write("tens.s", ".include \"outer.inc\"\n.section .note.GNU-stack,\"\",%progbits\n");
        write(
                "outer.inc",
                ".macro embed name, file\n.globl \\name\n.hidden \\name\n\\name: .incbin \"\\file\"\n.endm\n.section .rodata\nembed tens, data/tens.bin\n");
        write("Fast.c", """
                // nativeimport: sources = ["tens.s"]
                #define EMBED(name, file) __asm__(".pushsection .rodata; " #name ": .incbin \\"" file "\\"; .popsection")
                EMBED(ones, "data/" "ones.bin");
                extern const char ones __attribute__((visibility("hidden"))), tens __attribute__((visibility("hidden")));
                int f(void) { return 10 * tens + ones; }
                """);
        write("data/ones.bin", new byte[] {1});
        write("data/tens.bin", new byte[] {1});
        assertThat(f()).isEqualTo(11);
        write("data/ones.bin", new byte[] {2});
        assertThat(f()).isEqualTo(12);
        write("data/tens.bin", new byte[] {3});
        assertThat(f()).isEqualTo(32);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bfd", "gold", "lld", "mold"})
    void whatAnyLinkerReadsCounts(String linker) throws Exception {
        Tools.need("linux", "cc -fuse-ld=" + linker);
        root = root.resolve("with space");
        set("link_args", "-fuse-ld=" + linker);
        write("lib/libscript.so", "INPUT(-lthin)");
        write(
                "Fast.c",
                "// nativeimport: libraries = ['script']\n// nativeimport: library_dirs = ['lib']\nint n(void); int f(void) { return n(); }");
        for (int n = 1; n <= 2; n++) {
            write("n.txt", "int n(void) { return " + n + "; }");
            start("gcc", "-fPIC", "-c", "-xc", "n.txt", "-o", "lib/n.o").ok();
            if (n == 1) {
                start("ar", "rcsT", "lib/libthin.a", "lib/n.o").ok();
            }
            assertThat(f()).isEqualTo(n);
        }
    }

    @Test
    void aBodyAfterALineDirectiveCounts() throws Exception {
        useCompiler("g++");
        String source =
                "#line 1 \"made.in\"\nint g;\nconstexpr int pick(int x) { return x ? %s : 1; }\n#define f pick(1)\n";
        write("Fast.cpp", source.formatted("g"));
        assertThat(leftOut()).containsKey("f");
        write("Fast.cpp", source.formatted("7"));
        assertThat(f()).isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-Wl,-La,--library-path,b -l n", "-La -L b -Wl,--library=n", "-La -Lb -lscript"})
    void aNewLibraryThatIsFoundFirstCountsInAnySpelling(String flags) throws Exception {
        Tools.need("gcc");
        write("Fast.build.toml", "env = { LDFLAGS = '" + flags + "' }");
        write(Platform.isWindows() ? "b/libscript.a" : "b/libscript.so", "INPUT(-ln)");
        write("Fast.c", "int n(void); int f(void) { return n(); }");
        for (String folder : List.of("b", "a")) {
            write(folder + "/n.txt", "int n(void) { return '" + folder + "'; }");
            start("gcc", "-fPIC", "-c", "-xc", folder + "/n.txt", "-o", "n.o").ok();
            start("ar", "rc", folder + "/libn.a", "n.o").ok();
            assertThat(f()).isEqualTo((int) folder.charAt(0));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc -Wp,-Ia,-Ib", "gcc --include-directory=a --include-directory b", "ccache gcc -Ia -Ib"})
    void aNewHeaderThatIsFoundFirstCountsInAnySpelling(String command) throws Exception {
        String[] parts = command.split(" (?=-)", 2);
        Tools.need(parts[0].split(" ", -1));
        write(
                "Fast.build.toml",
                "env = { CC = '%s', CFLAGS = '%s', CCACHE_DIR = '%s' }"
                        .formatted(parts[0], parts[1], temp.resolve("ccache")));
        write("a/other.h", "");
        Files.setLastModifiedTime(write("Fast.c", "#include <n.h>\nint f(void) { return n; }"), FileTime.fromMillis(0));
        for (String folder : List.of("b", "a")) {
            Files.setLastModifiedTime(
                    write(folder + "/n.h", "static int n = '" + folder + "';"), FileTime.fromMillis(0));
            assertThat(f()).isEqualTo((int) folder.charAt(0));
        }
    }

    @Test
    void aPrecompiledHeaderCounts() throws Exception {
        useCompiler("gcc");
        set("optimize", "debug");
        write("all.h", "#include \"inner.h\"");
        write("Fast.c", "#include \"all.h\"\nint f(void) { return n; }");
        for (int n = 1; n <= 2; n++) {
            write("inner.h", "static int n = " + n + ";");
            start("gcc", "-fPIC", "-gdwarf-5", "-xc-header", "all.h", "-o", "all.h.gch")
                    .ok();
            assertThat(f()).isEqualTo(n);
        }
    }
}
