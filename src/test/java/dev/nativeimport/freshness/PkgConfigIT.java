package dev.nativeimport.freshness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Whatever changes pkg-config's answer causes a rebuild. */
class PkgConfigIT extends Workspace {
    @BeforeEach
    void module() throws IOException {
        Tools.need("pkg-config");
        write("Fast.c", "// nativeimport: pkg_config = ['top >= 1']\nint f(void) { return N; }");
        set("env", Map.of("PKG_CONFIG_PATH", root.resolve("pc").toString()));
    }

    private void describe(String file, String lines) throws IOException {
        write(file + ".pc", "Name: any\nDescription: any\nVersion: 2\n" + lines + "\n");
    }

    @Test
    void requirementsCountHoweverTheyAreSpelt() throws Exception {
        describe("pc/top", "needed=middle\nRequires: ${needed} >= 1");
        describe("pc/middle", "Requires.private: \\\n 3d");
        describe("pc/3d", "Cflags: -DN=1");
        assertThat(f()).isEqualTo(1);
        describe("pc/3d", "Cflags: -DN=2");
        assertThat(f()).isEqualTo(2);
    }

    @Test
    void anUninstalledDescriptionTakesOver() throws Exception {
        describe("pc/top", "Cflags: -DN=1");
        assertThat(f()).isEqualTo(1);
        describe("pc/top-uninstalled", "Cflags: -DN=2");
        assertThat(f()).isEqualTo(2);
    }

    @Test
    void aPackageMayBeProvidedByAnother() throws Exception {
        Tools.need("pkgconf");
        describe("pc/top", "Requires: virtual");
        describe("pc/real", "Provides: virtual = 2\nCflags: -DN=1");
        assertThat(f()).isEqualTo(1);
        describe("pc/real", "Provides: virtual = 2\nCflags: -DN=2");
        assertThat(f()).isEqualTo(2);
    }

    @Test
    void aWrapperMaySearchWhereItLikes() throws Exception {
        set(
                "env",
                Map.of(
                        "PKG_CONFIG",
                        script("wrapper", "PKG_CONFIG_LIBDIR=hidden exec pkg-config \"$@\"")
                                .toString()));
        describe("hidden/top", "Cflags: -DN=1");
        assertThat(f()).isEqualTo(1);
        describe("hidden/top", "Cflags: -DN=2");
        assertThat(f()).isEqualTo(2);
    }

    @Test
    void anyVariableOfPkgConfigCounts() throws Exception {
        describe("pc/top", "Cflags: -DN=1");
        describe("pc/top-uninstalled", "Cflags: -DN=2");
        environment.put("PKG_CONFIG_PATH", "pc");
        cli("build").ok();
        assertThat(cli("explain", "Fast").ok()).contains("is fresh");
        environment.put("PKG_CONFIG_DISABLE_UNINSTALLED", "1");
        assertThat(cli("explain", "Fast").ok()).contains("is stale", "PKG_CONFIG_*");
    }
}
