package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.support.Signatures;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The flags of ordinary builds work, or are refused by name. */
class FlagsTest extends Workspace {
    private static final String SOURCE = """
            #define BIG (1LL << 40)
            #define CAST ((int)2.5)
            #define WHERE (&counter)
            struct __attribute__((packed)) tight { char c; int i; };
            int second(struct tight t);
            extern int counter;
            int counter = 3;
            int second(struct tight t) { return t.i; }
            """;

    private void works() throws Exception {
        java("""
                assertThat(Fast.second(new Fast.tight((byte) 1, 2))).isEqualTo(2);
                assertThat(List.of(Fast.BIG(), Fast.CAST(), Fast.WHERE().get(JAVA_INT, 0))).containsExactly(1L << 40, 2, 3);
                """);
        assertThat(messages()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gcc   | -s -g0 -gsplit-dwarf -fvisibility=hidden -fPIE | -Wl,-O1,-s -Xlinker --strip-debug -Wl,-strip-all -no-pie
            gcc   | -Wp,-MMD,own.d,-DX -MF own.d -MP -P            | -Wl,--gc-sections,-z,pack-relative-relocs
            gcc   | -std=c89 -Wall -Wextra -pedantic-errors -Werror -Wsystem-headers | -Wl,--fatal-warnings
            clang | -std=c89 -Wall -pedantic -gline-tables-only    | -Wl,-x
            gcc   | -m64 -fshort-enums -fpack-struct               | @more.txt
            gcc   | -static --no-line-commands --visibility=hidden -Xassembler -mrelax-relocations=no | -Wl,--compress-debug-sections,zstd -Wl,-rpath /
            clang | -Xclang -fno-pch-timestamp -mllvm -force-vector-width=4 | -l m
            gcc   | -isystem . --sysroot=/                         | -z now
            gcc   | -flto                                          | -Wl,--version-script,only.map
            """)
    void aCModuleIsTheSameUnder(String compiler, String compiling, String linking) throws Exception {
        useCompiler(compiler);
        write("more.txt", "-Wl,-S -s");
        write("only.map", "/* { */ { global: second; counter; local: *; };");
        write("Fast.build.toml", "env = { CFLAGS = '" + compiling + "', LDFLAGS = '" + linking + "' }");
        write("Fast.c", SOURCE);
        works();
        assertThat(root.resolve("own.d")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "gcc, -fno-exceptions -fno-rtti",
        "clang, -fno-exceptions -std=c++11",
        "gcc, -Wall -Wextra -Wold-style-cast -Wuseless-cast -Werror",
        "clang, -Wall -Wold-style-cast",
        "gcc, -std=c++98"
    })
    void aCppModuleIsTheSameUnder(String compiler, String flags) throws Exception {
        useCompiler(compiler);
        set("compile_args", flags);
        write("Fast.cpp", """
                #include <string>
                #define CAST ((int)2.5)
                struct point { int x, y; };
                point origin(const std::string &text, int &length) { length = static_cast<int>(text.size()); point p = {1, 2}; return p; }
                std::string tail(std::string text) { return text.substr(2); }
                """);
        java("""
                int[] length = {0};
                assertThat(List.of(Fast.origin("abc", length), length[0], Fast.tail("abc"), Fast.CAST())).containsExactly(new Fast.point(1, 2), 3, "c", 2);
                assertThatThrownBy(() -> Fast.origin("", (int[]) null)).hasMessageContaining("reference");
                assertThatThrownBy(() -> Fast.tail("")).isInstanceOf(NativeException.class).hasMessageContaining("out_of_range");
                """);
        assertThat(messages()).isEmpty();
    }

    @Test
    void theUsersOwnWarningsAreStillShownAndStillErrors() throws Exception {
        write("Fast.c", "#define N (1 + 1)\nint f(void) { int idle; return N; }");
        set("compile_args", "-Wall");
        assertThat(f()).isEqualTo(2);
        assertThat(messages()).contains("idle").doesNotContain("command-line");
        set("compile_args", "-Wall -Werror");
        assertThatThrownBy(this::f).isInstanceOf(BuildException.class).hasMessageContaining("idle");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-m32", "-mabi=ms", "--machine-abi=ms", "-fcall-used-rbx", "-E", "@missing.txt"})
    void aFlagThatCannotWorkIsRefusedByName(String flag) throws Exception {
        write("Fast.c", "// nativeimport: compile_args = ['" + flag + "']\nint f(void) { return 1; }");
        assertThatThrownBy(this::f)
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll(flag.replace("@", ""), "Fast.c:1");
    }

    @Test
    void aFlagThatChangesSomeCallsCostsOnlyThose() throws Exception {
        set("compile_args", "-fpcc-struct-return");
        write(
                "Fast.c",
                "struct p { int x, y; }; struct p make(void) { return (struct p){1, 2}; } int f(void) { return 1; }"
                        + "struct big { long v[9]; } large(void) { return (struct big){{1}}; }");
        assertThat(f()).isEqualTo(1);
        assertThat(Signatures.of(importer(), "Fast").leftOut()).doesNotContainKey("large");
        assertThat(Signatures.of(importer(), "Fast").leftOut().get("make")).contains("-fpcc-struct-return");
    }

    @Test
    void aWrapperThatStripsIsNamedAsTheLikelyCause() throws Exception {
        set("compiler", script("../stripping-cc", "exec gcc \"$@\" -s"));
        write("Fast.c", "int f(void) { return 1; }");
        assertThatThrownBy(this::f)
                .isInstanceOf(BuildException.class)
                .hasMessageContainingAll("no debug info", "wrapper");
    }

    @Test
    void theDefaultStandardHasTheNameThatGcc9Knows() throws Exception {
        Tools.need("g++");
        set("compiler", script("../old-g++", "case \"$*\" in *-std=*++20*) exit 1;; esac; exec g++ \"$@\""));
        write("Fast.cpp", "int f() { return __cplusplus > 201703; }");
        assertThat(f()).isEqualTo(1);
    }

    @Test
    void aMapFileIsNoInput() throws Exception {
        set("link_args", "-Wl,-Map=" + root.resolve("out.map"));
        write("Fast.c", "int f(void) { return 1; }");
        assertThat(f()).isEqualTo(1);
        assertThat(root.resolve("out.map")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            compile_args | -include   | -include with no value
            link_args    | -Wl,-rpath | -rpath with no value
            link_args    | -static    | cannot be built with -static
            compile_args | -O2 -Wall  | a string of its own
            """)
    void aMistakeInTheFlagsIsNamed(String key, String flag, String message) throws Exception {
        set(key, List.of(flag));
        write("Fast.c", "int f(void) { return 1; }");
        assertThatThrownBy(this::f).hasMessageContaining(message);
    }

    @Test
    void aProbeLeavesNothingBesideTheSource() throws Exception {
        set("compile_args", "-ftest-coverage -fstack-usage");
        Path source = write("Fast.c", "#define TYPE unsigned long\nint f(void) { return 1; }");
        assertThat(f()).isEqualTo(1);
        assertThat(filesUnder(root)).containsExactly(source);
    }
}
