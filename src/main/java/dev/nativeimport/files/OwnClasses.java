package dev.nativeimport.files;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.nativeimport.error.ConfigException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** nativeimport's own classes, for javac or another JVM. */
public final class OwnClasses {
    private OwnClasses() {}

    /** Returns whether they are in the runtime image, as jlink puts them. */
    public static boolean areInImage() {
        return ownFile().getProtocol().equals("jrt");
    }

    /** Returns a class path that has them. If their jar lies inside another, they are copied to a folder that the caller deletes. */
    public static List<Path> classPath(Path scratch) throws IOException {
        if (areInImage()) {
            return List.of();
        }
        Path own = CodeSources.of(OwnClasses.class);
        if (own != null && Files.exists(own)) {
            // Only in this project's own build is Caffeine elsewhere.
            return Stream.of(own, CodeSources.of(Caffeine.class))
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
        }
        if (!(ownFile().openConnection() instanceof JarURLConnection jar)) {
            throw new ConfigException("nativeimport's own classes come from " + ownFile()
                    + ", where no other program can read them. Put its jar in a file of its own on the class path.");
        }
        return List.of(copy(jar, scratch.resolve("nativeimport.jar")));
    }

    private static URL ownFile() {
        return requireNonNull(OwnClasses.class.getResource(OwnClasses.class.getSimpleName() + ".class"));
    }

    private static Path copy(JarURLConnection from, Path to) throws IOException {
        // Neither is a constant: our package may have been renamed, and lie in a folder of the jar.
        String name = OwnClasses.class.getName().replace('.', '/');
        int start = from.getEntryName().lastIndexOf(name);
        String prefix = from.getEntryName().substring(0, start + name.lastIndexOf("files/"));
        // The jar is its class loader's, and stays open.
        JarFile jar = from.getJarFile();
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(to)))) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (JarEntry entry : jar.stream()
                    .filter(entry -> entry.getName().startsWith(prefix))
                    .toList()) {
                out.putNextEntry(new ZipEntry(entry.getName().substring(start)));
                try (InputStream in = jar.getInputStream(entry)) {
                    in.transferTo(out);
                }
            }
        }
        return to;
    }
}
