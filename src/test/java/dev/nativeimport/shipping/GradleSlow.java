package dev.nativeimport.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Builds examples/gradle with Debian's {@code gradle}, and with Gradle 9 as {@code gradle9}. */
class GradleSlow extends MavenProject {
    private static final Path EXAMPLE = Run.CHECKOUT.resolve("examples/gradle");
    private static final String JAR = "build/libs/demo-1.0.jar";
    private static final String NATIVE = "src/main/native/demo/";
    private static final String JAVA = "src/main/java/demo/";

    private final List<String> command = new ArrayList<>();

    @Test
    void debiansGradleBuildsTheExample() throws Exception {
        use("gradle");
        copyTheExampleWithout("kotlin.gradle.kts");
        buildTwice();
        editEachInput();
        changeTheModules();
    }

    /** Both scripts share one daemon, which takes long to warm up. */
    @Test
    void gradle9BuildsTheExampleFromEitherScript() throws Exception {
        use("gradle9", "--configuration-cache", "--warning-mode=fail");
        copyTheExampleWithout("kotlin.gradle.kts");
        buildTwice();
        changeTheModules();

        root = Files.createDirectory(temp.resolve("kotlin"));
        command.add("-Pkotlin");
        copyTheExampleWithout("build.gradle");
        buildTwice();
        editEachInput();
        changeTheModules();
    }

    private void use(String gradle, String... options) throws IOException {
        Tools.need("cc", gradle);
        write("../gradle/gradle.properties", "org.gradle.jvmargs=-Xms1g -Xmx1g -XX:MetaspaceSize=400m");
        environment.put("GRADLE_USER_HOME", temp.resolve("gradle").toString());
        environment.put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        command.addAll(List.of(gradle, "--console=plain", "-Dmaven.repo.local=" + temp.resolve("repository")));
        command.addAll(List.of(options));
    }

    @AfterEach
    void stopTheDaemon() throws Exception {
        if (!command.isEmpty()) {
            start(command.getFirst(), "--stop").ok();
        }
    }

    private void buildTwice() throws Exception {
        write(NATIVE + "Gone.c", "struct gone { int n; }; int get(struct gone g) { return g.n; }");
        String log = gradle("jar", "test", "run");
        assertThat(log).contains("mean 2.33\n", "3 bits (prebuilt, version 1.0");
        Path report = root.resolve("build/test-results/test/TEST-demo.NativeTest.xml");
        assertThat(Files.exists(report) ? Files.readString(report) : log)
                .containsAnyOf("tests=\"2\" skipped=\"0\" failures=\"0\"", "OK (2 tests)");
        assertThat(entries(JAR)).contains("demo/Gone.class", "META-INF/nativeimport/demo.Gone/");
        assertThat(gradle("jar", "test")).containsPattern("(\\d+) actionable tasks: \\1 up-to-date");
    }

    private void editEachInput() throws Exception {
        edit(JAVA + "Main.java", " bits ", " ones ");
        write(JAVA + "other/Other.java", "package demo.other; class Other {}");
        assertThat(shipped("compileJava")).contains("3 ones");
        edit(NATIVE + "rounding.h", "round(", "ceil(");
        assertThat(shipped("generateNative", "bundleNative")).contains("mean 2.34\n");
        edit("nativeimport.toml", "100", "10");
        assertThat(shipped("generateNative", "bundleNative")).contains("mean 2.4\n");
        edit(JAVA + "Bits.java", "countOnes", "CountOnes");
        edit(JAVA + "Main.java", "countOnes", "CountOnes");
        assertThat(shipped("generateNative", "compileJava", "bundleNative")).contains("3 ones");
    }

    /** One module is edited, one goes, one comes, and one that was generated is now declared. */
    private void changeTheModules() throws Exception {
        edit(NATIVE + "Bits.c", "(word)", "(~word)");
        Files.delete(root.resolve(NATIVE + "Gone.c"));
        write(NATIVE + "Added.c", "int the_answer(void) { return 42; }");
        write(JAVA + "Added.java", "package demo; class Added { static native int theAnswer(); }");
        write(JAVA + "Stats.java", "package demo; class Stats { static native double Mean(double[] values, int n); }");
        edit(
                JAVA + "Main.java",
                "Stats.mean(new double[] {1, 2, 4}",
                "Stats.Mean(new double[] {Added.theAnswer(), 0, 0}");
        assertThat(shipped("generateNative", "compileJava", "bundleNative")).startsWith("mean 14.0\n61 ");
        assertThat(entries(JAR)).doesNotHaveDuplicates().noneMatch(name -> name.matches(".*(Gone|Stats\\$).*"));
    }

    private void copyTheExampleWithout(String script) throws IOException {
        for (Path file : filesUnder(EXAMPLE)) {
            String name = EXAMPLE.relativize(file).toString();
            if (!name.equals(script) && !name.matches("(build|\\.\\w+)/.*")) {
                write(name, Files.readAllBytes(file));
            }
        }
    }

    private String gradle(String... tasks) throws Exception {
        return start(Stream.concat(command.stream(), Stream.of(tasks)).toArray())
                .ok();
    }

    /** Makes the jar, for which just these other tasks must run, and returns what it prints with no compiler. */
    private String shipped(String... tasks) throws Exception {
        String log = gradle("jar");
        assertThat(Stream.of("generateNative", "compileJava", "bundleNative").filter(task -> ran(task, log)))
                .as(log)
                .containsExactly(tasks);
        environment.put("PATH", "");
        Run run = jvm(NATIVE_ACCESS, "-cp", Run.JAR + ":" + JAR, "demo.Main");
        environment.remove("PATH");
        assertThat(run.ok()).contains("(prebuilt, version 1.0");
        assertThat(run.err()).doesNotContainIgnoringCase("warning");
        return run.out();
    }

    private static boolean ran(String task, String log) {
        return Pattern.compile(":" + task + "(?! UP-TO-DATE)").matcher(log).find();
    }
}
