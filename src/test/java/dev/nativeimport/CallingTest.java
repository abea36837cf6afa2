package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.config.Settings;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.support.Workspace;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallingTest extends Workspace {
    @ParameterizedTest
    @CsvSource({"gcc, -gdwarf-5", "gcc, -gdwarf-4", "clang, -gdwarf-5", "clang, -gdwarf-4"})
    void everyScalarStringArrayAndPointerCrosses(String compiler, String dwarf) throws Exception {
        useCompiler(compiler);
        set("compile_args", dwarf);
        write("demo/Fast.c", """
                #include <math.h>
                #include <stdbool.h>
                #include <stdint.h>
                #include <string.h>
                enum level { LOW = -1, HIGH = 7 };
                bool negate(bool b) { return !b; }
                int widen(unsigned char c) { return c; }
                uint16_t u16(uint16_t x) { return x; }
                uint32_t u32(uint32_t x) { return x; }
                uint64_t u64(uint64_t x) { return x; }
                signed char s8(signed char x) { return x; }
                float half(float x) { return x / 2; }
                double root(double x) { return sqrt(x); }
                enum level flip(enum level l) { return l == LOW ? HIGH : LOW; }
                const char *echo(const char *s) { return s; }
                size_t length(const char *s) { return strlen(s); }
                void twice(int *xs, int n) { while (n--) xs[n] *= 2; }
                void scribble(const int *xs) { *(int *)xs = 9; }
                int same(const double *a, double *b) { *b = 5; return a == b; }
                void invert(bool *flags) { *flags = !*flags; }
                void fill(void *p, int n) { memset(p, 7, n); }
                long *cell(int null) { static long value = 11; return null ? 0 : &value; }
                int new(int class, int _) { return class - _; }
                int hashCode(void) { return 3; }
                long random(void) { return 4; }
                long viaOwnRandom(void) { return random(); }
                static int hidden(void) { return 0; }
                long double wide(long double x) { return x + hidden(); }
                """);
        java("""
                assertThat(demo.Fast.negate(false)).isTrue();
                assertThat(demo.Fast.widen(200)).isEqualTo(200);
                assertThat(demo.Fast.widen(-56)).isEqualTo(200);
                assertThatIllegalArgumentException().isThrownBy(() -> demo.Fast.widen(256)).withMessageContaining("parameter c of widen");
                assertThat(demo.Fast.u16(65535)).isEqualTo(65535);
                assertThat(demo.Fast.u32(-1)).isEqualTo(4294967295L);
                assertThatIllegalArgumentException().isThrownBy(() -> demo.Fast.u32(1L << 32));
                assertThat(demo.Fast.u64(-2)).isEqualTo(-2);
                assertThat(demo.Fast.s8((byte) -3)).isEqualTo((byte) -3);
                assertThat(demo.Fast.half(3)).isEqualTo(1.5f);
                assertThat(demo.Fast.root(9)).isEqualTo(3);
                assertThat(demo.Fast.flip(demo.Fast.HIGH())).isEqualTo(demo.Fast.LOW()).isEqualTo(-1);
                for (String text : new String[] {"a🐝b", "", null, "é".repeat(50_000)}) assertThat(demo.Fast.echo(text)).isEqualTo(text);
                assertThatIllegalArgumentException().isThrownBy(() -> demo.Fast.echo("a\\0b")).withMessageContaining("NUL");
                assertThat(demo.Fast.length(arena.allocateFrom("four"))).isEqualTo(4);
                int[] xs = {1, 2}, many = new int[100_000];
                many[99_999] = 4;
                demo.Fast.twice(xs, 2);
                demo.Fast.twice(many, many.length);
                demo.Fast.scribble(xs);
                demo.Fast.twice(MemorySegment.ofArray(xs), 1);
                assertThat(xs).containsExactly(4, 4);
                assertThat(many[99_999]).isEqualTo(8);
                double[] one = {0};
                assertThat(demo.Fast.same(one, one)).isEqualTo(1);
                assertThat(one).containsExactly(5);
                boolean[] flags = {false};
                demo.Fast.invert(flags);
                assertThat(flags).containsExactly(true);
                byte[] bytes = new byte[3];
                demo.Fast.fill(MemorySegment.ofArray(bytes), 2);
                demo.Fast.fill(null, 0);
                assertThat(bytes).containsExactly(7, 7, 0);
                assertThat(demo.Fast.cell(0).toArray(JAVA_LONG)).containsExactly(11);
                assertThat(demo.Fast.cell(1).byteSize()).isZero();
                assertThatIllegalArgumentException().isThrownBy(() -> demo.Fast.twice(arena.allocate(1), 1));
                Arena closed = Arena.ofConfined();
                MemorySegment gone = closed.allocate(8);
                closed.close();
                assertThatIllegalStateException().isThrownBy(() -> demo.Fast.fill(gone, 1));
                assertThat(demo.Fast.new_(5, 1) + demo.Fast.hashCode_()).isEqualTo(7);
                assertThat(demo.Fast.viaOwnRandom()).isEqualTo(4);
                assertThat(demo.Fast.class.getMethods()).extracting("name").doesNotContain("hidden", "wide");
                assertThatThrownBy(() -> NativeImport.module(demo.Fast.class).call("wide", 1.0)).hasMessageContaining("long double");
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void inlinedClonedAndAliasedFunctionsAreBoundOnceWithTheirNames(String compiler) throws Exception {
        useCompiler(compiler);
        write("Fast.c", """
                int square(int side) { return side * side; }
                int sum(int n) { return square(n) + square(n + 1); }
                int area(int) __attribute__((alias("square")));
                #ifdef __x86_64__
                __attribute__((target_clones("avx2", "default")))
                #endif
                int cloned(int value) { return value + 1; }
                """);
        java("""
                assertThat(Fast.sum(1) + Fast.area(3) + Fast.cloned(1)).isEqualTo(16);
                assertThat(Fast.class.getDeclaredMethods()).extracting(m -> m.getName() + " " + m.getParameters()[0].getName())
                    .containsExactlyInAnyOrder("square side", "sum n", "area side", "cloned value");
                """);
    }

    @Test
    void declaredMethodsAreCheckedOneByOne() throws Exception {
        write("Fast.c", """
                #include <stdlib.h>
                double approx_pi(int n) { return n; }
                long big(long x) { return x; }
                unsigned char top(void) { return 200; }
                int first(const char *s, const void *more) { return s[0] + *(const int *)more; }
                """);
        write("Fast.java", """
                class Fast {
                  static final double EARLY = approxPi(3);
                  static native double approxPi(int n);
                  native long big(int narrower);
                  static native int big(long tooNarrowAResult);
                  static native byte top();
                  static native int first(byte[] s, int[] more);
                  static native int abs(int fromTheHeader);
                  static native void missing();
                }
                """);
        java("""
                assertThat(Fast.EARLY).isEqualTo(3);
                assertThatThrownBy(() -> Fast.big(1L)).isInstanceOf(BindingException.class).hasMessageContainingAll("int big(long)", "long int big(long int x)");
                assertThat(new Fast().big(-5)).isEqualTo(-5);
                assertThat(Fast.top()).isEqualTo((byte) 200);
                assertThat(Fast.first(new byte[] {1}, new int[] {2})).isEqualTo(3);
                assertThat(Fast.abs(-4)).isEqualTo(4);
                assertThatThrownBy(Fast::missing).isInstanceOf(BindingException.class).hasMessageContaining("no function missing");
                """);
    }

    interface Kernels {
        int addTwo(int a, int b);

        String wrong(int a);

        default int addThree(int a, int b, int c) {
            return addTwo(addTwo(a, b), c);
        }
    }

    @Test
    void inlineSourceIsCalledByNameAndThroughInterfaces() {
        NativeModule module = importer()
                .compile(
                        "c",
                        "int add_two(int a, int b) { return a + b; } int wrong(int a) { return a; } double half(double x) { return x / 2; }"
                                + " int applyAsInt(int x) { return -x; } struct p { int x; } origin(void) { return (struct p){4}; }");
        assertThat(module.call("add_two", 1, 2L)).isEqualTo(3);
        assertThat(module.call("half", 3)).isEqualTo(1.5);
        assertThat(module.call("origin")).isEqualTo(Map.of("x", 4));
        assertThat(module.as(Kernels.class).addThree(1, 2, 3)).isEqualTo(6);
        assertThat(module.as(IntUnaryOperator.class).applyAsInt(2)).isEqualTo(-2);
        assertThatThrownBy(() -> module.as(Kernels.class).wrong(1)).isInstanceOf(BindingException.class);
        assertThatThrownBy(() -> module.call("add_two", 1))
                .isInstanceOf(BindingException.class)
                .hasMessageContaining("int add_two(int a, int b)");
        assertThatThrownBy(() -> module.call("add_two", "1", 2)).isInstanceOf(BindingException.class);
        assertThatThrownBy(() -> module.call("add_two", 1L << 40, 2)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> module.call("add_twp")).hasMessageContaining("Did you mean add_two?");
        assertThatThrownBy(() -> importer().compile("cobol", "")).isInstanceOf(ConfigException.class);
    }

    @Test
    void errorsReachTheCallerAsThemselvesAndAreNotSticky() throws Exception {
        write("Fast.c", "int f(void) { return }");
        write("Fast.java", "class Fast { static native int f(); }");
        java("""
                assertThatThrownBy(Fast::f).isInstanceOfSatisfying(BuildException.class, e -> {
                  assertThat(e.diagnostics()).contains("Fast.c:1:");
                  assertThat(e.command()).contains("-c");
                });
                write("Fast.c", "int gone(void); int f(void) { return gone(); }");
                assertThatThrownBy(Fast::f).isInstanceOf(BuildException.class).hasMessageContaining("gone");
                write("Fast.c", "int f(void) { return 1; }");
                assertThat(Fast.f()).isEqualTo(1);
                """);
    }

    @Test
    void twoModulesKeepTheirOwnHelpers() throws Exception {
        write("A.c", "int helper(void) { return 1; } int f(void) { return helper(); }");
        write("B.c", "int helper(void) { return 2; } int f(void) { return helper(); }");
        set("optimize", "debug");
        assertThat(List.of(load("A").call("f"), load("B").call("f"))).containsExactly(1, 2);
    }

    @Test
    void theFirstRootWinsAndTwoSourcesInOneAreAnError() throws Exception {
        write("Fast.c", "int f(void) { return 1; }");
        set("path", write("../second/Fast.c", "int f(void) { return 2; }").getParent());
        assertThat(f()).isEqualTo(1);
        write("Fast.cpp", "");
        assertThatThrownBy(this::f).isInstanceOf(ConfigException.class).hasMessageContainingAll("Fast.c ", "Fast.cpp");
        assertThatThrownBy(() -> load("Fats"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("Did you mean Fast?");
        assertThatThrownBy(() -> importer().classLoader().loadClass("Nothing"))
                .isInstanceOf(ClassNotFoundException.class);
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

    @Test
    void warningsShowOnce() throws Exception {
        write("Fast.c", "#warning mind the gap\nint f(void) { return 1; }");
        f();
        assertThat(messages()).containsOnlyOnce("warning: #warning mind the gap");
        f();
        assertThat(messages()).isEmpty();
    }

    @Test
    void criticalCallsGetArraysUncopiedAndNoCallbacks() throws Exception {
        write("Fast.c", """
                // nativeimport: critical = ["*"]
                void scribble(const int *xs) { if (xs) *(int *)xs = 9; }
                int each(int (*f)(void)) { return f(); }
                """);
        java("""
                int[] xs = {1};
                Fast.scribble(xs);
                Fast.scribble((int[]) null);
                assertThat(xs).containsExactly(9);
                assertThatThrownBy(() -> Fast.each(() -> 1)).isInstanceOf(BindingException.class).hasMessageContaining("critical");
                """);
    }
}
