package dev.nativeimport.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.cache.Release;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReleaseSlow extends MavenProject {
    private static final String NAME = "nativeimport-" + Release.VERSION;

    /** The copy is built in another folder, time zone and language, and with files that their group may write. */
    @Test
    void aReleaseIsSignedCompleteAndTheSameAsThisBuild() throws Exception {
        Tools.need("gpg", "gpgconf", "git", "unzip");
        for (String file : start(
                        "git", "-C", Run.CHECKOUT, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
                .ok()
                .split("\0", -1)) {
            if (Files.isRegularFile(Run.CHECKOUT.resolve(file))) {
                Files.setPosixFilePermissions(
                        write(file, Files.readAllBytes(Run.CHECKOUT.resolve(file))),
                        PosixFilePermissions.fromString("rw-rw-r--"));
            }
        }
        Path keys = Files.createDirectory(
                temp.resolve("keys"),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        environment.putAll(Map.of(
                "GNUPGHOME",
                keys.toString(),
                "TZ",
                "Asia/Tokyo",
                "JAVA_TOOL_OPTIONS",
                "-Duser.language=de -XX:TieredStopAtLevel=1"));
        assertThat(maven("-q", "-Prelease", "validate").exits(1).out())
                .contains("-Drelease.url=", "-Drelease.license=");
        try {
            start("gpg", "--batch", "--passphrase", "", "--quick-generate-key", "A key for one test", "ed25519", "sign")
                    .ok();
            maven(
                            "-Prelease",
                            "verify",
                            "-Dmaven.test.skip",
                            "-Drelease.url=https://example.org/nativeimport",
                            "-Drelease.license=Example-1.0")
                    .ok();
            start("unzip", "-q", "target/upload.zip", "-d", "upload").ok();
            Path folder = root.resolve("upload/dev/nativeimport/nativeimport/" + Release.VERSION);
            List<String> artifacts = Stream.of(".pom", ".jar", "-sources.jar", "-javadoc.jar")
                    .map(NAME::concat)
                    .toList();
            assertThat(filesUnder(root.resolve("upload")))
                    .containsExactlyInAnyOrderElementsOf(artifacts.stream()
                            .flatMap(name ->
                                    Stream.of("", ".asc", ".md5", ".sha1").map(ending -> folder.resolve(name + ending)))
                            .toList());
            for (String name : artifacts) {
                start("gpg", "--verify", folder.resolve(name + ".asc"), folder.resolve(name))
                        .ok();
                assertThat(folder.resolve(name))
                        .hasDigest(
                                "SHA-1",
                                Files.readString(folder.resolve(name + ".sha1")).strip());
            }
            assertThat(folder.resolve(NAME + ".pom"))
                    .content()
                    .contains(
                            "<name>nativeimport",
                            "<description>",
                            "<url>https://example.org/nativeimport</url>",
                            "<name>Example-1.0</name>",
                            "<developer>",
                            "<connection>scm:git:https://example.org/nativeimport<")
                    .doesNotContain("${", "<dependency>");
        } finally {
            start("gpgconf", "--kill", "all").ok();
        }
        for (String ending : List.of(".jar", "-sources.jar", "-javadoc.jar", ".zip")) {
            assertThat(root.resolve("target/" + NAME + ending))
                    .hasSameBinaryContentAs(Run.CHECKOUT.resolve("target/" + NAME + ending));
        }
    }
}
