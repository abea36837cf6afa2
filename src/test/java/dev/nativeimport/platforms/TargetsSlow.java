package dev.nativeimport.platforms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.host.Host;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.settings.Config;
import dev.nativeimport.shipping.Bundles;
import dev.nativeimport.shipping.Failures;
import dev.nativeimport.stored.ApiReader;
import dev.nativeimport.stored.BundleFormat;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import dev.nativeimport.targets.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cross compilers and zig, and what they build in the JVMs of other systems. */
class TargetsSlow extends Workspace {
    private static final Path CORPUS = Run.CHECKOUT.resolve("src/test/resources/dev/nativeimport/platforms/corpus");

    /** zig takes minutes to build its runtimes for Windows and for C++, so only {@code -Dall} links with those. */
    private static final boolean ALL_RUNTIMES = Boolean.getBoolean("all");

    private static final String ZIG_TARGETS = "linux-x86_64,linux-aarch64,macos-aarch64,macos-x86_64,linux-x86_64-musl"
            + (ALL_RUNTIMES ? ",windows-x86_64" : "");

    private void bundle(String folder, String targets, String compiler, String module) throws Exception {
        Config given = compiler.isEmpty() ? Config.EMPTY : Config.ofOptions(List.of("compiler=" + compiler));
        Installation installation = new Installation(
                Config.ofOptions(List.of("cache_dir=" + temp.resolve("cache-" + folder))),
                given,
                List.of(root),
                List.of(),
                getClass().getClassLoader());
        Failures failures = new Failures();
        new Bundles(installation, root.resolve(folder), "1", Destination.parse(List.of(targets), "targets"))
                .writeWithGeneratedClasses(List.of(installation.lookUp(module).findSource()), failures);
        assertThat(failures.errors()).isEmpty();
    }

    private Path inBundle(String folder, String module, String file) {
        return root.resolve(folder).resolve(BundleFormat.FOLDER + module).resolve(file);
    }

    /** Returns the lines of the generated class that declare something, for each platform in a bundle. */
    private Map<String, List<String>> javaViews(String folder, String module) throws IOException {
        Map<String, List<String>> views = new TreeMap<>();
        for (Path file : filesUnder(inBundle(folder, module, ""))) {
            if (file.endsWith(BundleFormat.SIGNATURES)) {
                Api api = ApiReader.read(Files.readAllBytes(file));
                List<String> view = new ArrayList<>(GeneratedClass.source(module, module, api, Map.of())
                        .lines()
                        .filter(line -> line.strip().startsWith("public ") && !line.contains("LAYOUT"))
                        .map(line -> line.replaceAll(" _*[\\w$]+([,)])", "$1"))
                        .sorted()
                        .toList());
                view.add("left out: " + api.leftOut().keySet());
                views.put(file.getParent().getFileName().toString(), view);
            }
        }
        return views;
    }

    @ParameterizedTest
    @CsvSource({"Values, false, long twice(long)", "Words, true, long[] doubled(long[])"})
    void everyContainerGivesTheSameSignatures(String module, boolean cpp, String sample) throws Exception {
        Tools.need("linux", "x86-64", "zig", "x86_64-w64-mingw32-g++", "aarch64-linux-gnu-g++");
        copy(CORPUS);
        bundle("gcc", "linux-x86_64,linux-aarch64,windows-x86_64", "", module);
        List<String> expected = javaViews("gcc", module).get("linux-x86_64-glibc");
        assertThat(String.join("\n", expected)).contains(sample);
        assertViews("gcc", module, 3, expected);
        if (!cpp || ALL_RUNTIMES) {
            String targets = cpp ? "macos-aarch64" : ZIG_TARGETS;
            bundle("zig", targets, "zig", module);
            assertViews("zig", module, targets.split(",", -1).length, expected);
        }
    }

    private void assertViews(String compiler, String module, int platforms, List<String> expected) throws IOException {
        Map<String, List<String>> views = javaViews(compiler, module);
        assertThat(views.keySet()).hasSize(platforms);
        views.forEach((platform, view) ->
                assertThat(view).as(compiler + " for " + platform).containsExactlyElementsOf(expected));
    }

