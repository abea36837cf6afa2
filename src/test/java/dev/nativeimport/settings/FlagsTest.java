package dev.nativeimport.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.host.Platform;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The flags of ordinary builds work, or are refused by name. */
class FlagsTest extends Workspace {

    @Test
    void theUsersOwnWarningsAreStillShownAndStillErrors() throws Exception {
        Tools.need("cc -std=c2x");
        write("Fast.c", "#define N (1 + 1)\nint f(void) { int idle; return N; }");
        set("compile_args", "-Wall");
        assertThat(f()).isEqualTo(2);
        assertThat(messages()).contains("idle").doesNotContain("command-line");
        set("compile_args", "-Wall -Werror");
        assertThatThrownBy(this::f).isInstanceOf(BuildException.class).hasMessageContaining("idle");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-m32", "-mabi=ms", "--machine-abi=ms", "-fcall-used-rbx", "-E", "@missing.txt"})
    void aFlagThatCannotWorkIsRefusedByName(String usual) throws Exception {
        String flag = Platform.isWindows() ? usual.replace("=ms", "=sysv") : usual;
        write("Fast.c", "// nativeimport: compile_args = ['" + flag + "']\nint f(void) { return 1; }");
        assertThatThrownBy(this::f)
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll(flag.replace("@", ""), "Fast.c:1");
    }

    @Test
    void aFlagThatChangesSomeCallsCostsOnlyThose() throws Exception {
        useCompiler("gcc");
        set("compile_args", "-fpcc-struct-return");
        write(
                "Fast.c",
                "struct p { int x, y; }; struct p make(void) { return (struct p){1, 2}; } int f(void) { return 1; }"
                        + "struct big { long v[9]; } large(void) { return (struct big){{1}}; }");
        assertThat(f()).isEqualTo(1);
        assertThat(load("Fast").call("large")).isInstanceOf(Map.class);
        assertThat(leftOut()).doesNotContainKey("large");
        assertThat(leftOut().get("make")).contains("-fpcc-struct-return");
    }

    @Test
    void aWrapperThatStripsIsNamedAsTheLikelyCause() throws Exception {
        Tools.need("gcc");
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
        set("link_args", (Platform.isMac() ? "-Wl,-map," : "-Wl,-Map=") + root.resolve("out.map"));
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
        Tools.need("cc -std=c2x");
        set("compile_args", "-ftest-coverage -fstack-usage");
        Path source = write("Fast.c", "#define TYPE unsigned long\nint f(void) { return 1; }");
        assertThat(f()).isEqualTo(1);
        assertThat(filesUnder(root)).containsExactly(source);
    }
}
