package dev.nativeimport.caching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.Importer;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.host.Platform;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import dev.nativeimport.targets.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CacheFaultsIT extends Workspace {
    @BeforeEach
    void program() throws IOException {
        write("Fast.c", "int f(void) { return 1; }");
        write("Main.java", "void main() { do IO.println(Fast.f()); while (IO.readln() != null); }");
    }

    @Test
    void eightJvmsOnAnEmptyCacheCompileOnce() throws Exception {
        countCompiles("");
        List<Run> runs = new ArrayList<>();
        while (runs.size() < 8) {
            runs.add(cli("run", "Main.java"));
        }
        for (Run run : runs) {
            assertThat(run.ok()).isEqualTo("1");
        }
        assertThat(compiles()).isOne();
    }

    @Test
    void aWaiterSaysSoAndGetsTheBuildersErrorWhileOtherModulesGoOn() throws Exception {
        countCompiles("case \"$*\" in *Fast.c*) touch began; while [ ! -e go ]; do sleep 0.05; done;; esac");
        write("Fast.c", "broken");
        write("Other.c", "");
        Run builder = cli("build", "Fast");
        Run.until(() -> Files.exists(root.resolve("began")), builder::toString);
        Run waiter = cli("build", "Fast").await("waiting for another process to build Fast");
        cli("build", "Other").ok();
        write("go", "");
        assertThat(List.of(builder.exits(1).err(), waiter.exits(1).err())).allMatch(text -> text.contains("Fast.c:1:"));
        assertThat(compilerRuns()).filteredOn(line -> line.contains("Fast.c")).hasSize(1);
    }

    @Test
    void aRunningProgramSurvivesRebuildsTrimmingAndCleaning() throws Exception {
        Run running = cli("run", "Main.java").await("1");
        Path library = Path.of(cli("build").ok());
        write("Fast.c", "int f(void) { return 2; }");
        Path unused = Path.of(cli("build").ok());
        write("Fast.c", "int f(void) { return 3; }");
        assertThat(Path.of(cli("build", "--set", "cache_size=1KB").ok())).exists();
        // Only Linux tells which files other processes have loaded.
        if (Platform.os().equals("linux")) {
            assertThat(library).exists();
        }
        assertThat(unused).doesNotExist();
        cli("clean").ok();
        assertThat(running.type("").ok()).isEqualTo("1\n1");
    }

    /** {@code -Dkills=100} makes a long run. */
    @Test
    void aBuilderMayBeKilledAtAnyMoment() throws Exception {
        Random random = new Random(5);
        countCompiles("touch began");
        for (int n = 0; n < Tools.rounds("kills", 3); n++) {
            write("Fast.c", "#define N " + n + "\nint f(void) { return N; }");
            Files.deleteIfExists(root.resolve("began"));
            Run victim = cli("build");
            Run.until(() -> Files.exists(root.resolve("began")), victim::toString);
            Thread.sleep(random.nextInt(400));
            victim.process.destroyForcibly().waitFor();
            assertThat(cli("run", "Main.java").ok()).isEqualTo("" + n);
        }
    }

    @Test
    void aCacheThatOthersCanWriteIsRefused() throws Exception {
        Tools.need("unix");
        Files.setPosixFilePermissions(Files.createDirectory(cache), PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThatThrownBy(this::f)
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll(cache.toString(), "chmod 700");
    }

    @Test
    void aCacheThatCannotBeMadeIsRefused() {
        cache = root.resolve("Fast.c/cache");
        assertThatThrownBy(this::f).isInstanceOf(ConfigException.class).hasMessageContaining("cache_dir");
    }

    @Test
    void anotherUsersCacheIsRefusedAndTheirSettingsAreIgnored() throws Exception {
        Tools.need("unix");
        Tools.need(Files.getAttribute(root, "unix:uid").equals(0), "only root can give a folder away");
        cache = Files.setAttribute(Files.createDirectory(temp.resolve("theirs")), "unix:uid", 4242);
        assertThatThrownBy(this::f).hasMessageContaining("belongs to another user");
        cache = temp.resolve("ours");
        Files.setAttribute(write("../nativeimport.toml", "before_build = ['false']"), "unix:uid", 4242);
        assertThat(f()).isEqualTo(1);
    }

    @Test
    void damagedFilesAreMisses() throws Exception {
        cli("run", "Main.java").ok();
        survives(Target.ofHost().sharedLibrary("Fast"), Damage.HALVED);
        survives(Target.ofHost().sharedLibrary("Fast"), Damage.ZEROED);
        survives("classes|signatures|.*\\.o", Damage.HALVED);
        survives(".*", Damage.HALVED);
    }

    private void survives(String names, Damage how) throws Exception {
        List<Path> files = filesUnder(cache).stream()
                .filter(file -> file.getFileName().toString().matches(names))
                .toList();
        assertThat(files).as(names).isNotEmpty();
        for (Path file : files) {
            damage(file, how);
        }
        assertThat(cli("run", "Main.java").ok()).isEqualTo("1");
    }

    /** Runs the program with faults that a preloaded library puts into the C library: they need no mount. */
    private Run runWith(String fault) throws Exception {
        Tools.need("linux");
        if (!Files.exists(temp.resolve("faults.so"))) {
            Path source = Path.of(CacheFaultsIT.class.getResource("faults.c").toURI());
            start("gcc", "-shared", "-fPIC", source, "-o", "../faults.so").ok();
        }
        environment.putAll(Map.of(
                "LD_PRELOAD",
                temp.resolve("faults.so").toString(),
                "FAULT",
                fault,
                "FAULT_FOLDER",
                cache.toString(),
                "FAULT_STILL_NEEDED",
                Run.JDK.resolve("lib/libsyslookup.so").toString()));
        return cli("run", "Main.java");
    }

    @Test
    void theFileSystemMayBeFullReadOnlyOrWithoutLocks() throws Exception {
        assertThat(runWith("full").exits(1).err())
                .contains("No space left", "cache_dir")
                .doesNotContain("\tat ");
        assertThat(runWith("no locks").ok()).isEqualTo("1");
        write("Fast.c", "int f(void) { return 1; }");
        assertThat(runWith("full").ok()).isEqualTo("1");
        assertThat(runWith("noexec").exits(1).err()).contains("failed to map segment", "noexec", "cache_dir");
    }

    @Test
    void eachKindOfProcessorGetsItsOwnEntry() throws Exception {
        countCompiles("");
        write("../cache/cpuinfo", "model : another\nflags : few\n");
        for (int expected : new int[] {2, 0}) {
            runWith("none").ok();
            runWith("other processor").ok();
            assertThat(compiles()).isEqualTo(expected);
        }
    }

    @Test
    void aFloodFromTheCompilerKeepsItsBeginningAndItsEnd() throws Exception {
        countCompiles(
                "case \"$*\" in *' -c '*) printf 'first \\377\\n' >&2; head -c 9000000 /dev/zero | tr '\\0' x >&2; echo last >&2; exit 1;; esac");
        assertThatThrownBy(this::f)
                .isInstanceOfSatisfying(
                        BuildException.class,
                        e -> assertThat(e.diagnostics().replaceAll("x{9,}", "x"))
                                .startsWith("first")
                                .endsWith("last"));
    }

    @Test
    void anInterruptEndsAHangingCompilerAndItsChildren() throws Exception {
        countCompiles("case \"$*\" in *' -c '*) sleep 600 & echo $! > pid.tmp; mv pid.tmp pid; wait;; esac");
        Importer importer = importer();
        FutureTask<Object> load = new FutureTask<>(() -> importer.load("Fast"));
        Thread thread = Thread.ofPlatform().start(load);
        Run.until(() -> Files.exists(root.resolve("pid")), load::toString);
        ProcessHandle grandchild = ProcessHandle.of(
                        Long.parseLong(Files.readString(root.resolve("pid")).strip()))
                .orElseThrow();
        thread.interrupt();
        assertThatThrownBy(load::get).hasMessageContaining("interrupted");
        Run.until(() -> grandchild.info().command().isEmpty(), grandchild::toString);
    }
}
