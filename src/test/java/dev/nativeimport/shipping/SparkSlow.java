package dev.nativeimport.shipping;

import static java.util.Comparator.comparingInt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.host.Host;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Submits examples/spark to a cluster on loopback. */
class SparkSlow extends MavenProject {
    @AfterEach
    void removeTheLinks() throws IOException {
        for (Path folder : List.of(temp.resolve("spark"), temp.resolve("bin"))) {
            if (Files.exists(folder)) {
                delete(folder);
            }
        }
    }

    @Test
    void twoExecutorsWithNoCompilerShareOnePrebuiltLibrary() throws Exception {
        Tools.need("cc");
        Path home = buildTheJobAndASparkHome();
        Path programs = programsForSpark();
        delete(cache);

        List<String> lines = submit(home, programs).ok().lines().toList();
        assertThat(lines).filteredOn(line -> line.contains(" takes ")).isEqualTo(longestByJava());

        List<Path> libraries = filesUnder(cache).stream()
                .filter(file -> file.endsWith("libCollatz.so"))
                .toList();
        assertThat(libraries).hasSize(1);
        Path entry = libraries.getFirst().getParent();
        try (Stream<Path> slot = Files.list(entry.getParent())) {
            assertThat(slot.filter(Files::isDirectory)).containsExactly(entry);
        }

        List<String> executors = after("executor\t", lines);
        assertThat(executors)
                .extracting(line -> line.split("\t", 2)[0])
                .hasSize(2)
                .doesNotHaveDuplicates()
                .doesNotContainAnyElementsOf(after("driver ", lines));
        assertThat(executors)
                .extracting(line -> line.split("\t", 2)[1])
                .containsOnly(String.join(
                        "\t",
                        "cold true",
                        "steps " + steps(27),
                        "PREBUILT",
                        "on the class path false",
                        programs.toString(),
                        libraries.getFirst().toString()));

        // 127.0.0.1, alone or within IPv6.
        assertThat(after("listens ", lines)).isNotEmpty().allMatch(each -> each.matches("(0{16}FFFF0000)?0100007F:.*"));
        assertThat(lines).contains("ui false");
        assertThat(filesUnder(home.resolve("work")))
                .filteredOn(file -> file.endsWith("stderr"))
                .hasSize(2)
                .allSatisfy(
                        log -> assertThat(log).content().doesNotContain("nativeimport: warning", "restricted method"));
    }

    /** Spark's home is a folder of its jars, which are the job's {@code provided} ones. */
    private Path buildTheJobAndASparkHome() throws Exception {
        copy(Run.CHECKOUT.resolve("examples/spark"));
        write(
                "src/main/java/demo/SparkProbe.java",
                Files.readString(Run.CHECKOUT.resolve("src/test/resources/dev/nativeimport/shipping/SparkProbe.java")));
        maven(
                        "-q",
                        "package",
                        "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
                        "-DincludeScope=provided",
                        "-Dmdep.outputFile=target/spark")
                .ok();
        Path jars = Files.createDirectories(temp.resolve("spark/jars"));
        for (String jar : Files.readString(root.resolve("target/spark")).split(":", -1)) {
            Files.createSymbolicLink(jars.resolve(Path.of(jar).getFileName()), Path.of(jar));
        }
        return jars.getParent();
    }

    /** Returns a folder with the only programs that Spark itself runs. */
    private Path programsForSpark() throws IOException {
        Path folder = Files.createDirectory(temp.resolve("bin"));
        for (String name : List.of("chmod", "rm")) {
            Files.createSymbolicLink(folder.resolve(name), Host.CURRENT.which(name, System.getenv("PATH")));
        }
        return folder;
    }

    /** Executors inherit the environment, and with it the cache folder. */
    private Run submit(Path home, Path programs) throws IOException {
        environment.putAll(Map.of(
                "PATH",
                programs.toString(),
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1",
                "SPARK_LOCAL_DIRS",
                Files.createDirectory(temp.resolve("scratch")).toString()));
        return jvm(
                NATIVE_ACCESS,
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/jdk.internal.ref=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + temp.resolve("scratch"),
                "-cp",
                home.resolve("jars") + "/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master=local-cluster[2,1,1024]",
                "--conf=spark.ui.enabled=false",
                "--conf=spark.task.maxFailures=1",
                "--conf=spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                "--class=demo.SparkProbe",
                "target/job-1.0.jar",
                Files.createDirectory(temp.resolve("meeting")));
    }

    private static List<String> after(String prefix, List<String> lines) {
        return lines.stream()
                .filter(line -> line.startsWith(prefix))
                .map(line -> line.substring(prefix.length()))
                .toList();
    }

    private static List<String> longestByJava() {
        int[] steps = IntStream.range(0, 1_000_000).map(SparkSlow::steps).toArray();
        return IntStream.range(1, steps.length)
                .boxed()
                .sorted(comparingInt(n -> -steps[n]))
                .limit(10)
                .map(n -> n + " takes " + steps[n] + " steps")
                .toList();
    }

    private static int steps(long start) {
        int count = 0;
        for (long n = start; n > 1; count++) {
            n = (n & 1) == 0 ? n >> 1 : 3 * n + 1;
        }
        return count;
    }
}
