package dev.nativeimport.shipping;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.nativeimport.cache.Release;
import dev.nativeimport.files.Folders;
import dev.nativeimport.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Stream;

/** A temporary local repository for Maven, with this build in it and links to everything else in the real one. */
final class LocalRepository {
    private static final Path REAL = Path.of(System.getProperty("localRepository"));
    private static final Path OURS = Path.of("dev/nativeimport");

    private LocalRepository() {}

    /** Makes one in a test's folder. The test should end with {@link #close}. */
    static Path in(Path temp) throws IOException {
        Path repository = temp.resolve("repository");
        Path version = Files.createDirectories(repository.resolve(OURS).resolve("nativeimport/" + Release.VERSION));
        String name = "nativeimport-" + Release.VERSION;
        Files.copy(Run.JAR, version.resolve(name + ".jar"));
        Files.copy(Run.CHECKOUT.resolve("pom.xml"), version.resolve(name + ".pom"));
        link(REAL, repository);
        link(REAL.resolve(OURS.getParent()), repository.resolve(OURS.getParent()));
        return repository;
    }

    private static void link(Path real, Path folder) throws IOException {
        for (Path group : Folders.list(real)) {
            Path link = folder.resolve(group.getFileName());
            if (!Files.exists(link)) {
                Files.createSymbolicLink(link, group);
            }
        }
    }

    /**
     * Gives the real repository what was downloaded into groups that it lacked, and so through no link. Also removes
     * the links, of each of which JUnit would warn.
     */
    static void close(Path temp) throws IOException {
        Path repository = temp.resolve("repository");
        try (Stream<Path> files = Files.exists(repository) ? Files.walk(repository) : Stream.empty()) {
            for (Path file : files.toList()) {
                Path name = repository.relativize(file);
                if (Files.isSymbolicLink(file)) {
                    Files.delete(file);
                } else if (Files.isRegularFile(file)
                        && !name.startsWith(OURS)
                        && name.toString().matches(".*\\.(jar|pom|sha1|repositories)")) {
                    keep(file, REAL.resolve(name));
                }
            }
        }
    }

    /** The file appears whole, since another test's Maven may be reading there. */
    private static void keep(Path file, Path kept) throws IOException {
        if (!Files.exists(kept)) {
            Path aside = Files.createDirectories(kept.getParent()).resolve(UUID.randomUUID() + ".tmp");
            Files.move(Files.copy(file, aside), kept, ATOMIC_MOVE);
        }
    }
}
