package dev.nativeimport.cache;

import dev.nativeimport.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder in the cache that is removed when it is closed, and not before. */
public record TemporaryFolder(Path path, Lease lease) implements AutoCloseable {
    /** Marks one that could not be removed, as on Windows while a library in it is loaded. The next one tries again. */
    private static final String SPENT = "spent";

    public static TemporaryFolder in(Cache cache) throws IOException {
        cache.create();
        for (Path earlier : Folders.list(cache.store().resolve(Cache.TEMPORARY))) {
            if (Files.exists(earlier.resolve(SPENT))) {
                remove(earlier);
            }
        }
        Lease lease = Lease.toUse(cache.store().resolve(Cache.TEMPORARY));
        try {
            return new TemporaryFolder(cache.temporaryFolder(), lease);
        } catch (IOException e) {
            lease.close();
            throw e;
        }
    }

    @Override
    public void close() {
        remove(path);
        lease.close();
    }

    private static void remove(Path folder) {
        Folders.delete(folder);
        if (Files.exists(folder)) {
            var _ = folder.resolve(SPENT).toFile().mkdir();
        }
    }
}
