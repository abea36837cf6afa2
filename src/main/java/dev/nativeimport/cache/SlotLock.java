package dev.nativeimport.cache;

import dev.nativeimport.host.Host;
import dev.nativeimport.host.Stamp;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The operating system's lock on a slot, which ends with its process. It only saves work: entries are published by
 * rename, so two builders are safe too, and a file system without locks goes on without.
 */
final class SlotLock implements AutoCloseable {
    static final String FILE = "lock";

    // Closing any descriptor of a file drops a process's lock on it, so each lock file is opened once at a time.
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;
    final boolean exclusive;

    private SlotLock(Path file, FileChannel channel, boolean exclusive) {
        this.file = file;
        this.channel = channel;
        this.exclusive = exclusive;
    }

    /** Returns the lock, or null if someone else has it. */
    static @Nullable SlotLock tryAcquire(Path slot) throws IOException {
        Path file = slot.resolve(FILE);
        if (!OPEN.add(file)) {
            return null;
        }
        FileChannel channel = null;
        SlotLock lock = null;
        try {
            Files.createDirectories(slot);
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            lock = lock(file, channel);
            return lock;
        } catch (NoSuchFileException _) {
            return null; // A cleaner took the slot away just now.
        } finally {
            if (lock == null) {
                release(file, channel);
            }
        }
    }

    private static @Nullable SlotLock lock(Path file, FileChannel channel) {
        Stamp opened = Host.CURRENT.stamp(file);
        try {
            if (channel.tryLock() == null) {
                return null;
            }
        } catch (OverlappingFileLockException _) {
            return null; // Another copy of this library in the same JVM.
        } catch (IOException _) {
            return new SlotLock(file, channel, false);
        }
        Stamp locked = Host.CURRENT.stamp(file);
        return opened != null && locked != null && opened.inode() == locked.inode()
                ? new SlotLock(file, channel, true)
                : null;
    }

    private static void release(Path file, @Nullable FileChannel channel) throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            OPEN.remove(file);
        }
    }

    @Override
    public void close() throws IOException {
        release(file, channel);
    }
}
