package dev.nativeimport.cache;

import dev.nativeimport.files.Folders;
import java.io.IOException;
import java.nio.file.Path;

/** A folder in the cache that is removed when it is closed, and not before. */
public record TemporaryFolder(Path path, Lease lease) implements AutoCloseable {
    public static TemporaryFolder in(Cache cache) throws IOException {
        cache.create();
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
        Folders.delete(path);
        lease.close();
    }
}
