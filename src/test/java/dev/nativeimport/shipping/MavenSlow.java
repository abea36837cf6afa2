package dev.nativeimport.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.cache.Release;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class MavenSlow extends MavenProject {
    @Test
    void springBootAndShade() throws Exception {
        copyFixture("boot");
        maven("package").ok();
        assertThat(entries("app/target/app-1.0.jar"))
                .contains("BOOT-INF/lib/nativeimport-" + Release.VERSION + ".jar")
                .noneMatch(name -> name.matches(".*(jmustache|caffeine|picocli|tomlj|error_prone).*"));
        write("more/Extra.c", "int f(void) { return 4; }");
        assertThat(jvm(NATIVE_ACCESS, "-Dnativeimport.path=more", "-jar", "app/target/app-1.0.jar", "Extra")
                        .ok())
                .contains(
                        "mustache: []",
                        "own: 9, private: Point[x=1, y=2] 3 hidden.inside.Fast",
                        "demo.Risky crashed with SIGSEGV",
                        "isolated: 5",
                        "generated: 4");
        // The renamed class's bundle comes first, under the name of the application's own.
        String classPath = "private/target/private-1.0.jar:app/target/app-1.0.jar.original:" + Run.JAR;
        assertThat(jvm(NATIVE_ACCESS, "-Dnativeimport.mode=source", "-cp", classPath, "demo.Plain")
                        .ok())
                .isEqualTo("9 Point[x=1, y=2] 3 hidden.inside.Fast 5");
        environment.put("PATH", "");
        assertThat(jvm(NATIVE_ACCESS, "-cp", classPath, "demo.Plain").ok())
                .isEqualTo("9 Point[x=1, y=2] 3 hidden.inside.Fast 5");

        assertThat(jvm(NATIVE_ACCESS, "-jar", "private/target/private-1.0-boot.jar")
                        .ok())
                .isEqualTo("Point[x=1, y=2] 3 hidden.inside.Fast");

        assertThat(entries("whole/target/whole-1.0.jar"))
                .contains("inside/ni/Linkage.class", "META-INF/nativeimport/inside.apart.Away/module.properties");
        Run whole = jvm(NATIVE_ACCESS, "-cp", "whole/target/whole-1.0.jar", "demo.Whole")
                .exits(1);
        assertThat(whole.out()).isEqualTo("8 6 2");
        assertThat(whole.err())
                .contains("hidden.inside.Fast was bundled as demo.Fast, but", "is that of another source");
        environment.remove("PATH");
        assertThat(jvm(NATIVE_ACCESS, "-Dnativeimport.mode=source", "-cp", "whole/target/whole-1.0.jar", "demo.Whole")
                        .exits(1)
                        .out())
                .isEqualTo("8 6 2");
    }

    @Test
    void kotlin() throws Exception {
        copyFixture("kotlin");
        assertThat(maven("process-classes").ok())
                .contains(
                        "Native modules: 6, of which generated: 2",
                        "[WARNING] the external functions of demo.StrayKt are not bound to demo.Stray. Begin their file with @file:JvmName(\"Stray\").",
                        "[WARNING] the external functions in the companion object of demo.Lost are not bound. Mark them @JvmStatic.")
                .doesNotContain("companion object of demo.Shared");
        Path library = temp.resolve("repository/org/jetbrains/kotlin/kotlin-stdlib/2.4.21/kotlin-stdlib-2.4.21.jar");
        assertThat(jvm(NATIVE_ACCESS, "-cp", Run.JAR + ":target/classes:" + library, "demo.MainKt")
                        .ok())
                .isEqualTo("[11, 12, 13, 14]");
    }

    @Test
    void mavenMayRunOnAnOlderJava() throws Exception {
        environment.put("JAVA_HOME", Tools.olderJdk().toString());
        copy(Run.CHECKOUT.resolve("examples/maven"));
        assertThat(maven("test").ok()).contains("Tests run: 3, Failures: 0");
        // A goal that is called alone has no toolchain selected.
        write("none.xml", "<toolchains/>");
        assertThat(maven("-q", "-t", "none.xml", "-gt", "none.xml", "nativeimport:generate")
                        .exits(1)
                        .out())
                .contains("nativeimport needs a JDK 25 or later. Maven runs on Java")
                .doesNotContain("class file version", "Exception:");
        write(
                "one.xml",
                "<toolchains><toolchain><type>jdk</type><configuration><jdkHome>" + Run.JDK
                        + "</jdkHome></configuration></toolchain></toolchains>");
        assertThat(maven("-t", "one.xml", "nativeimport:generate").ok())
                .contains("Native modules: 2, of which generated: 1");
    }

    @Test
    void whatCannotWorkGetsAWarning() throws Exception {
        copy(Run.CHECKOUT.resolve("examples/maven"));
        Files.move(root.resolve("src/main/native/demo/Bits.c"), root.resolve("src/main/java/demo/Bits.c"));
        write(
                "src/main/java/demo/Alone.java",
                "package demo; class Alone { @dev.nativeimport.Fallback static void f() {} }");
        write("src/main/java/demo/Jni.java", "package demo; class Jni { static native void f(); }");
        edit("pom.xml", "release>25<", "release>24<");
        edit(
                "pom.xml",
                "<goal>test-bundle</goal></goals>",
                "</goals></execution><execution><id>typo</id><goals><goal>generate</goal></goals><configuration><sourceDirectory>nativ</sourceDirectory></configuration>");
        assertThat(maven("process-classes").ok())
                .contains(
                        "[WARNING] the project compiles for Java 24, and generated classes need 25.",
                        "[WARNING] demo.Stats is compiled for Java 24",
                        "[WARNING] demo.Bits has no module, since " + root.resolve("src/main/java/demo/Bits.c")
                                + " is not under",
                        "[WARNING] demo.Alone has no module, so its @Fallback methods will always run their Java.",
                        "[WARNING] the sourceDirectory " + root.resolve("nativ") + " does not exist")
                .doesNotContain("demo.Jni");
    }
}
