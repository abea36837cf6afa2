package dev.nativeimport.maven;

import dev.nativeimport.gate.OldJava;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;

/** Chooses the JDK in which goals run. */
final class Jdks {
    private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(\\d{1,4})");

    private Jdks() {}

    /** Returns the first {@code java} that is new enough: the project's toolchain's, Maven's own, or one in toolchains.xml. */
    static Path java(ToolchainManager toolchains, MavenSession session) throws MojoFailureException {
        return newEnough(Stream.ofNullable(toolchains.getToolchainFromBuildContext("jdk", session)))
                .or(() -> Optional.of(Path.of(System.getProperty("java.home"), "bin", "java"))
                        .filter(own -> Runtime.version().feature() >= OldJava.NEEDED))
                .or(() -> newEnough(toolchains.getToolchains(session, "jdk", Map.of()).stream()))
                .orElseThrow(() -> new MojoFailureException("nativeimport needs a JDK " + OldJava.NEEDED
                        + " or later. Maven runs on Java " + Runtime.version().feature()
                        + " and has no such toolchain: select one with maven-toolchains-plugin, or set JAVA_HOME."));
    }

    private static Optional<Path> newEnough(Stream<Toolchain> toolchains) {
        return toolchains
                .map(toolchain -> toolchain.findTool("java"))
                .filter(Objects::nonNull)
                .map(Path::of)
                .filter(Jdks::isNewEnough)
                .findFirst();
    }

    /** The version that toolchains.xml gives is only a label. */
    private static boolean isNewEnough(Path java) {
        try {
            Matcher version = VERSION.matcher(
                    Files.readString(java.toRealPath().resolve("../../release").normalize()));
            return version.find() && Integer.parseInt(version.group(1)) >= OldJava.NEEDED;
        } catch (IOException e) {
            return false;
        }
    }
}
