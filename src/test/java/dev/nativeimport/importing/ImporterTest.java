package dev.nativeimport.importing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.Importer;
import dev.nativeimport.NativeImport;
import dev.nativeimport.NativeModule;
import dev.nativeimport.config.Settings;
import dev.nativeimport.support.Workspace;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Importers, and the modules in them, do not get in each other's way. */
class ImporterTest extends Workspace {

    @Test
    void twoModulesKeepTheirOwnHelpers() throws Exception {
        write("A.c", "int helper(void) { return 1; } int f(void) { return helper(); }");
        write("B.c", "int helper(void) { return 2; } int f(void) { return helper(); }");
        set("optimize", "debug");
        assertThat(List.of(load("A").call("f"), load("B").call("f"))).containsExactly(1, 2);
    }

    @Test
    void installsNestAndWhatIsLoadedOutlivesThem() throws Exception {
        write("Fast.c", "int f(void) { return N; }");
        write("Later.c", "int f(void) { return N; }");
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        set("define_macros", "N=1");
        NativeModule outer = load("Fast");
        NativeModule inner;
        try (Importer nested = NativeImport.install(
                Settings.builder().set("define_macros", List.of("N=2")).build())) {
            assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(nested.classLoader());
            inner = nested.load("Later");
        }
        assertThat(load("Later").call("f")).isEqualTo(1);
        restart();
        assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(before);
        assertThat(List.of(outer.call("f"), inner.call("f"))).containsExactly(1, 2);
    }

    @Test
    void twoHundredVirtualThreadsShareOneBuild() throws Exception {
        countCompiles("");
        write("Fast.c", "#include <string.h>\nint f(const char *s) { return strlen(s); }");
        ClassLoader loader = importer().classLoader();
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            List<Callable<Object>> calls = IntStream.range(0, 200)
                    .<Callable<Object>>mapToObj(i -> () -> Class.forName("Fast", true, loader)
                            .getMethod("f", String.class)
                            .invoke(null, "x".repeat(i)))
                    .toList();
            assertThat(threads.invokeAll(calls, 60, TimeUnit.SECONDS).stream().map(Future::resultNow))
                    .isEqualTo(IntStream.range(0, 200).boxed().toList());
        }
        assertThat(compiles()).isOne();
    }
}
