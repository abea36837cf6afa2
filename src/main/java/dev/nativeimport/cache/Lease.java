package dev.nativeimport.cache;

import dev.nativeimport.files.Folders;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps cleaning and trimming away from a slot, in every process. Users of a slot share the operating system's lock on
 * one byte of the store's tag, chosen by the slot's name, and a remover needs that byte alone. So a lease ends with its
 * process, and any number of them take one descriptor.
 *
 * <p>Where locks do not work a lease protects nothing, and {@link Borrowed} notices the loss.
 */
public final class Lease implements AutoCloseable {
    /** The file that marks a store as a cache. */
    static final String TAG = "CACHEDIR.TAG";

    /** Milliseconds to wait for a remover, which may have been stopped. */
    private static final int MOST_WAITS = 5000;

    // Closing any descriptor of a file drops all of a process's locks on it, so each tag is open once.
    private static final Map<Path, FileChannel> TAGS = new HashMap<>();
    private static final Map<Path, Share> SHARES = new HashMap<>();

    private final Path slot;
    private boolean open;

    private static final class Share {
        final @Nullable FileLock lock;
        final boolean removing;
        int holders;

        Share(@Nullable FileLock lock, boolean removing) {
            this.lock = lock;
            this.removing = removing;
        }
    }

    private Lease(Path slot, boolean open) {
        this.slot = slot;
        this.open = open;
    }

    /** Returns a lease on a slot, which need not exist yet. */
    static Lease toUse(Path slot) {
        for (int waits = 0; waits < MOST_WAITS; waits++) {
            if (take(slot, false)) {
                return new Lease(slot, true);
            }
            LockSupport.parkNanos(1_000_000);
        }
        return new Lease(slot, false);
    }

    /** Returns the right to remove from a slot, or null if it is in use. */
    static @Nullable Lease toRemove(Path slot) {
        return take(slot, true) ? new Lease(slot, true) : null;
    }

    private static synchronized boolean take(Path slot, boolean removing) {
        Share share = SHARES.get(slot);
        if (share != null && (removing || share.removing)) {
            return false;
        }
        if (share == null) {
            Path store = Folders.parent(slot);
            FileLock lock = null;
            try {
                lock = tag(store).tryLock(slot.getFileName().toString().hashCode() & Integer.MAX_VALUE, 1, !removing);
                if (lock == null) {
                    closeIfIdle(store);
                    return false;
                }
            } catch (OverlappingFileLockException _) {
                // Another copy of this library in the same JVM has the byte, or another slot hashes to it.
                if (removing) {
                    closeIfIdle(store);
                    return false;
                }
            } catch (IOException _) {
                // No locks here, no store yet, or a store that nobody can remove from.
            }
            share = new Share(lock, removing);
            SHARES.put(slot, share);
        }
        share.holders++;
        return true;
    }

    private static FileChannel tag(Path store) throws IOException {
        FileChannel channel = TAGS.get(store);
        if (channel == null) {
            channel = FileChannel.open(store.resolve(TAG), StandardOpenOption.READ, StandardOpenOption.WRITE);
            TAGS.put(store, channel);
        }
        return channel;
    }

    private static void closeIfIdle(Path store) {
        for (Path slot : SHARES.keySet()) {
            if (slot.startsWith(store)) {
                return;
            }
        }
        release(TAGS.remove(store));
    }

    private static void release(@Nullable AutoCloseable lock) {
        try {
            if (lock != null) {
                lock.close();
            }
        } catch (Exception _) {
            // The lock ends with this process at the latest.
        }
    }

    @Override
    public void close() {
        synchronized (Lease.class) {
            Share share = open ? SHARES.get(slot) : null;
            open = false;
            if (share != null && --share.holders == 0) {
                SHARES.remove(slot);
                release(share.lock);
                closeIfIdle(Folders.parent(slot));
            }
        }
    }
}
