package dev.nativeimport.cache;

import dev.nativeimport.console.Messages;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Removes entries: the least recently used when the cache is too large, or on request. */
public final class Sweeper {

    private static final long ABANDONED_MILLIS = 86_400_000;
    private static final Set<Thread> RUNNING = ConcurrentHashMap.newKeySet();

    private Sweeper() {}

    private record Candidate(Path folder, long used, long size) {}

    /** Starts to trim the cache to {@code limit} bytes if it may be larger, sparing {@code justBuilt}. */
    public static void trimSoon(Cache cache, long limit, Entry justBuilt) {
        if (Ledger.estimate(cache.store()) > limit) {
            Thread thread = Thread.ofPlatform()
                    .daemon(false)
                    .name("nativeimport-trim")
                    .unstarted(() -> {
                        try {
                            trim(cache, limit, justBuilt.folder());
                        } finally {
                            RUNNING.remove(Thread.currentThread());
                        }
                    });
            RUNNING.add(thread);
            thread.start();
        }
    }

    /** Waits for trimming to end. For commands that are about to exit. */
    public static void finish() throws InterruptedException {
        for (Thread thread : RUNNING) {
            thread.join();
        }
    }

    private static synchronized void trim(Cache cache, long limit, Path spared) {
        List<Candidate> candidates = new ArrayList<>();
        for (Path slot : slots(cache)) {
            for (Path entry : folders(slot)) {
                candidates.add(new Candidate(entry, entry.toFile().lastModified(), Folders.size(entry)));
            }
        }
        long total = candidates.stream().mapToLong(Candidate::size).sum();
        if (total > limit) {
            candidates.sort(Comparator.comparingLong(Candidate::used));
            Set<String> mapped = mappedEntries();
            for (Candidate candidate : candidates) {
                Path entry = candidate.folder;
                boolean busy = entry.equals(spared)
                        || mapped.contains(slotAndEntry(entry.toFile()))
                        || (Slot.isLeftover(entry) && System.currentTimeMillis() - candidate.used < ABANDONED_MILLIS);
                // Going a tenth below the limit keeps the next few builds from sweeping again.
                if (total > limit - limit / 10 && !busy && removeUnlessInUse(Folders.parent(entry), List.of(entry))) {
                    total -= candidate.size;
                }
            }
        }
        Ledger.restart(cache.store(), total);
    }

    /** Returns the entries that a running process has a file of in memory. */
    private static Set<String> mappedEntries() {
        return Host.CURRENT.mappedFiles().stream()
                .map(File::getParentFile)
                .filter(folder -> folder != null && folder.getParent() != null)
                .map(Sweeper::slotAndEntry)
                .collect(Collectors.toSet());
    }

    /** The rest of the path may differ, since a process sees the cache with its links resolved. */
    private static String slotAndEntry(File entry) {
        return entry.getParentFile().getName() + " " + entry.getName();
    }

    /** Removes the entries of one owner, and returns the bytes freed. What builds in progress use stays. */
    public static long clean(Cache cache, String owner) {
        return cleanSlots(cache, Request.slotPrefix(owner));
    }

    /** Like {@link #clean}, for all owners. */
    public static long cleanAll(Cache cache) {
        return cleanSlots(cache, "");
    }

    private static long cleanSlots(Cache cache, String prefix) {
        long freed = 0;
        for (Path slot : slots(cache)) {
            if (slot.getFileName().toString().startsWith(prefix)) {
                long size = Folders.size(slot);
                if (removeUnlessInUse(slot, folders(slot))) {
                    freed += size - Folders.size(slot);
                } else if (Files.isWritable(slot)) {
                    Messages.say("left " + slot + ", which is being built or used by a build");
                } else {
                    throw cache.unusable(new AccessDeniedException(slot.toString()));
                }
            }
        }
        Ledger.delete(cache.store());
        return freed;
    }

    /** Returns the bytes in the cache. */
    public static long size(Cache cache) {
        return slots(cache).stream().mapToLong(Folders::size).sum();
    }

    private static List<Path> slots(Cache cache) {
        return cache.exists() ? folders(cache.store()) : List.of();
    }

    private static List<Path> folders(Path parent) {
        return Folders.list(parent).stream()
                .filter(path -> Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))
                .toList();
    }

    private static boolean removeUnlessInUse(Path slot, List<Path> entries) {
        try (Lease lease = Lease.toRemove(slot);
                SlotLock lock = lease == null ? null : SlotLock.tryAcquire(slot)) {
            if (lock != null) {
                entries.forEach(Slot::remove);
                if (folders(slot).isEmpty()) {
                    Slot.remove(slot);
                }
            }
            return lock != null;
        } catch (IOException _) {
            return false;
        }
    }
}
