package dev.nativeimport.cache;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.inputs.Inputs;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Runs a recipe until nothing has changed under it, a few times at most, and publishes the result. */
final class Attempts {
    private static final int MOST = 5;

    private final Cache cache;
    private final Slot slot;
    private final Recipe recipe;
    private @Nullable Draft previous;

    Attempts(Cache cache, Slot slot, Recipe recipe) {
        this.cache = cache;
        this.slot = slot;
        this.recipe = recipe;
    }

    Entry run() throws IOException {
        Entry before = slot.current();
        if (before != null) {
            Inputs.reuse(before.facts());
        }
        for (int attempt = 1; ; attempt++) {
            try (Borrowed own = new Borrowed()) {
                Entry entry = attempt(cache.borrowed == null ? own : cache.borrowed, attempt == MOST);
                if (entry != null) {
                    Ledger.add(cache.store(), Folders.size(entry.folder()));
                    return entry;
                }
            }
        }
    }

    /** Returns null if another attempt is needed, which it never does for the {@code last}. */
    private @Nullable Entry attempt(Borrowed borrowed, boolean last) throws IOException {
        cache.create();
        Draft draft = new Draft(slot, cache.lendingTo(borrowed), previous);
        previous = draft;
        try {
            try {
                recipe.make(draft);
            } catch (IOException | RuntimeException e) {
                // A file that a recipe has listed may be gone when it comes to read it.
                if (Thread.currentThread().isInterrupted()
                        || (lost(draft, borrowed) == null && (last || !(e instanceof NoSuchFileException)))) {
                    throw e;
                }
                return giveUp(lost(draft, borrowed), borrowed, last);
            }
            Path lost = lost(draft, borrowed);
            if (lost != null) {
                return giveUp(lost, borrowed, last);
            }
            String raced = draft.inputs().raced();
            if (raced != null && last) {
                throw new BuildException(raced + " changed during each of " + MOST + " builds of "
                        + slot.request.owner() + ". Stop whatever keeps writing it, and try again.");
            }
            return raced == null ? draft.publish(slot) : null;
        } finally {
            draft.discard();
        }
    }

    private static @Nullable Path lost(Draft draft, Borrowed borrowed) {
        return draft.scratch().toFile().exists() ? borrowed.lost() : draft.scratch();
    }

    /** A step cannot make up for what its build has lost. Its error is of a kind that no toolchain takes for a tool's. */
    private @Nullable Entry giveUp(@Nullable Path lost, Borrowed borrowed, boolean last) {
        if (lost != null) {
            borrowed.watch(lost);
        }
        if (last || (lost != null && cache.borrowed != null)) {
            throw new ConfigException("files keep vanishing from the cache while " + slot.request.owner()
                    + " is being built, such as " + lost
                    + ". Stop the hook or program that removes them, or set cache_dir to another folder.");
        }
        return null;
    }
}
