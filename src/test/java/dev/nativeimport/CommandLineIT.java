package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class CommandLineIT extends Workspace {
    @Test
    void runPassesArgumentsInputAndStatusAndAWarmStartIsLean() throws Exception {
        countCompiles("");
        environment.put("LC_ALL", "C");
        write("nativeimport.toml", "exclude = ['old']\npkg_config = []");
        write("demo/Fast.c", "#include <stdio.h>\nconst char *echo(const char *s) { printf(\"C\\n\"); return s; }");
        write("util/Text.java", "package util; public class Text { public static final String BEE = \"a🐝b\"; }");
        write("demo/Main.java", """
                /* a; licence */ package demo;
                public class Main {
                  public static void main(String[] args) throws Exception {
                    System.out.println(String.join("|", args) + IO.readln());
                    System.out.println(Fast.echo(util.Text.BEE).equals(util.Text.BEE));
                    System.exit(7);
                  }
                }
                """);
        Run cold = cli("run", "demo/Main.java", "--help", "@a b").type("!").exits(7);
        assertThat(cold.toString()).isEqualTo("--help|@a b!\nC\ntrue\n");
        compilerRuns();
        cli("run", "demo/Main.java").exits(7);
        List<Object> before =
                filesUnder(cache).stream().<Object>map(Host.CURRENT::stamp).toList();
        jvm("-Xlog:class+load:file=" + temp.resolve("classes"), "-jar", Run.JAR, "run", "demo/Main.java")
                .exits(7);
        assertThat(compilerRuns()).isEmpty();
        assertThat(filesUnder(cache).stream().<Object>map(Host.CURRENT::stamp)).isEqualTo(before);
        assertThat(Files.readAllLines(temp.resolve("classes")))
                .filteredOn(Pattern.compile("shaded|ProcessBuilder |javac|java.util.logging|MessageDigest |toolchain.c")
                        .asPredicate())
                .isEmpty();
    }

    @Test
    void mistakesGetAMessageAndAStatusAndNoStackTrace() throws Exception {
        write("Fast.c", "int f(void) { return }");
        write("Main.java", "void main() { Fast.f(); }");
        write("Typo.java", "void main() { nope(); }");
        write("Throws.java", "void main() { throw new IllegalStateException(); }");
        assertThat(cli("run", "Main.java").exits(1).err()).contains("Fast.c:1:").doesNotContain("\tat ");
        assertThat(cli("run", "Typo.java").exits(1).err())
                .contains("Typo.java:1: error")
                .doesNotContain("\tat ");
        assertThat(cli("run", "Throws.java").exits(1).err()).endsWith("at Throws.main(Throws.java:1)");
        assertThat(cli("build").exits(1).out()).isEmpty();
        write("app/demo/Wide.c", "long double f(void) { return 0; }");
        write("app/demo/Main.java", "package demo; class Main { void main() { Wide.f(); } }");
        write("my-lib.c", "");
        assertThat(cli("run", "app/demo/Main.java").exits(1).err()).contains("demo.Wide.f is left out: long double");
        assertThat(cli("explain", "app/demo/Wide.c").ok()).startsWith("demo.Wide is fresh");
        assertThat(cli("build", "my-lib.c").exits(2).err()).contains("aliases");
        for (String wrong : List.of(
                "", "biuld", "run", "run Nope.java", "run --set verbos=1 Main.java", "inspect Nope", "generate")) {
            assertThat(cli((Object[]) (wrong.isEmpty() ? new String[0] : wrong.split(" ", -1)))
                            .exits(2)
                            .toString())
                    .startsWith("\nnativeimport: ")
                    .doesNotContain("\tat ");
        }
        assertThat(cli("run", "--help").ok()).contains("--watch", "--cache-dir");
        assertThat(jvm("-Dos.name=Windows 11", "-jar", Run.JAR, "build")
                        .exits(1)
                        .err())
                .contains("need Linux");
    }

    @Test
    void reportsTellWhatIsThereAndWhyItIsStale() throws Exception {
        write("demo/n.h", "#define N 1");
        write(
                "demo/Fast.c",
                "// nativeimport: after_clean = ['touch', 'cleaned']\n#include \"n.h\"\nint f(int a) { return N; }\nlong double wide(void) { return 0; }");
        environment.put("NATIVEIMPORT_DEFINE_MACROS", "A=1");
        assertThat(jvm(
                                "-Dnativeimport.define_macros=A=2",
                                "-jar",
                                Run.JAR,
                                "inspect",
                                "--set",
                                "define_macros=A=3",
                                "demo/Fast.c")
                        .ok())
                .containsSubsequence(
                        "int f(int a)",
                        "int N",
                        "wide: long double",
                        "[\"A=1\"]    (NATIVEIMPORT_DEFINE_MACROS)",
                        "(-Dnativeimport.define_macros)",
                        "(--set)",
                        "Fast.c:1)");
        cli("generate", "-d", "../generated").ok();
        assertThat(temp.resolve("generated/demo/Fast.java")).content().contains("public static int f(int a)");
        assertThat(cli("explain", "demo.Fast").ok()).contains("is fresh", "-shared");
        write("demo/n.h", "#define N 2");
        assertThat(cli("explain", "demo.Fast").ok()).contains("is stale", "n.h changed");
        assertThat(cli("build", "-v", "--set", "inplace=true", "--set", "keep_temps=true")
                        .exits(0)
                        .err())
                .contains("n.h changed", "kept temporary files");
        assertThat(root.resolve("demo/libFast.so")).exists();
        assertThat(cli("build", "-v", "--set", "force=true").exits(0).err()).contains("force is set", " -c ");
        assertThat(cli("doctor").ok()).contains("JDK: ", "gcc", "= 42");
        Path foreign = write("../cache/notes.txt", "mine");
        cli("clean").ok();
        assertThat(filesUnder(cache))
                .contains(foreign)
                .allMatch(file -> file.equals(foreign) || file.endsWith("CACHEDIR.TAG"));
        assertThat(Folders.list(root.resolve("demo")))
                .extracting(file -> file.getFileName().toString())
                .containsExactly("Fast.c", "cleaned", "n.h");
    }

    @Test
    void installAndTheAgentGiveDeclaredClassesTheirBodies() throws Exception {
        write("classes/lib/Fast.c", "int f(void) { return 1; }");
        write("classes/Near.c", "int f(void) { return 2; }");
        write("classes/Main.c", "int own(void) { return 3; }");
        write(
                "Fast.java",
                "package lib; public class Fast { public static native int f(); @dev.nativeimport.Fallback public int f(int n) { return n > 0 ? n : 0; } }");
        write("Main.java", """
                class Near { static native int f(); }
                class Jni { static native int f(); }
                public class Main {
                  static native int own();
                  public static void main(String[] args) throws Exception {
                    if (args.length > 0) dev.nativeimport.NativeImport.install();
                    System.out.print(args.length > 1 ? new lib.Fast().f(9) : "" + lib.Fast.f() + Near.f() + (args.length == 0 ? own() : ""));
                    try { Jni.f(); } catch (UnsatisfiedLinkError e) { System.out.print(" untouched"); }
                  }
                }
                """);
        String classPath = javac("Fast.java", "Main.java");
        Run installed = jvm("--enable-native-access=ALL-UNNAMED", "-cp", classPath, "Main", "install");
        assertThat(installed.ok()).isEqualTo("12 untouched");
        assertThat(installed.err())
                .contains("Main cannot get its native methods", "-javaagent")
                .hasLineCount(1);
        assertThat(jvm("--enable-native-access=ALL-UNNAMED", "-javaagent:" + Run.JAR, "-cp", "classes", "Main")
                        .exits(0)
                        .toString())
                .isEqualTo("123 untouched\n");
        environment.putAll(Map.of(
                "PATH", "", "NATIVEIMPORT_CACHE_DIR", temp.resolve("empty").toString()));
        Run fallback = jvm("--enable-native-access=ALL-UNNAMED", "-cp", classPath, "Main", "install", "fallback");
        assertThat(fallback.ok()).isEqualTo("9 untouched");
        assertThat(fallback.err()).containsOnlyOnce("lib.Fast runs its Java fallback: cannot find cc");
    }

    @Test
    void watchReloadsARunningProgramAndRunsItAgain() throws Exception {
        write("Fast.c", "int f(void) { return 1; }");
        write(
                "Main.java",
                "void main() throws Exception { IO.println(\"began \" + Fast.f()); while (Fast.f() == 1) Thread.sleep(10); IO.println(\"saw \" + Fast.f()); }");
        Run run = cli("run", "--watch", "Main.java").await("began 1");
        write("Fast.c", "int f(void) { return 2; }");
        run.await("saw 2").await("waiting for a change");
        write("Fast.c", "int f(void) { return 3; }");
        run.await("began 3");
        write("Main.java", "void main() { IO.println(\"new Java\"); }");
        run.await("new Java");
    }

    @Test
    void anIsolatedChildPrintsInOrderAndDiesWithItsParent() throws Exception {
        write(
                "Fast.c",
                "// nativeimport: isolate = true\n#include <stdio.h>\nvoid spin(void) { printf(\"spinning\"); for (;;); }");
        write("Main.java", "void main() { IO.print(\"before \"); Fast.spin(); }");
        Run run = cli("run", "Main.java").await("before spinning");
        ProcessHandle child = run.process.children().findFirst().orElseThrow();
        Path folder = Path.of(
                List.of(child.info().arguments().orElseThrow()).reversed().get(1));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                .isEqualTo("rwx------");
        run.process.destroyForcibly();
        // Where nothing reaps orphans, a dead one stays listed, with no command.
        Run.until(() -> child.info().command().isEmpty() && !Files.exists(folder), child::toString);
    }
}
