package dev.nativeimport.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A workspace in which Maven has this build of nativeimport. */
abstract class MavenProject extends Workspace {
    static final String NATIVE_ACCESS = "--enable-native-access=ALL-UNNAMED";

    @BeforeEach
    final void prepareMaven() throws IOException {
        Tools.need("linux", "mvn");
        environment.put("JAVA_HOME", Run.JDK.toString());
        environment.put(
                "MAVEN_OPTS",
                "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dmaven.repo.local=" + LocalRepository.in(temp));
    }

    @AfterEach
    final void closeRepository() throws IOException {
        LocalRepository.close(temp);
    }

    Run maven(String... words) throws IOException {
        return start(Stream.concat(Stream.of("mvn", "-B", "--no-transfer-progress"), Stream.of(words))
                .toArray());
    }

    /** Copies a project from beside the stories. */
    void copyFixture(String name) throws IOException {
        copy(Run.CHECKOUT.resolve("src/test/resources/dev/nativeimport/shipping/" + name));
    }

    void edit(String file, String old, String next) throws IOException {
        String text = Files.readString(root.resolve(file));
        assertThat(text).contains(old);
        write(file, text.replace(old, next));
    }

    List<String> entries(String jar) throws IOException {
        try (ZipFile zip = new ZipFile(root.resolve(jar).toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }
}
