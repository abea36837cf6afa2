package dev.nativeimport;

import dev.nativeimport.support.Workspace;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CallbacksTest extends Workspace {
    @BeforeEach
    void module() throws IOException {
        write("Fast.c", """
                // nativeimport: errno = ["fail_with"]
                // nativeimport: owned = { copy = "release", plain = "free" }
                #include <errno.h>
                #include <pthread.h>
                #include <stdarg.h>
                #include <stdio.h>
                #include <stdlib.h>
                #include <string.h>
                typedef int (*Op)(int);
                typedef struct { int x; double y; } P;
                struct ops { Op op; int n; };
                static Op kept;
                int apply(Op op, int x) { return op(x); }
                int spelled(int (*op)(int)) { return op(1) + op(2); }
                double mapped(P (*f)(P, const char *), const char *(*name)(void)) { return f((P){1, 2}, name()).y; }
                int through(struct ops o) { return o.op(o.n); }
                void keep(Op op) { kept = op; }
                int fire(int x) { return kept(x); }
                static int negate(int x) { return -x; }
                Op get(int real) { return real ? negate : 0; }
                int is_negate(Op op) { return op == negate; }
                static void *run(void *op) { return (void *)(long)((Op)op)(20); }
                int on_thread(Op op) { pthread_t t; void *r; pthread_create(&t, 0, run, op); pthread_join(t, &r); return (long)r; }
                int fail_with(int e) { if (e) errno = e; return e; }
                int released;
                char *copy(const char *s) { return s ? strdup(s) : 0; }
                char *plain(void) { return strdup("p"); }
                void release(char *s) { released++; free(s); }
                int format(char *out, const char *f, ...) { va_list a; va_start(a, f); int n = vsprintf(out, f, a); va_end(a); return n; }
                """);
    }

    @Test
    void lambdasAreCalledNestedAndFromNativeThreads() throws Exception {
        java("""
                assertThat(Fast.apply(x -> Fast.apply(y -> x * y, 3), 2)).isEqualTo(6);
                Fast.Op twice = x -> 2 * x;
                assertThat(Fast.spelled(twice)).isEqualTo(6);
                assertThat(Fast.mapped((p, s) -> new Fast.P(0, p.x() + p.y() + s.length()), () -> "four")).isEqualTo(7);
                assertThat(Fast.through(new Fast.ops(twice, 4))).isEqualTo(8);
                assertThat(Fast.on_thread(twice)).isEqualTo(40);
                assertThat(Fast.get(1).apply(5)).isEqualTo(-5);
                assertThat(Fast.is_negate(Fast.get(1))).isOne();
                assertThat(Fast.get(0)).isNull();
                assertThat(NativeImport.module(Fast.class).call("apply", (java.util.function.IntUnaryOperator) x -> x + 1, 1)).isEqualTo(2);
                """);
    }

    @Test
    void exceptionsReachTheJavaCallerAndLateCallsAreReported() throws Exception {
        java("""
                RuntimeException boom = new IllegalStateException("boom");
                AtomicInteger calls = new AtomicInteger();
                assertThatThrownBy(() -> Fast.spelled(x -> { calls.incrementAndGet(); throw boom; })).isSameAs(boom);
                assertThat(calls).hasValue(1);
                assertThatThrownBy(() -> Fast.on_thread(x -> { throw boom; })).isSameAs(boom);
                assertThatThrownBy(() -> Fast.apply(x -> Fast.apply(y -> { throw boom; }, x), 1)).isSameAs(boom);
                Fast.keep(x -> x);
                assertThatThrownBy(() -> Fast.fire(1)).hasMessageContaining("Op.allocate(lambda, arena)");
                try (Arena life = Arena.ofConfined()) {
                  Fast.keep(Fast.Op.allocate(x -> 10 / x, life));
                  assertThatThrownBy(() -> Fast.fire(0)).isInstanceOf(ArithmeticException.class);
                  assertThat(Fast.fire(5)).isEqualTo(2);
                }
                assertThatThrownBy(() -> Fast.fire(1)).hasMessageContaining("allocate");
                """);
    }

    @Test
    void manyLambdasShareAFewStubs() throws Exception {
        write("Seen.c", "long address(int (*op)(int)) { return (long)op + op(0); }");
        java("""
                Set<Long> stubs = new HashSet<>();
                for (int i = 0; i < 200_000; i++) { int n = i; stubs.add(Seen.address(x -> n) - n); }
                assertThat(stubs).hasSizeLessThan(20);
                """);
    }

    @Test
    void variadicsErrnoAndOwnedResults() throws Exception {
        java("""
                byte[] out = new byte[99];
                int n = Fast.format(out, "%d %ld %.1f %.1f %s %c %d %p", (short) -1, 1L << 40, 1.5f, 2.5, "é", 'x', true, null);
                assertThat(new String(out, 0, n)).isEqualTo("-1 1099511627776 1.5 2.5 é x 1 (nil)");
                assertThatIllegalArgumentException().isThrownBy(() -> Fast.format(out, "%d", List.of()));
                assertThat(Fast.copy("text") + Fast.copy((String) null) + Fast.plain() + Fast.released()).isEqualTo("textnullp1");
                try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
                  List<Callable<Boolean>> tasks = new ArrayList<>();
                  for (int i = 1; i < 100; i++) { int e = i; tasks.add(() -> {
                    Fast.fail_with(e);
                    Thread.sleep(1);
                    return NativeImport.errno() == e && Fast.fail_with(0) + NativeImport.errno() == 0;
                  }); }
                  assertThat(threads.invokeAll(tasks)).allMatch(Future::resultNow);
                }
                """);
    }
}
