package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.error.NativeCrashException;
import dev.nativeimport.support.Workspace;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class IsolationTest extends Workspace {
    @AfterEach
    void endChildren() {
        ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
    }

    @Test
    void valuesCrossAndAddressesAreRefused() throws Exception {
        write("Fast.c", """
                // nativeimport: isolate = true
                // nativeimport: errno = ["fail"]
                #include <errno.h>
                #include <unistd.h>
                #define N 4
                struct p { char c; double d[2]; };
                int counter;
                int pid(void) { return getpid(); }
                const char *echo(const char *s) { return s; }
                int twice(long *xs, const long *same, int n) { while (n--) xs[n] *= 2; return xs == same; }
                struct p swap(struct p p) { return (struct p){p.c, {p.d[1], p.d[0]}}; }
                unsigned char narrow(unsigned char c) { return c; }
                void fail(void) { errno = 7; }
                void *address(void) { return 0; }
                void call(void (*f)(void)) {}
                void wait_for(int n) { while (*(volatile int *)&counter != n); }
                """);
        java("""
                assertThat(Fast.pid()).isNotEqualTo(ProcessHandle.current().pid());
                assertThat(Fast.echo("a🐝b") + Fast.echo((String) null) + Fast.N()).isEqualTo("a🐝bnull4");
                long[] xs = new long[100_000];
                xs[99_999] = 2;
                assertThat(Fast.twice(xs, xs, xs.length) + xs[99_999]).isEqualTo(5);
                assertThat(Fast.swap(new Fast.p((byte) 1, new double[] {2, 3})).d()).containsExactly(3, 2);
                assertThatIllegalArgumentException().isThrownBy(() -> Fast.narrow(999));
                Fast.fail();
                assertThat(NativeImport.errno()).isEqualTo(7);
                assertThatThrownBy(Fast::address).isInstanceOf(BindingException.class).hasMessageContaining("another process");
                assertThatThrownBy(() -> Fast.call(() -> {})).isInstanceOf(BindingException.class).hasMessageContaining("callback");
                Thread waiter = Thread.startVirtualThread(() -> Fast.wait_for(5));
                Fast.counter(5);
                waiter.join();
                ProcessHandle old = ProcessHandle.of(Fast.pid()).orElseThrow();
                write("Fast.c", "// nativeimport: isolate = true\\nint counter = 6;");
                NativeImport.module(Fast.class).reload();
                assertThat(Fast.counter()).isEqualTo(6);
                old.onExit().get(1, TimeUnit.MINUTES);
                """);
    }

    @Test
    void crashesBecomeExceptionsWithTheirPlace() throws Exception {
        write("Fast.c", """
                // nativeimport: isolate = true
                // nativeimport: timeout = 1.5
                #include <stdlib.h>
                static void poke(volatile int *p) { *p = 1; }
                void segfault(long p) { poke((int *)p); }
                void give_up(void) { abort(); }
                int recurse(int n) { volatile char a[999]; a[0] = n; return recurse(n + 1) + a[0]; }
                void leave(void) { exit(3); }
                void spin(void) { for (;;); }
                int next(void) { static int n; return ++n; }
                """);
        NativeModule module = load("Fast");
        Map<String, List<String>> expected = Map.of(
                "segfault",
                List.of("SIGSEGV", "poke at", "Fast.c:4"),
                "give_up",
                List.of("SIGABRT", "give_up at", "Fast.c:6"),
                "recurse",
                List.of("stack overflow", "Fast.c:7"),
                "leave",
                List.of("exit(3)", "Fast.c:8"),
                "spin",
                List.of("spin passed its timeout of 1.5 s"));
        expected.forEach((function, words) -> {
            assertThat(module.call("next")).isEqualTo(1);
            assertThatThrownBy(() -> module.call(
                            function, function.matches("segfault|recurse") ? new Object[] {0} : new Object[0]))
                    .isInstanceOf(NativeCrashException.class)
                    .hasMessageContainingAll(words.toArray(String[]::new));
        });
        assertThat(filesUnder(root)).hasSize(1);
    }
}
