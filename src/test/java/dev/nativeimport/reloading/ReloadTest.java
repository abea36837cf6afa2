package dev.nativeimport.reloading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.NativeModule;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Platform;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReloadTest extends Workspace {

    @Test
    void anEditInsideAFunctionRunsNoProbeAndNoSecondCompile() throws Exception {
        countCompiles("");
        String source =
                "#define N 1\nstruct b { int i : 3; }; int g(struct b b) { return b.i; } int f(void) { return %d; }";
        write("Fast.c", source.formatted(1));
        NativeModule module = load("Fast");
        compilerRuns();
        write("Fast.c", source.formatted(2));
        assertThat(module.reload()).isTrue();
        assertThat(compilerRuns()).hasSize(2);
    }

    /** {@code -Dreloads=1000} makes a long run, which prints its memory. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void callersNeverGoBackToAnOlderVersion(boolean unload) throws Exception {
        set("unload", unload);
        write(
                "Fast.c",
                "#include \"n.h\"\nint f(void) { return N; } int g(const char *s) { for (volatile int i = 0; i < 999; i++); return N; }");
        write("n.h", "#define N 0");
        int reloads = Tools.rounds("reloads", 15);
        java("""
                AtomicInteger newest = new AtomicInteger();
                Callable<Object> caller = () -> {
                  while (newest.get() < %1$d) {
                    int before = newest.get(), first = Fast.f(), second = Fast.g("x");
                    assertThat(before <= first && first <= second).isTrue();
                    newest.accumulateAndGet(second, Math::max);
                    Thread.yield();
                  }
                  return null;
                };
                try (var threads = Executors.newFixedThreadPool(2)) {
                  List<Future<Object>> callers = List.of(threads.submit(caller), threads.submit(caller));
                  Fast.f();
                  for (int n = 1; n <= %1$d; n++) {
                    write("n.h", "#define N " + n);
                    assertThat(NativeImport.module(Fast.class).reload()).isTrue();
                    assertThat(Fast.f()).isEqualTo(n);
                  }
                  for (Future<Object> each : callers) each.get();
                }
                """.formatted(reloads));
        assertMappedVersions(unload ? 1 : reloads + 1);
        if (reloads > 100) {
            System.out.println("unload=" + unload + " "
                    + Files.readAllLines(Path.of("/proc/self/status")).stream()
                            .filter(line -> line.startsWith("VmRSS"))
                            .toList());
        }
    }

    /** Only Linux lists them. */
    private void assertMappedVersions(int count) throws IOException {
        if (Platform.os().equals("linux")) {
            assertThat(Files.readAllLines(Path.of("/proc/self/maps")).stream()
                            .filter(line -> line.contains(cache.toString()))
                            .map(line -> line.substring(line.indexOf('/')))
                            .distinct())
                    .hasSize(count);
        }
    }

    @Test
    void aCallInProgressFinishesOnTheOldVersionWhichIsThenUnloaded() throws Exception {
        Tools.need("cc -fopenmp");
        set("unload", true);
        String source =
                "// nativeimport: parallel = true\nint f(void (*during)(void)) { int n = 0;\n#pragma omp parallel num_threads(2) reduction(+ : n)\nn++;\nduring(); return n; }";
        write("Fast.c", source);
        NativeModule module = load("Fast");
        write("Fast.c", "int f(void (*during)(void)) { return 7; }");
        // The old version reloads the module from inside its call, and returns its number of threads.
        assertThat(module.call("f", (Runnable) module::reload)).isEqualTo(2);
        assertThat(module.call("f", (Object) null)).isEqualTo(7);
        assertMappedVersions(1);
    }

    @Test
    void reloadsWithNoChangeCostNothing() throws Exception {
        Tools.need("linux");
        write("Fast.c", "int f(void) { return 1; }");
        NativeModule module = load("Fast");
        module.reload();
        settle();
        int descriptors = Folders.list(Path.of("/proc/self/fd")).size();
        int threads = Thread.activeCount();
        assertThat(IntStream.range(0, 2000).filter(_ -> module.reload())).isEmpty();
        assertMappedVersions(1);
        assertThat(Folders.list(Path.of("/proc/self/fd"))).hasSizeLessThanOrEqualTo(descriptors);
        assertThat(Thread.activeCount()).isLessThanOrEqualTo(threads);
    }

    @Test
    void watchReloadsOncePerSaveAndSurvivesErrors() throws Exception {
        set("watch", true);
        Path source = write("Fast.c", "int f(void) { return 1; }");
        NativeModule module = load("Fast");
        BlockingQueue<Object> events = new LinkedBlockingQueue<>();
        module.onReload(() -> events.add(module.call("f")));
        module.onFailure(events::add);

        replace(write("Fast.tmp", "int f(void) { return 2; }"), source);
        assertThat(events.poll(1, TimeUnit.MINUTES)).isEqualTo(2);
        write("new.h", "#error broken");
        write("Fast.c", "#include \"new.h\"\n");
        Files.writeString(source, "int f(void) { return N; }", StandardOpenOption.APPEND);
        assertThat(events.poll(1, TimeUnit.MINUTES)).isInstanceOf(BuildException.class);
        StringBuilder said = new StringBuilder();
        Run.until(() -> said.append(messages()).toString().contains("keeps running"), said::toString);
        write("new.h", "#define N 3");
        assertThat(events.poll(1, TimeUnit.MINUTES)).isEqualTo(3);
        assertThat(said).contains("reloaded Fast in ", "new.h:1");
    }
}
