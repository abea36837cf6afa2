package dev.nativeimport.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.config.Settings;
import dev.nativeimport.error.ConfigException;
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
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest extends Workspace {
    private static final String RETURNS_N = "int f(void) { return N; }\n";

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
    }

    @Test
    void aJarCannotUnpackAFileOutsideItsFolder() throws Exception {
        Path jar = temp.resolve("lib.jar");
        Path outside = temp.resolve("escaped");
        set("path", jar);
        write("Fast.c", "// nativeimport: classpath_includes = ['include']");
        zip(
                jar,
                Map.of(
                        "include/n.h",
                        "",
                        "../".repeat(cache.getNameCount() + 9)
                                + Folders.slashed(outside.getRoot().relativize(outside)),
                        ""));
        assertThatThrownBy(this::f).hasMessageContaining("cannot be unpacked");
        assertThat(outside).doesNotExist();
    }

    private static void zip(Path jar, Map<String, String> entries) throws IOException {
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
        Tools.need("ccache", "gcc");
        environment.put("CCACHE_DIR", temp.resolve("ccache").toString());
        set("env", Map.of("CC", "ccache gcc", "CCACHE_DIR", environment.get("CCACHE_DIR")));
        Files.setLastModifiedTime(write("Fast.c", "int f(void) { return 1; }"), FileTime.fromMillis(0));
        for (int run = 0; run < 2; run++) {
            assertThat(f()).isEqualTo(1);
            settle();
            delete(cache);
        }
        assertThat(start("ccache", "--print-stats").ok()).containsPattern("(direct|preprocessed)_cache_hit\t1");
    }

    @Test
    void theBuilderRefusesAnUnknownKeyAtOnce() {
        assertThatThrownBy(() -> Settings.builder().set("verbos", true))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("verbose");
    }

    @Test
    void aHugeSettingsFileIsRefused() throws Exception {
        write("Fast.c", "");
        write("Fast.build.toml", new byte[2 << 20]);
        assertThatThrownBy(this::f).hasMessageContaining("the limit for such a file is 1 MB");
    }
}
