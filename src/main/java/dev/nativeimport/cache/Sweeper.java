package dev.nativeimport.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.console.Messages;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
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
import org.jspecify.annotations.Nullable;

/** Removes entries: the least recently used when the cache is too large, or on request. */
public final class Sweeper {
    /** Sizes of the entries published since the last sweep, after the total that it left. Saves most sweeps. */
    private static final String LEDGER = "size";

    private static final long ABANDONED_MILLIS = 86_400_000;
    private static final Set<Thread> RUNNING = ConcurrentHashMap.newKeySet();

    private Sweeper() {}

    private record Candidate(Path folder, long used, long size) {}

    static void count(Cache cache, Entry entry) {
        try (OutputStream ledger =
                new FileOutputStream(cache.store().resolve(LEDGER).toFile(), true)) {
            ledger.write((Folders.size(entry.folder()) + "\n").getBytes(UTF_8));
        } catch (IOException _) {
            // The next sweep counts afresh.
        }
    }

    /** Starts to trim the cache to {@code limit} bytes if it may be larger, sparing {@code justBuilt}. */
    public static void trimSoon(Cache cache, long limit, Entry justBuilt) {
        if (estimate(cache) > limit) {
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

    /** Returns the size by the ledger, or the largest number if the ledger does not begin with a sweep's total. */
    private static long estimate(Cache cache) {
        try {
            List<String> lines = Files.readAllLines(cache.store().resolve(LEDGER));
            boolean usable = !lines.isEmpty() && lines.getFirst().startsWith("+") && lines.size() < 10_000;
            return usable ? lines.stream().mapToLong(Long::parseLong).sum() : Long.MAX_VALUE;
        } catch (IOException | NumberFormatException _) {
            return Long.MAX_VALUE;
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
                        || (isLeftover(entry) && System.currentTimeMillis() - candidate.used < ABANDONED_MILLIS);
                // Going a tenth below the limit keeps the next few builds from sweeping again.
                if (total > limit - limit / 10 && !busy && removeUnlessInUse(Folders.parent(entry), List.of(entry))) {
                    total -= candidate.size;
                }
            }
        }
        try {
            Folders.replace(cache.store().resolve(LEDGER), ("+" + total + "\n").getBytes(UTF_8));
        } catch (IOException _) {
            // The next build sweeps again.
        }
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

    /** Removes the entries of one owner, or of all if it is null, and returns the bytes freed. What builds in progress use stays. */
    public static long clean(Cache cache, @Nullable String owner) {
        long freed = 0;
        for (Path slot : slots(cache)) {
            if (owner == null || slot.getFileName().toString().startsWith(Request.slotPrefix(owner))) {
                long size = Folders.size(slot);
                if (removeUnlessInUse(slot, folders(slot))) {
                    freed += size;
                } else if (Files.isWritable(slot)) {
                    Messages.say("left " + slot + ", which is being built or used by a build");
                } else {
                    throw cache.unusable(new AccessDeniedException(slot.toString()));
                }
            }
        }
        Folders.delete(cache.store().resolve(LEDGER));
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
                entries.forEach(Sweeper::remove);
                if (folders(slot).isEmpty()) {
                    remove(slot);
                }
            }
            return lock != null;
        } catch (IOException _) {
            return false;
        }
    }

    /** Removes what killed builders left in a slot. Only for the holder of its lock. */
    static void removeLeftovers(Path slot) {
        Folders.list(slot).stream().filter(Sweeper::isLeftover).forEach(Folders::delete);
    }

    private static boolean isLeftover(Path path) {
        return path.getFileName().toString().startsWith("draft-");
    }

    /** Renames first, so that a reader finds the whole folder or none. */
    static void remove(Path folder) {
        Path doomed = folder.resolveSibling(Folders.uniqueName("removed-"));
        Folders.delete(folder.toFile().renameTo(doomed.toFile()) ? doomed : folder);
    }
}
