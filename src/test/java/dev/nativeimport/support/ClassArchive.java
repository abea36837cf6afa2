package dev.nativeimport.support;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.host.Platform;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The classes that a cold {@code run} loads, javac's too, in an archive that saves each command a third of its time. */
final class ClassArchive {
    private static final Path FOLDER = Run.CHECKOUT.resolve("target/test-archive");
    private static final Path FILE = FOLDER.resolve("classes.jsa");

    private ClassArchive() {}

    /** Returns the options for a JVM that starts the jar. It goes on in silence if the archive does not suit it. */
    static synchronized List<String> options() throws IOException {
        if (Platform.isWindows() || !Files.exists(Run.JDK.resolve("lib/server/classes.jsa"))) {
            return List.of();
        }
        try (FileChannel turn = FileChannel.open(Files.createDirectories(FOLDER).resolve("lock"), CREATE, WRITE);
                FileLock _ = turn.lock()) {
            if (!Files.exists(FILE)
                    || Files.getLastModifiedTime(FILE).compareTo(Files.getLastModifiedTime(Run.JAR)) < 0) {
                make();
            }
        }
        return List.of("-XX:SharedArchiveFile=" + FILE, "-Xlog:aot*=off,cds*=off");
    }

    private static void make() throws IOException {
        Path work = Files.createTempDirectory("archive");
        Path made = FOLDER.resolve("made.jsa");
        for (Path file : Workspace.filesUnder(Run.CHECKOUT.resolve("bin/training"))) {
            Files.copy(file, work.resolve(file.getFileName()));
        }
        // A setting brings in the classes that read TOML.
        Files.writeString(work.resolve("Fast.build.toml"), "optimize = 'debug'");
        Run run = new Run(
                List.of(Run.JAVA, "-XX:ArchiveClassesAtExit=" + made, "-jar", Run.JAR.toString(), "run", "Main.java"),
                work,
                Map.of("NATIVEIMPORT_CACHE_DIR", work.resolve("cache").toString()),
                work);
        run.process.onExit().join();
        assertThat(made).as(run::toString).exists();
        Files.move(made, FILE, ATOMIC_MOVE);
        Workspace.delete(work);
    }
}