    @Test
    void zigsLibrariesAreReproducibleAndNeedOnlyAnOldSystem() throws Exception {
        Tools.need("linux", "zig");
        copy(CORPUS);
        bundle("one", ZIG_TARGETS, "zig cc", "Values");
        bundle("other", ZIG_TARGETS, "zig cc", "Values");
        for (Path file : filesUnder(root.resolve("one"))) {
            assertThat(file)
                    .hasSameBinaryContentAs(
                            root.resolve("other").resolve(root.resolve("one").relativize(file)));
            assertThat(Files.readString(file, ISO_8859_1)).as(file.toString()).doesNotContain(temp.toString());
        }
        for (String arch : List.of("x86_64", "aarch64")) {
            String versions = start("readelf", "-V", inBundle("one", "Values", "linux-" + arch + "-glibc/libValues.so"))
                    .ok();
            assertThat(Pattern.compile("GLIBC_2\\.(\\d+)")
                            .matcher(versions)
                            .results()
                            .map(version -> Integer.parseInt(version.group(1))))
                    .isNotEmpty()
                    .allMatch(minor -> minor <= 17);
        }
        assertThat(start(
                                "llvm-objdump",
                                "--macho",
                                "--private-headers",
                                inBundle("one", "Values", "macos-aarch64/libValues.dylib"))
                        .ok())
                .contains("LC_CODE_SIGNATURE", "minos 11.0");

        // Only on Apple silicon does a narrow number on the stack need a shim.
        for (String platform : List.of("macos-aarch64", "linux-aarch64-glibc")) {
            Api api = ApiReader.read(Files.readAllBytes(inBundle("one", "Values", platform + "/signatures")));
            assertThat(api.members().stream()
                            .filter(member -> member instanceof Member.Function function
                                    && !function.shim().isEmpty())
                            .map(Member::name))
                    .containsExactlyElementsOf(platform.startsWith("macos") ? List.of("narrow") : List.of());
        }

        // A program with musl loads its library.
        write(
                "load-it.c",
                "#include <dlfcn.h>\nint main(int n, char **words) { return ((int (*)(int, int))dlsym(dlopen(words[1], RTLD_NOW), \"add\"))(40, 2); }");
        start("musl-gcc", "load-it.c", "-o", "load-it").ok();
        start(root.resolve("load-it"), inBundle("one", "Values", "linux-x86_64-musl/libValues.so"))
                .exits(42);
    }

    @Test
    void underZigAFunctionMayAskForALaterProcessor() throws Exception {
        Tools.need("zig");
        write("Wide.c", """
        #include <immintrin.h>
        __attribute__((target("avx512f"))) int sum(const void *p) { return _mm512_reduce_add_epi32(_mm512_loadu_si512(p)); }
        """);
        bundle("out", "macos-x86_64", "zig", "Wide");
        assertThat(javaViews("out", "Wide").get("macos-x86_64")).anyMatch(line -> line.contains("int sum("));
    }

    @Test
    void zigIsAnOrdinaryCompiler() throws Exception {
        Tools.need("zig");
        set("compiler", "zig cc");
        write("Fast.c", """
#include <assert.h>
#include <limit.h>
#define NO_CONSTANT rand()
#define TWICE (2 * LIMIT)
#ifdef NDEBUG
#error as with gcc, assert must be on
#endif
int f(void) { return TWICE; }
""");
        write("late/limit.h", "#define LIMIT 1");
        set("include_dirs", List.of(root.resolve("early"), root.resolve("late")));
        assertThat(f()).isEqualTo(2);
        assertThat(load("Fast").call("TWICE")).isEqualTo(2);
        assertThat(leftOut()).containsKey("NO_CONSTANT");
        write("early/limit.h", "#define LIMIT 5");
        assertThat(f()).as("in spite of zig's own cache").isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "wine | | 4 bytes, and a Tally 24",
                "wine | zig | 4 bytes, and a Tally 24",
                "wine | clang --target=x86_64-w64-mingw32 | 4 bytes, and a Tally 24",
                "arm | | 8 bytes, and a Tally 40"
            })
    void aJarFromThisMachineRunsOnAnother(String system, String compiler, String sizes) throws Exception {
        assumeTrue(ALL_RUNTIMES || !"zig".equals(compiler), "zig links for Windows only with -Dall");
        Tools.need("linux", "x86-64", "zig", "clang", "x86_64-w64-mingw32-g++", "aarch64-linux-gnu-g++");
        copy(CORPUS);
        if (compiler != null) {
            // Debian's clang does not find MinGW's libgcc by itself.
            Path gcc = Path.of(start("x86_64-w64-mingw32-gcc", "-print-libgcc-file-name")
                            .ok())
                    .getParent();
            write(
                    "Values.build.toml",
                    "[[rule]]\nwhen = { os = 'windows' }\ncompiler = '" + compiler + "'\nlibrary_dirs = ['" + gcc
                            + "']\n");
        }
        environment.put(
                "ZIG_GLOBAL_CACHE_DIR",
                Objects.toString(
                        System.getenv("ZIG_GLOBAL_CACHE_DIR"),
                        Host.CURRENT.cacheHome().resolveSibling("zig").toString()));
        cli(
                        "package",
                        "--target",
                        system.equals("wine") ? "linux-x86_64,windows-x86_64" : "linux-aarch64",
                        "-o",
                        "app.jar",
                        "Main.java")
                .ok();
        environment.put("XDG_CACHE_HOME", Objects.toString(System.getenv("XDG_CACHE_HOME"), ""));
        assertThat(start(
                                Run.CHECKOUT.resolve(".ci/emulate"),
                                system,
                                "-Dnativeimport.mode=prebuilt",
                                "-jar",
                                root.resolve("app.jar"))
                        .ok())
                .isEqualTo(Files.readString(CORPUS.resolve("expected.txt")) + "long has " + sizes);
    }
}
