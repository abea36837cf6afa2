package dev.nativeimport.freshness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.host.Platform;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StalenessTest extends Workspace {
    @BeforeEach
    void count() throws IOException {
        countCompiles("");
    }

    /** Checks that a change gives a new result, and that the run after it starts no compiler. */
    private void rebuildsTo(int value) throws IOException {
        assertThat(f()).isEqualTo(value);
        assertThat(compilerRuns()).isNotEmpty();
        assertThat(f()).isEqualTo(value);
        assertThat(compilerRuns()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "with space", "it's \"quoted\" #1 $x", "größe [1]*"})
    void aNestedHeaderCountsInAnyFolder(String folder) throws Exception {
        root = root.resolve(Platform.isWindows() ? folder.replaceAll("[\"*]", "") : folder);
        write("Fast.c", "#include \"a.h\"\nint f(void) { return N; }");
        write("a.h", "#include \"deep/b.h\"");
        write("deep/b.h", "#define N 1");
        rebuildsTo(1);
        write("deep/b.h", "#define N 2");
        rebuildsTo(2);
        useCompiler("clang");
        assertThat(f()).isEqualTo(2);
        write("deep/b.h", "#define N 3");
        assertThat(f()).isEqualTo(3);
    }

    @Test
    void aSystemHeaderAFlagAndTheCompilerCount() throws Exception {
        write("system/n.h", "#define N 1\n#ifndef M\n#define M 0\n#endif");
        write(
                "Fast.c",
                "// nativeimport: compile_args = ['-isystem', 'system']\n#include <n.h>\nint f(void) { return N + M; }");
        rebuildsTo(1);
        write("system/n.h", "#define N 2\n#ifndef M\n#define M 0\n#endif");
        rebuildsTo(2);
        if (!Platform.isWindows()) {
            countCompiles("set -- -DM=10 \"$@\"");
            rebuildsTo(12);
        }
        set("define_macros", "M=20");
        rebuildsTo(22);
    }

    @Test
    void aStaticLibraryAndOneThatShadowsItCount() throws Exception {
        write(
                "Fast.c",
                "// nativeimport: libraries = ['n']\n// nativeimport: library_dirs = ['first', 'second']\nint n(void); int f(void) { return n(); }");
        int value = 0;
        for (String folder : List.of("second", "second", "first")) {
            write(folder + "/n.txt", "int n(void) { return " + ++value + "; }");
            start("cc", "-fPIC", "-c", "-xc", folder + "/n.txt", "-o", "n.o").ok();
            start("ar", "rcs", folder + "/libn.a", "n.o").ok();
            rebuildsTo(value);
        }
    }

    @Test
    void contentDecidesAndNotTimes() throws Exception {
        Path source = write("Fast.c", "int f(void) { return 1; }");
        FileTime time = Files.getLastModifiedTime(source);
        rebuildsTo(1);
        Files.setLastModifiedTime(write("Fast.c", "int f(void) { return 2; }"), time);
        rebuildsTo(2);
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(9999)));
        assertThat(f()).isEqualTo(2);
        write("Fast.c", "int f(void) { return 1; }");
        assertThat(f()).isEqualTo(1);
        assertThat(compilerRuns()).isEmpty();
    }

    @Test
    void aNewHeaderShadowsAnOldOneOrSatisfiesHasInclude() throws Exception {
        write("Fast.c", """
                // nativeimport: include_dirs = ["early", "late"]
                #include "n.h"
                #include <iso646.h>
                #define WANTED "wanted.h"
                int f(void) { return N
                #if __has_include(<sub/extra.h>)
                + 10
                #endif
                #if __has_include(WANTED)
                + 100
                #endif
                #ifdef SHADOWED
                + 1000
                #endif
                ; }
                """);
        String[][] steps = {
            {"late/n.h", "#define N 1", "1"},
            {"early/n.h", "#define N 2", "2"},
            {"n.h", "#define N 3", "3"},
            {"late/sub/extra.h", "", "13"},
            {"wanted.h", "", "113"},
            {"late/iso646.h", "#define SHADOWED", "1113"}
        };
        for (String[] step : steps) {
            write(step[0], step[1]);
            rebuildsTo(Integer.parseInt(step[2]));
        }
        Files.delete(root.resolve("late/sub/extra.h"));
        rebuildsTo(1103);
    }

    @Test
    void whatTheDepFileListsCounts() throws Exception {
        write(
                "Fast.c",
                "__asm__(\".data\\nfirst: .incbin \\\"data/n.bin\\\"\\n.text\"); extern const char byte __asm__(\"first\") __attribute__((visibility(\"hidden\"))); int f(void) { return byte; }");
        write("data/n.bin", new byte[] {1});
        if (!Platform.isWindows()) {
            Files.createSymbolicLink(root.resolve("data/loop"), root);
        }
        write("Fast.cdep", "\uFEFF# data\r\n\r\n  data/**/*.bin  # all\r\nmissing.txt\r\n");
        rebuildsTo(1);
        assertThat(messages()).containsOnlyOnce("Fast.cdep:4: " + root.resolve("missing.txt") + " does not exist");
        write("data/n.bin", new byte[] {2});
        rebuildsTo(2);
        // No tool reads these, so only the list can make them count.
        Path extra = write("data/deep/new.bin", "");
        rebuildsTo(2);
        write("data/deep/new.bin", "edited");
        rebuildsTo(2);
        write("data/other.bin", "");
        Files.delete(extra);
        rebuildsTo(2);
    }

    @Test
    void editingOneOfTwentyHelpersCompilesOne() throws Exception {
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
    void aSaveDuringTheCompileIsNotMissed() throws Exception {
        countCompiles(
                "case \"$*\" in *' -c '*) if [ ! -e saved ]; then gcc \"$@\"; touch saved; echo '#define N 2' > n.h; exit; fi;; esac");
        write("n.h", "#define N 1\n");
        write("Fast.c", "#include \"n.h\"\nint f(void) { return N; }");
        rebuildsTo(2);
    }

    @Test
    void copiesOfAProjectShareACacheAndRunTheirOwnCode() throws Exception {
        Path first = root;
        for (int n = 1; n <= 2; n++) {
            root = first.resolve("copy" + n);
            write("Fast.c", "#include \"n.h\"\nint f(void) { return N; }");
            write("n.h", "#define N " + n);
            rebuildsTo(n);
        }
        root = first.resolve("copy1");
        assertThat(f()).isEqualTo(1);
        assertThat(compilerRuns()).isEmpty();
    }

    @Test
    void javaClassesFollowTheirSourcesAndTheirModules() throws Exception {
        write("Fast.c", "int f(void) { return 1; }");
        write("Limit.java", "class Limit { static final int N = 1; }");
        write(
                "User.java",
                "public class User { public String toString() { return \"limit \" + Limit.N + \", f \" + Fast.f(); } }");
        Callable<String> user = () -> {
            restart();
            return importer()
                    .classLoader()
                    .loadClass("User")
                    .getConstructor()
                    .newInstance()
                    .toString();
        };
        assertThat(user.call()).isEqualTo("limit 1, f 1");
        write("Limit.java", "class Limit { static final int N = 2; }");
        write("Fast.c", "double f(void) { return 1; }");
        assertThat(user.call()).isEqualTo("limit 2, f 1.0");
        write("Fast.java", "class Fast { static String f() { return \"Java\"; } }");
        assertThat(user.call()).isEqualTo("limit 2, f Java");
    }

    /** After any history, a cached build must give what a build from nothing gives. {@code -Dsteps=1000} makes a long run. */
    @Test
    void randomHistoriesAgreeWithBuildsFromNothing() throws Exception {
        Random random = new Random(3);
        Path kept = cache;
        write("late/n.h", "#define N 0");
        for (int step = 0; step < Tools.rounds("steps", 30); step++) {
            int value = random.nextInt(3);
            String header = List.of("n.h", "early/n.h", "early/optional.h").get(random.nextInt(3));
            switch (step == 0 ? 0 : random.nextInt(7)) {
                case 0 ->
                    write(
                            "Fast.c",
                            "// nativeimport: include_dirs = ['early', 'late']\n#include \"n.h\"\n#ifndef M\n#define M 0\n#endif\nint f(void) { return "
                                    + value
                                    + " + 10 * N + 100 * M\n#if __has_include(<optional.h>)\n+ 1000\n#endif\n; }");
                case 1 -> write(header, "#define N " + value);
                case 2 -> Files.deleteIfExists(root.resolve(header));
                case 3 -> write("late/n.h", "#define N " + value);
                case 4 -> write("Fast.build.toml", "define_macros = ['M=" + value + "']");
                case 5 -> set("optimize", List.of("native", "portable", "debug").get(value));
                default -> {
                    settle();
                    for (Path file : filesUnder(kept)) {
                        if (random.nextInt(4) == 0) {
                            damage(file, List.of(Damage.values()).get(value));
                        }
                    }
                }
            }
            cache = temp.resolve("empty");
            Object expected = f();
            settle();
            delete(cache);
            cache = kept;
            assertThat(f()).as("step " + step).isEqualTo(expected);
        }
    }
}
