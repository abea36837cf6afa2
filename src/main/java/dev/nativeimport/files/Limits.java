package dev.nativeimport.files;

import dev.nativeimport.error.ConfigException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Bounds on what we read, set far above real use so that a mistake ends quickly. Listed in docs/cache.md. */
public final class Limits {
    /** Bytes in a settings file, a dependency file or a manifest's worth of header lines. */
    public static final int SETTINGS_FILE = 1 << 20;

    /** Bytes in a source, header or template. */
    public static final int SOURCE_FILE = 256 << 20;

    /** Bytes in a library, or in all that is unpacked from one jar. */
    public static final int BINARY_FILE = 1 << 30;

    /** Files that one glob may match. */
    public static final int GLOB_MATCHES = 50_000;

    /** Names that one glob, or one search of a source root, may look at. */
    public static final int NAMES_VISITED = 500_000;

    private Limits() {}

    /** Reads a whole file unless it is larger than {@code limit} or is a device or pipe, which may never end. */
    public static byte[] read(Path file, int limit) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) {
            throw new ConfigException(file + " is not a regular file. Replace or remove it.");
        }
        if (attributes.size() > limit) {
            throw new ConfigException(file + " has " + attributes.size() + " bytes, and the limit for such a file is "
                    + (limit >> 20) + " MB. Check that it is the file you mean, or split it.");
        }
        // Unlike a channel, this stream is not closed by a pending interrupt, and its classes are loaded already.
        try (InputStream in = new FileInputStream(file.toFile())) {
            return in.readAllBytes();
        }
    }
}
