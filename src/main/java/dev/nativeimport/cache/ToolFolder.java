package dev.nativeimport.cache;

import dev.nativeimport.console.Messages;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A folder in the cache where a tool keeps its own work from build to build, for one user at a time. Trimming and
 * cleaning take it whole, like an entry, so a build must copy out what it needs.
 */
public final class ToolFolder implements AutoCloseable {
    private static final int WAITS_BEFORE_SAYING = 50;

    private final Cache cache;
    private final Path folder;
    private final Lease lease;
    private final SlotLock lock;
    private final long sizeBefore;

    private ToolFolder(Cache cache, Path folder, Lease lease, SlotLock lock) {
        this.cache = cache;
        this.folder = folder;
        this.lease = lease;
        this.lock = lock;
        this.sizeBefore = Folders.size(folder);
    }

    /** Waits until no other thread or process is in the folder of a tool. */
    public static ToolFolder enter(Cache cache, String tool) throws IOException {
        Request request = new Request(tool, "folder", "", null);
        Path slot = cache.store().resolve(request.slotName());
        Lease lease = cache.lease(request);
        try {
            SlotLock lock = SlotLock.tryAcquire(slot);
            for (int waits = 1; lock == null; waits++) {
                if (waits == WAITS_BEFORE_SAYING) {
                    Messages.say("waiting for another build that runs " + tool + " in " + slot);
                }
                Thread.sleep(20);
                cache.create();
                lock = SlotLock.tryAcquire(slot);
            }
            return new ToolFolder(cache, slot.resolve("work"), lease, lock);
        } catch (InterruptedException _) {
            lease.close();
            throw Threads.interrupted("waiting for " + tool);
        } catch (IOException e) {
            lease.close();
            throw e;
        }
    }

    /** Returns a folder in it, which may have been made by an earlier build. */
    public Path room(String name) throws IOException {
        return Files.createDirectories(folder.resolve(name));
    }

    @Override
    public void close() throws IOException {
        try (lease;
                lock) {
            var _ = folder.toFile().setLastModified(System.currentTimeMillis());
            Ledger.add(cache.store(), Math.max(0, Folders.size(folder) - sizeBefore));
        }
    }
}
