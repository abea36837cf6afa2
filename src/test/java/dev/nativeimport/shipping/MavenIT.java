package dev.nativeimport.shipping;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class MavenIT extends MavenProject {
    private static final String EXECUTIONS = "<executions>\n          <execution>\n            <goals><goal>generate";

    private void copyTheExample() throws IOException {
        copy(Run.CHECKOUT.resolve("examples/maven"));
    }

    @Test
    void theExampleIsTestedEditedAndShipped() throws Exception {
        Tools.need("cc --coverage", "gcov");
        copyTheExample();
        write("src/main/native/demo/Gone.c", "int f(void) { return 1; }");
        assertThat(maven("package", "-Dnativeimport.coverage=true", "-DforkCount=2")
                        .ok())
                .contains("Tests run: 3, Failures: 0", "making 99 samples")
                .doesNotContain("Corrupted");
        assertThat(Files.readAllLines(root.resolve("target/nativeimport-reports/lcov.info")))
                .filteredOn(line -> line.startsWith("SF:"))
                .hasSize(3);

        assertThat(root.resolve("target/compile_commands.json"))
                .content()
                .contains("main/native/demo/Stats.c", "main/native/demo/Bits.c", "test/native/demo/Samples.c");

        // An edit is picked up without Maven.
        Path source = root.resolve("src/main/native/demo/Stats.c");
        Files.writeString(source, Files.readString(source).replace("sum / n", "sum"));
        assertThat(jvm(NATIVE_ACCESS, "-cp", Run.JAR + ":target/classes", "demo.Main")
                        .ok())
                .contains("mean 10.0", "(source");

        // The jar has nothing of a deleted module, and no path of this machine.
        assertThat(root.resolve("target/classes/demo/Gone.class")).exists();
        Files.delete(root.resolve("src/main/native/demo/Gone.c"));
        // As the first release left a project.
        delete(root.resolve("target/maven-status/nativeimport"));
        maven("package", "-DskipTests").ok();
        assertThat(filesUnder(root.resolve("target")))
                .noneMatch(file -> file.toString().contains("Gone"));
        try (ZipFile jar = new ZipFile(root.resolve("target/demo-1.0.jar").toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                assertThat((entry + new String(jar.getInputStream(entry).readAllBytes(), ISO_8859_1))
                                .matches("(?s).*(Gone|Samples|" + temp + ").*"))
                        .as(entry.getName())
                        .isFalse();
            }
        }
        // Every broken module is reported, and the others are still generated.
        Files.writeString(source, "int broken(void) { return }");
        Path alsoBroken = write("src/main/native/demo/Worse.c", "int worse(void) { return }");
        write("src/main/native/demo/Zed.c", "");
        assertThat(maven("-q", "compile").exits(1).out())
                .contains("[ERROR] " + source + ":[1,", "[ERROR] " + alsoBroken + ":[1,");
        assertThat(root.resolve("target/generated-sources/nativeimport/demo"))
                .isDirectoryContaining("glob:**/Zed.java")
                .isDirectoryContaining("glob:**/Stats.java");
        // The jar needs no compiler.
        environment.put("PATH", "");
        assertThat(jvm(NATIVE_ACCESS, "-cp", Run.JAR + ":target/demo-1.0.jar", "demo.Main")
                        .exits(0)
                        .toString())
                .contains("mean 10.0", "3 bits", "(prebuilt, version 1.0")
                .doesNotContainIgnoringCase("warning");
    }

    @Test
    void thePluginBundlesForOtherPlatforms() throws Exception {
        Tools.need("x86_64-w64-mingw32-gcc");
        copyTheExample();
        edit(
                "pom.xml",
                EXECUTIONS,
                "<configuration><targets><target>windows-x86_64</target></targets></configuration>" + EXECUTIONS);
        write("src/main/native/demo/Wide.c", "struct wide { long n; }; long get(struct wide w) { return w.n; }");
        assertThat(maven("package").ok()).contains("bundled demo.Bits for windows-x86_64", "Tests run: 3, Failures: 0");
        assertThat(root.resolve("target/classes/META-INF/nativeimport/demo.Wide/windows-x86_64/Wide.module.dll"))
                .exists();
        assertThat(root.resolve("target/generated-sources/nativeimport/demo/Wide.java"))
                .content()
                .contains("runsOn(\"windows-x86_64\")");
    }

    @Test
    void eachExecutionCleansOnlyItsOwnOutput() throws Exception {
        copyTheExample();
        String second = "<execution><id>more</id><goals><goal>generate</goal><goal>bundle</goal></goals>"
                + "<configuration><sourceDirectory>src/more</sourceDirectory></configuration></execution>";
        edit("pom.xml", EXECUTIONS, EXECUTIONS.replace("<executions>", "<executions>" + second));
        write("src/more/demo/More.c", "int more(void) { return 1; }");
        write("src/main/native/demo/Gone.c", "int f(void) { return 1; }");
        write("src/more/demo/Moving.c", "int moving(void) { return 2; }");
        write("src/main/resources/META-INF/nativeimport/other.Given/module.properties", "format=1");
        maven("package", "-Dmaven.test.skip").ok();
        assertThat(entries("target/demo-1.0.jar")).containsAll(shipped("Stats", "Bits", "More", "Moving", "Gone"));
        assertThat(root.resolve("target/generated-test-sources/nativeimport")).doesNotExist();

        Files.move(root.resolve("src/more/demo/Moving.c"), root.resolve("src/main/native/demo/Moving.c"));
        write("src/more/demo/Stats.c", "");
        assertThat(maven("-q", "compile").exits(1).out()).contains("demo.Stats has two sources, in two executions");
        Files.delete(root.resolve("src/more/demo/Stats.c"));

        edit("pom.xml", second, "");
        Files.delete(root.resolve("src/main/native/demo/Gone.c"));
        maven("package", "-DskipTests").ok();
        assertThat(entries("target/demo-1.0.jar"))
                .containsAll(shipped("Stats", "Bits", "Moving"))
                .contains("META-INF/nativeimport/other.Given/module.properties")
                .noneMatch(name -> name.matches(".*(More|Gone|Samples).*"));
    }

    private static List<String> shipped(String... modules) {
        return Stream.of(modules)
                .flatMap(name -> Stream.of(
                        "demo/" + name + ".class", "META-INF/nativeimport/demo." + name + "/module.properties"))
                .toList();
    }
}
