package dev.nativeimport.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasuringIT extends Workspace {
    private static final long CALLS_IN_FIB_10 = 177;

    @BeforeEach
    void needsLinux() {
        Tools.need("linux");
    }

    private static Map<String, Long> calls(String table) {
        return Pattern.compile("(?m)^ *(\\d+) .* (\\S+:\\d+\\(.*\\))$")
                .matcher(table)
                .results()
                .collect(Collectors.toMap(row -> row.group(2), row -> Long.valueOf(row.group(1))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void countsAreExactUnderRecursionThreadsExceptionsAndReloads(String compiler) throws Exception {
        Tools.need(compiler + " -fopenmp", compiler.equals("gcc") ? "g++" : "clang++");
        write("Fast.c", """
                // nativeimport: parallel = true
                // nativeimport: no_profile = ["tiny"]
                static int tiny(int x) { return x; }
                static int tiny_too(int x) { return x; }
                __attribute__((no_instrument_function)) static int marked(int x) { return x; }
                int fib(int n) { return n < 2 ? tiny(marked(n)) : fib(n - 1) + fib(n - 2); }
                long spread(void) { long sum = 0;
                #pragma omp parallel for num_threads(3) reduction(+ : sum)
                for (int i = 0; i < 1000000; i++) sum += tiny_too(i);
                return sum; }
                """);
        write("Plus.cpp", """
                #include <vector>
                namespace n { struct S { int get() { throw 1; } }; template <class T> T id(T t) { return t; } }
                int work(int x) { std::vector<int> v(3); return x ? n::id(v[0]) : n::S().get(); }
                """);
        write("Main.java", """
                import dev.nativeimport.*;
                void main() throws Exception {
                  Fast.fib(10);
                  Files.writeString(Path.of("Fast.c"), "\\n", StandardOpenOption.APPEND);
                  NativeImport.module(Fast.class).reload();
                  Fast.fib(10);
                  Fast.spread();
                  try { Plus.work(0); } catch (RuntimeException e) { Plus.work(1); }
                  IO.println("calls of fib: " + NativeImport.module(Fast.class).profile().rows().stream().filter(row -> row.function().equals("fib")).findFirst().get().calls());
                }
                """);
        Run run = jvm(
                "-XX:StartFlightRecording:filename=run.jfr",
                "-Xlog:jfr+startup=off",
                "-jar",
                Run.JAR,
                "profile",
                "-o",
                "out",
                "--set",
                "compiler=" + compiler,
                "--set",
                "unload=true",
                "Main.java");
        assertThat(run.ok()).isEqualTo("calls of fib: " + 2 * CALLS_IN_FIB_10);
        Map<String, Long> calls = calls(run.err());
        calls.keySet().removeIf(name -> name.contains("omp"));
        assertThat(calls)
                .as(run::err)
                .isEqualTo(Map.of(
                        "Fast.c:6(fib)",
                        2 * CALLS_IN_FIB_10,
                        "Fast.c:7(spread)",
                        1L,
                        "Fast.c:4(tiny_too)",
                        1_000_000L,
                        "Plus.cpp:3(work)",
                        2L,
                        "Plus.cpp:2(n::S::get)",
                        1L,
                        "Plus.cpp:2(n::id<int>)",
                        1L));
        assertThat(root.resolve("out/profile.collapsed")).content().containsPattern("(?m)^work;n::id<int> \\d+$");
        assertThat(root.resolve("out/flamegraph.html"))
                .content()
                .contains("n::id&lt;int&gt;")
                .doesNotContain("id<int>", "http");
        assertThat(jdk.jfr.consumer.RecordingFile.readAllEvents(root.resolve("run.jfr")).stream()
                        .map(event -> event.getEventType().getName()))
                .contains(
                        "nativeimport.Build",
                        "nativeimport.CacheHit",
                        "nativeimport.Reload",
                        "nativeimport.ProfileRow");
    }

    @ParameterizedTest
    @CsvSource({"gcc, gcov", "clang, llvm-cov"})
    void coverageAgreesWithPlainGcovAndStartsAfreshEachRun(String compiler, String tool) throws Exception {
        Tools.need(compiler + " --coverage", tool, "gcov");
        write("Fast.c", """
                int f(int n) { // </td><script>alert(1)</script>
                  int sum = 0;
                  for (int i = 0; i < n; i++)
                    sum += i;
                  if (n < 0)
                    sum = -1;
                  return sum;
                }
                """);
        write("Main.java", "void main() { Fast.f(5); }");
        write("plain/main.c", "int f(int); int main(void) { f(5); }");
        start(
                        "sh",
                        "-c",
                        "cd plain && " + compiler + " --coverage -c ../Fast.c && " + compiler
                                + " --coverage main.c Fast.o && ./a.out")
                .ok();
        String listing = start(
                        "sh", "-c", "cd plain && " + (tool.equals("gcov") ? "" : "llvm-cov ") + "gcov -t Fast.gcda")
                .ok();
        List<String> expected = Pattern.compile("(?m)^ *(\\d+|#+)\\*?: *(\\d+):")
                .matcher(listing)
                .results()
                .map(line -> "DA:" + line.group(2) + "," + line.group(1).replace("#####", "0"))
                .toList();
        for (int run = 0; run < 2; run++) {
            assertThat(cli("coverage", "-o", "out", "--set", "compiler=" + compiler, "Main.java")
                            .exits(0)
                            .err())
                    .contains("85.7%  Fast.c");
            assertThat(Files.readAllLines(root.resolve("out/lcov.info")))
                    .filteredOn(line -> line.startsWith("DA:"))
                    .contains("DA:4,5", "DA:6,0")
                    .isEqualTo(expected);
        }
        assertThat(root.resolve("out/index.html"))
                .content()
                .contains("&lt;script&gt;")
                .doesNotContain("<script>");
        assertThat(javax.xml.parsers.DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(root.resolve("out/cobertura.xml").toFile())
                        .getDocumentElement()
                        .getAttribute("lines-covered"))
                .isEqualTo("6");
    }

    @Test
    void cythonIsMeasuredByItsOwnFunctionsAndLines() throws Exception {
        Tools.need("cython", "cc --coverage", "gcov");
        write("Fast.pyx", """
                cdef int square(int x):
                    return x * x
                def total(int n):
                    cdef int i, sum = 0
                    for i in range(n):
                        sum += square(i)
                    if n < 0:
                        sum = -1
                    return sum
                """);
        write("Main.java", "void main() { Fast.total(5); }");
        Run run = cli("coverage", "-o", "out", "--set", "profile=true", "Main.java")
                .exits(0);
        assertThat(calls(run.err())).isEqualTo(Map.of("Fast.pyx:1(square)", 5L, "Fast.pyx:3(total)", 1L));
        assertThat(Files.readAllLines(root.resolve("out/lcov.info")))
                .contains("DA:2,5", "DA:6,5", "DA:8,0", "DA:9,1")
                .filteredOn(line -> line.startsWith("SF:"))
                .containsExactly("SF:" + root.resolve("Fast.pyx"));
    }
}
