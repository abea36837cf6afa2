package dev.nativeimport.shipping;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.cache.Release;
import dev.nativeimport.files.Folders;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class MavenIT extends Workspace {
    /** Returns a local repository with this build in it, and links to everything else in the real one. */
    private Path repository() throws IOException {
        Path repository = Files.createDirectory(temp.resolve("repository"));
        Path real = Path.of(System.getProperty("localRepository"));
        for (Path group : Folders.list(real)) {
            if (!group.endsWith("dev")) {
                Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
            }
        }
        String name = "nativeimport-" + Release.VERSION;
        Path ours = Files.createDirectories(repository.resolve("dev/nativeimport/nativeimport/" + Release.VERSION));
        Files.copy(Run.CHECKOUT.resolve("target/" + name + ".jar"), ours.resolve(name + ".jar"));
        Files.copy(Run.CHECKOUT.resolve("pom.xml"), ours.resolve(name + ".pom"));
        return repository;
    }

    private void copyTheExample() throws IOException {
        copy(Run.CHECKOUT.resolve("examples/maven"));
        environment.putAll(Map.of(
                "JAVA_HOME",
                Run.JDK.toString(),
                "MAVEN_OPTS",
                "-XX:TieredStopAtLevel=1 -Dmaven.repo.local=" + repository()));
    }

    @Test
    void theExampleIsTestedEditedAndShipped() throws Exception {
        Tools.need("linux", "mvn", "cc --coverage", "gcov");
        copyTheExample();
        write("src/main/native/demo/Gone.c", "int f(void) { return 1; }");
        assertThat(start("mvn", "-B", "package", "-Dnativeimport.coverage=true", "-DforkCount=2")
                        .ok())
                .contains("Tests run: 2, Failures: 0");
        assertThat(Files.readAllLines(root.resolve("target/nativeimport-reports/lcov.info")))
                .filteredOn(line -> line.startsWith("SF:"))
                .hasSize(2);

        // An edit is picked up without Maven.
        Path source = root.resolve("src/main/native/demo/Stats.c");
        Files.writeString(source, Files.readString(source).replace("sum / n", "sum"));
        assertThat(jvm("--enable-native-access=ALL-UNNAMED", "-cp", Run.JAR + ":target/classes", "demo.Main")
                        .ok())
                .contains("mean 10.0", "(source");

        // The jar has nothing of a deleted module, and no path of this machine.
        assertThat(root.resolve("target/classes/demo/Gone.class")).exists();
        Files.delete(root.resolve("src/main/native/demo/Gone.c"));
        start("mvn", "-B", "package", "-DskipTests").ok();
        assertThat(filesUnder(root.resolve("target")))
                .noneMatch(file -> file.toString().contains("Gone"));
        try (ZipFile jar = new ZipFile(root.resolve("target/demo-1.0.jar").toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                assertThat((entry + new String(jar.getInputStream(entry).readAllBytes(), ISO_8859_1))
                                .matches("(?s).*(Gone|" + temp + ").*"))
                        .as(entry.getName())
                        .isFalse();
            }
        }
        // Every broken module is reported, and the others are still generated.
        Files.writeString(source, "int broken(void) { return }");
        Path alsoBroken = write("src/main/native/demo/Worse.c", "int worse(void) { return }");
        write("src/main/native/demo/Zed.c", "");
        assertThat(start("mvn", "-B", "-q", "compile").exits(1).out())
                .contains("[ERROR] " + source + ":[1,", "[ERROR] " + alsoBroken + ":[1,");
        assertThat(root.resolve("target/generated-sources/nativeimport/demo"))
                .isDirectoryContaining("glob:**/Zed.java")
                .isDirectoryContaining("glob:**/Stats.java");
        // The jar needs no compiler.
        environment.put("PATH", "");
        assertThat(jvm("--enable-native-access=ALL-UNNAMED", "-cp", Run.JAR + ":target/demo-1.0.jar", "demo.Main")
                        .exits(0)
                        .toString())
                .contains("mean 10.0", "3 bits", "(prebuilt, version 1.0")
                .doesNotContainIgnoringCase("warning");
    }

    @Test
    void thePluginBundlesForOtherPlatforms() throws Exception {
        Tools.need("linux", "mvn", "x86_64-w64-mingw32-gcc");
        copyTheExample();
        write(
                "pom.xml",
                Files.readString(root.resolve("pom.xml"))
                        .replace(
                                "<executions>",
                                "<configuration><targets><target>windows-x86_64</target></targets></configuration><executions>"));
        write("src/main/native/demo/Wide.c", "struct wide { long n; }; long get(struct wide w) { return w.n; }");
        assertThat(start("mvn", "-B", "package").ok())
                .contains("bundled demo.Bits for windows-x86_64", "Tests run: 2, Failures: 0");
        assertThat(root.resolve("target/classes/META-INF/nativeimport/demo.Wide/windows-x86_64/Wide.module.dll"))
                .exists();
        assertThat(root.resolve("target/generated-sources/nativeimport/demo/Wide.java"))
                .content()
                .contains("runsOn(\"windows-x86_64\")");
    }
}
