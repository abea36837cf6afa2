package dev.nativeimport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.config.Settings;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest extends Workspace {
    private static final String RETURNS_N = "int f(void) { return N; }\n";

    @Test
    void eachLayerBeatsTheOneBeforeAndTakesEffectAtOnce() throws Exception {
        write("Fast.c", RETURNS_N);
        write("../nativeimport.toml", "define_macros = ['N=1']");
        assertThat(f()).isEqualTo(1);
        write("nativeimport.toml", "define_macros = ['N=2']");
        assertThat(f()).isEqualTo(2);
        Path own = write("Fast.build.toml", "define_macros = ['N=3']");
        assertThat(f()).isEqualTo(3);
        Files.delete(own);
        assertThat(f()).isEqualTo(2);
        write("Fast.c", "/*\n * Licence.\n */\n\n  //nativeimport :define_macros=['N=4']\n" + RETURNS_N);
        assertThat(f()).isEqualTo(4);
        set("define_macros", List.of("N=5"));
        assertThat(f()).isEqualTo(5);
        assertThat(messages()).isEmpty();
    }

    @Test
    void aStrongerIncludeFolderComesFirstAndPathsStartAtTheirFile() throws Exception {
        write("weak/n.h", "#define N 1");
        write("demo/strong/n.h", "#define N 2");
        write("nativeimport.toml", "include_dirs = ['weak']");
        write("demo/Fast.c", "// nativeimport: include_dirs = ['strong']\n#include <n.h>\n" + RETURNS_N);
        assertThat(load("demo.Fast").call("f")).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "module = 'F*', os = ['darwin', 'Linux'] | 2",
                "module = 'demo.*' | 1",
                "arch = ['amd64', 'arm64'], java = '>=25' | 2",
                "java = '<25' | 1",
                "compiler = 'gcc', exists = 'Fast.c' | 2",
                "compiler = 'clang' | 1",
                "os = 'macos' | 1",
                "exists = 'vendor' | 1"
            })
    void aRuleAppliesWhenEveryConditionHolds(String when, int expected) throws Exception {
        useCompiler("gcc");
        write("Fast.c", RETURNS_N);
        write(
                "nativeimport.toml",
                "define_macros = ['N=1']\n[[rule]]\nwhen = { " + when + " }\ndefine_macros = ['N=2']");
        assertThat(f()).isEqualTo(expected);
        write("vendor/file", "");
        assertThat(f()).isEqualTo(when.contains("vendor") ? 2 : expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "librarys = ['z'] | Fast.build.toml:2: unknown setting \"librarys\". The nearest valid one is libraries",
                "libraries = 'z' | :2: libraries must be a list of strings",
                "optimize = 'fast' | native, portable, debug",
                "parallel = 'yes' | true or false",
                "libraries = [z] | :2: not valid TOML",
                "path = ['x'] | no file may set path",
                "cache_dir = 'x' | Move it to nativeimport.toml",
                "rule = [{ when = { os = 'linus' } }] | Did you mean linux?",
                "rule = [{ when = { oss = 'linux' } }] | nearest valid one is os",
                "libraries = ['nosuch'] | the library nosuch",
                "sources = ['gone.c'] | gone.c does not exist",
                "pkg_config = ['nosuch'] | pkg-config",
                "classpath_includes = ['nosuch'] | no jar or folder",
                "compiler = 'nosuch-cc' | apt install gcc",
                "before_build = ['sh', '-c', 'echo why; exit 3'] | why",
                "before_build = ['make all'] | its own string"
            })
    void badSettingsNameTheirPlaceAndTheRemedy(String line, String message) throws Exception {
        write("Fast.c", "int f(void) { return 1; }");
        write("Fast.build.toml", "# settings\n" + line);
        assertThatThrownBy(this::f).isInstanceOf(NativeImportException.class).hasMessageContaining(message);
    }

    @Test
    void aSettingIsNeverSilentlyIgnored() throws Exception {
        write("Fast.c", "#include <stdio.h>\n// nativeimport: libraries = ['z']\n");
        assertThatThrownBy(this::f).hasMessageContaining("Fast.c:2: a settings line counts only above the first code");
        write("Fast.c", "// nativeimport: errno = ['ff']\nint f(void) { return 1; }");
        f();
        assertThat(messages()).contains("errno names ff");
        assertThatThrownBy(() -> Settings.builder().set("verbos", true))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("verbose");
        write("Fast.build.toml", new byte[2 << 20]);
        assertThatThrownBy(this::f).hasMessageContaining("the limit for such a file is 1 MB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "ISO-8859-1"})
    void filesAreReadAsEditorsSaveThem(String encoding) throws Exception {
        Charset charset = Charset.forName(encoding);
        String mark = encoding.startsWith("UTF") ? "\uFEFF" : "";
        write("Fast.build.toml", (mark + "# café\r\ndefine_macros = [\"M=1\"]\r\n").getBytes(charset));
        write("Fast.c", "#define N M\n" + RETURNS_N);
        assertThat(f()).isEqualTo(1);
        write(
                "Fast.c",
                (mark + "// café\r\n// nativeimport: define_macros = [\"N=2\"]\r\n#define K 1\r\n" + RETURNS_N)
                        .getBytes(charset));
        if (encoding.startsWith("UTF-16")) {
            assertThatThrownBy(this::f).hasMessageContaining("is saved as " + encoding);
        } else {
            assertThat(f()).isEqualTo(2);
        }
    }

    @Test
    void editingOneOfTwentyHelpersCompilesOne() throws Exception {
        countCompiles("");
        for (int i = 0; i < 20; i++) {
            write("parts/p" + i + ".c", "int p" + i + "(void) { return " + i + "; }");
        }
        write("Fast.c", "// nativeimport: sources = ['parts/*.c']\nint p7(void); int f(void) { return p7(); }");
        assertThat(f()).isEqualTo(7);
        assertThat(compiles()).isEqualTo(21);
        write("parts/p7.c", "int p7(void) { return 70; }");
        assertThat(f()).isEqualTo(70);
        assertThat(compiles()).isOne();
        assertThat(load("Fast").call("p19")).isEqualTo(19);
        assertThatThrownBy(() -> load("parts.p1")).hasMessageContaining("is in the sources of Fast");
        assertThatThrownBy(() -> importer().classLoader().loadClass("parts.p1"))
                .isInstanceOf(ClassNotFoundException.class);
    }

    @Test
    void aliasesNameAnyFileAndExcludeHidesOne() throws Exception {
        write("lib/fast-v2.c", "int f(void) { return 2; }");
        write("old/Gone.c", "");
        write("nativeimport.toml", "exclude = ['old']\n[aliases]\ndemo.Fast = 'lib/fast-v2.c'");
        java("assertThat(demo.Fast.f()).isEqualTo(2);");
        assertThatThrownBy(() -> load("old.Gone")).hasMessageContaining("there is no module");
    }

    @Test
    void templatesRenderWithRulesAndErrorsNameTheirLine() throws Exception {
        write("n.h", "#define ONE 1");
        String template = """
                // nativeimport: template = { n = 1, less = "<", types = [{ t = "int" }, { t = "long" }] }
                #include "n.h"
                <%#types%>
                <%t%> twice_<%t%>(<%t%> x) { return 2 * x; }
                <%/types%>
                int f(void) { int a[1][1] = {{ONE}}; return a[0][0] <%less%><%less%> <%n%>; }
                """;
        write("Fast.c.in", template.replace("n = 1, ", ""));
        write("Fast.build.toml", "template = { n = 1 }\n[[rule]]\nwhen = { os = 'linux' }\ntemplate = { n = 3 }");
        assertThat(f()).isEqualTo(8);
        assertThat(load("Fast").call("twice_long", 2)).isEqualTo(4L);
        write("Fast.c.in", template + "oops\n");
        assertThatThrownBy(this::f).hasMessageContaining("Fast.c.in:7:");
        write("Fast.c.in", template + "<%nn%>\n");
        assertThatThrownBy(this::f).hasMessageContaining("Fast.c.in:7: the template has no value for \"nn\"");
    }

    @Test
    void hooksRunLayerByLayerAndWhatTheyWriteIsAnInput() throws Exception {
        write(
                "nativeimport.toml",
                "before_build = ['sh', '-c', 'echo project >> log']\nafter_build = ['sh', '-c', 'test -f \"$NATIVE_LIBRARY\" && echo \"$NATIVE_MODULE $1\" >> log', '-', '$HOME; x']");
        write("demo/value", "#define N 1");
        write(
                "demo/Fast.c",
                "// nativeimport: before_build = ['cp', 'value', 'n.h']\n// nativeimport: depends = ['value']\n#include \"n.h\"\n"
                        + RETURNS_N);
        for (int run = 0; run < 2; run++) {
            restart();
            assertThat(load("demo.Fast").call("f")).isEqualTo(1);
        }
        assertThat(root.resolve("log")).hasContent("project\ndemo.Fast $HOME; x");
        write("demo/value", "#define N 2");
        restart();
        assertThat(load("demo.Fast").call("f")).isEqualTo(2);
    }

    @Test
    void envStdAndParallelReachTheCompiler() throws Exception {
        write("Fast.c", """
                // nativeimport: env = { CFLAGS = "-DN=5" }
                // nativeimport: std = "c99"
                // nativeimport: parallel = true
                int f(void) { int n = 0;
                #pragma omp parallel num_threads(3) reduction(+ : n)
                n += N;
                return n + (__STDC_VERSION__ == 199901L); }
                """);
        assertThat(f()).isEqualTo(16);
    }

    @Test
    void aChangedPackageDescriptionRebuilds() throws Exception {
        Tools.need("pkg-config");
        write(
                "Fast.c",
                "// nativeimport: pkg_config = ['top']\n// nativeimport: env = { PKG_CONFIG_PATH = 'pc' }\n"
                        + RETURNS_N);
        write("pc/top.pc", "Name: top\nDescription:\nVersion: 1\nRequires: base >= 1\n");
        for (int n = 1; n <= 2; n++) {
            write("pc/base.pc", "Name: base\nDescription:\nVersion: 1\nCflags: -DN=" + n + "\n");
            assertThat(f()).isEqualTo(n);
        }
    }

    @Test
    void headersAndModulesComeFromJars() throws Exception {
        Path jar = temp.resolve("lib.jar");
        set("path", jar);
        write("Fast.c", "// nativeimport: classpath_includes = ['include']\n#include <n.h>\n" + RETURNS_N);
        for (int n = 1; n <= 2; n++) {
            zip(
                    jar,
                    Map.of(
                            "include/n.h",
                            "#define N " + n,
                            "lib/Packed.c",
                            "#include \"../include/n.h\"\n" + RETURNS_N));
            assertThat(List.of(f(), load("lib.Packed").call("f"))).containsOnly(n);
        }
        zip(jar, Map.of("include/n.h", "", "../../../../../escaped", ""));
        assertThatThrownBy(this::f).hasMessageContaining("cannot be unpacked");
        assertThat(filesUnder(temp)).noneMatch(file -> file.endsWith("escaped"));
    }

    static void zip(Path jar, Map<String, String> entries) throws IOException {
        Files.deleteIfExists(jar);
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue().getBytes(UTF_8));
            }
        }
    }

    @Test
    void ccacheHitsAfterOurCacheIsWiped() throws Exception {
        Tools.need("ccache");
        environment.put("CCACHE_DIR", temp.resolve("ccache").toString());
        set("env", Map.of("CC", "ccache gcc", "CCACHE_DIR", environment.get("CCACHE_DIR")));
        Files.setLastModifiedTime(write("Fast.c", "int f(void) { return 1; }"), FileTime.fromMillis(0));
        for (int run = 0; run < 2; run++) {
            assertThat(f()).isEqualTo(1);
            Sweeper.finish();
            Folders.delete(cache);
        }
        assertThat(start("ccache", "--print-stats").ok()).containsPattern("(direct|preprocessed)_cache_hit\t1");
    }
}
