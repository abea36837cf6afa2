package dev.nativeimport.cache;

import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.inputs.Present;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The folder of one request, and how a fresh entry is found in it. */
final class Slot {
    /** A copy of the manifest that was fresh last, with the newest stamps. All that a warm start reads. */
    static final String CURRENT = "current";

    private static final int OLD_ENTRIES_TRIED = 64;
    private static final long USE_RESOLUTION_MILLIS = 3_600_000;

    final Path folder;
    final Request request;

    Slot(Path store, Request request) {
        this.folder = store.resolve(request.slotName());
        this.request = request;
    }

    @Nullable
    Entry current() {
        return read(folder.resolve(CURRENT));
    }

    private @Nullable Entry read(Path manifest) {
        Entry entry = Entry.read(folder, manifest);
        return entry != null && entry.key().equals(request.fullKey()) ? entry : null;
    }

    /** Returns an entry whose facts hold and whose files are whole, or null. */
    @Nullable
    Entry fresh() {
        Entry current = current();
        Entry found = current == null ? null : verified(current, true);
        return found != null || !folder.toFile().exists() ? found : older();
    }

    private @Nullable Entry older() {
        String prefix = entryPrefix(request.primary() == null ? "" : Inputs.digest(request.primary()));
        // Times are read once: another process may touch an entry while we sort.
        Map<Path, Long> used = new HashMap<>();
        for (Path entry : Folders.list(folder)) {
            if (entry.getFileName().toString().startsWith(prefix)) {
                used.put(entry, entry.toFile().lastModified());
            }
        }
        return used.entrySet().stream()
                .sorted(Map.Entry.<Path, Long>comparingByValue().reversed())
                .limit(OLD_ENTRIES_TRIED)
                .map(candidate -> read(candidate.getKey().resolve(Entry.MANIFEST)))
                .map(entry -> entry == null ? null : verified(entry, false))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    static String entryPrefix(String primaryDigest) {
        return "e" + primaryDigest.substring(0, Math.min(8, primaryDigest.length()));
    }

    private @Nullable Entry verified(Entry entry, boolean isCurrent) {
        List<Fact> facts = new ArrayList<>();
        boolean upToDate = isCurrent;
        for (Fact fact : entry.facts()) {
            Fact now = Present.recheck(fact, request.judge());
            if (now == null) {
                return null;
            }
            upToDate &= now.stamp().equals(fact.stamp());
            facts.add(now);
        }
        if (entry.damage() != null) {
            return null;
        }
        // Both writes only help later starts, and a read-only cache does without them.
        File used = entry.folder().toFile();
        if (!isCurrent || System.currentTimeMillis() - used.lastModified() > USE_RESOLUTION_MILLIS) {
            var _ = used.setLastModified(System.currentTimeMillis());
        }
        Entry restamped = new Entry(entry.folder(), entry.key(), facts, entry.outputs(), entry.notes());
        if (!upToDate) {
            makeCurrent(restamped);
        }
        return restamped;
    }

    void makeCurrent(Entry entry) {
        try {
            Folders.replace(folder.resolve(CURRENT), entry.encode());
        } catch (IOException _) {
            // The entry is still found by its own manifest.
        }
    }

    /** Says why there is no fresh entry. */
    List<String> reasons() {
        Entry current = current();
        if (current == null) {
            return List.of(folder.resolve(CURRENT).toFile().exists() ? "its manifest is damaged" : otherKey());
        }
        List<String> reasons = new ArrayList<>();
        for (Fact fact : current.facts()) {
            try {
                if (Present.recheck(fact, request.judge()) == null) {
                    reasons.add(fact.change());
                }
            } catch (NativeImportException _) {
                // It may concern a file that is broken, and that the next build no longer needs.
                reasons.add(fact.change());
            }
        }
        String damage = current.damage();
        if (damage != null) {
            reasons.add("the cached file " + current.file(damage) + " is damaged or missing");
        }
        return reasons;
    }

    @Nullable
    Entry latestUnderAnyKey() {
        String prefix = Request.slotPrefix(request.owner()) + request.step() + "-";
        return Folders.list(Folders.parent(folder)).stream()
                .filter(slot -> slot.getFileName().toString().startsWith(prefix))
                .map(slot -> Entry.read(slot, slot.resolve(CURRENT)))
                .filter(Objects::nonNull)
                .filter(entry -> request.primary() == null || entry.key().contains(request.primary() + "\n"))
                .max(Comparator.comparingLong(entry -> entry.folder().toFile().lastModified()))
                .orElse(null);
    }

    /** Compares our key with that of the latest build of the same thing under another key. */
    private String otherKey() {
        Entry latest = latestUnderAnyKey();
        if (latest == null) {
            return "the cache has no build of it";
        }
        List<String> was = new ArrayList<>(latest.key().lines().toList());
        List<String> now = new ArrayList<>(request.fullKey().lines().toList());
        now.removeIf(was::remove);
        return "its settings changed from " + was + " to " + now;
    }

    /** Removes what killed builders left in a slot. Only for the holder of its lock. */
    static void removeLeftovers(Path slot) {
        Folders.list(slot).stream().filter(Slot::isLeftover).forEach(Folders::delete);
    }

    static boolean isLeftover(Path path) {
        return path.getFileName().toString().startsWith("draft-");
    }

    /** Renames first, so that a reader finds the whole folder or none. */
    static void remove(Path folder) {
        Path doomed = folder.resolveSibling(Folders.uniqueName("removed-"));
        Folders.delete(folder.toFile().renameTo(doomed.toFile()) ? doomed : folder);
    }
}
