package dev.nativeimport.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Exposure;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Threads;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cache folder. All that we make lies in one private subfolder, the store, so that the folder may hold other files. */
public final class Cache {
    /** The variable by which a process knows that a hook started it. It has a line for each hook that is waiting. */
    public static final String HOOKS_RUNNING = "NATIVE_HOOKS_RUNNING";

    static final String TEMPORARY = "temporary-files";
    private static final String STORE = "nativeimport-store";

    /** What a running build has taken through this view of the cache, or null outside a build. */
    final @Nullable Borrowed borrowed;

    private final Path folder;
    private final Path store;
    private volatile boolean trusted;

    public Cache(Path folder) {
        this(folder, null);
    }

    private Cache(Path folder, @Nullable Borrowed borrowed) {
        this.folder = folder;
        this.store = folder.resolve(STORE);
        this.borrowed = borrowed;
    }

    Cache lendingTo(Borrowed build) {
        return new Cache(folder, build);
    }

    /** Returns whether a folder is an entry of some cache, above which there is nothing of the user's. */
    public static boolean isEntry(Path folder) {
        return folder.getNameCount() > 2
                && folder.getName(folder.getNameCount() - 3).toString().equals(STORE);
    }

    public static boolean isInAStore(Path file) {
        return Folders.slashed(file).contains("/" + STORE + "/");
    }

    public Path folder() {
        return folder;
    }

    public Path store() {
        return store;
    }

    /** Returns a fresh entry, or null. Runs no process and needs no write. */
    public @Nullable Entry find(Request request) {
        Entry entry = exists() ? slot(request).fresh() : null;
        return entry == null ? null : lend(entry);
    }

    private Slot slot(Request request) {
        Slot slot = new Slot(store, request);
        if (borrowed != null) {
            borrowed.lease(slot.folder);
        }
        return slot;
    }

    private Entry lend(Entry entry) {
        if (borrowed != null) {
            borrowed.watch(entry);
        }
        return entry;
    }

    /** Tells a build's view of the cache that the build reads a file or folder, which may lie in an entry. */
    public void borrow(Path path) {
        if (borrowed != null && path.startsWith(store) && !path.equals(store)) {
            borrowed.lease(slotOf(path));
            // One that is gone already is for whoever found it to find again.
            if (path.toFile().exists()) {
                borrowed.watch(path);
            }
        }
    }

    /** Keeps the entries of a request, made already or yet to be, from cleaning and trimming. */
    public Lease lease(Request request) {
        try {
            create();
        } catch (IOException e) {
            throw unusable(e);
        }
        return Lease.toUse(store.resolve(request.slotName()));
    }

    /** Like {@link #lease(Entry)}, for the entry that holds a file. */
    public Lease lease(Path file) {
        return Lease.toUse(slotOf(file));
    }

    private Path slotOf(Path file) {
        return store.resolve(file.getName(store.getNameCount()));
    }

    /** Keeps an entry, and any that takes its place, from cleaning and trimming. It may be gone already. */
    public static Lease lease(Entry entry) {
        return Lease.toUse(Folders.parent(entry.folder()));
    }

    /** Returns the entry that was fresh last, whether or not it still is, or null. */
    public @Nullable Entry latest(Request request) {
        return exists() ? new Slot(store, request).current() : null;
    }

    /** Like {@link #latest}, for the same step of the same file under any key. */
    public @Nullable Entry latestUnderAnyKey(Request request) {
        return exists() ? new Slot(store, request).latestUnderAnyKey() : null;
    }

    /** Says why {@link #find} finds nothing. */
    public List<String> reasons(Request request) {
        exists();
        return new Slot(store, request).reasons();
    }

    /** Returns a fresh entry, made by {@code recipe} if there is none or if {@code force} says so. */
    public Entry obtain(Request request, boolean force, Recipe recipe) {
        Entry found = force ? null : find(request);
        return found != null ? found : build(request, force, recipe);
    }

    /** Like {@link #obtain}, for a caller who has just looked. */
    public Entry build(Request request, boolean force, Recipe recipe) {
        try {
            create();
            return lend(new Turn(this, slot(request), recipe, force).run());
        } catch (ClosedByInterruptException _) {
            throw Threads.interrupted("building " + request.owner());
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** Returns a file with this name and text, at a path that depends on nothing else. */
    public Path text(String owner, String fileName, String text) {
        Request request = new Request(owner, "text", fileName + "\n" + Digests.sha256(text), null);
        return obtain(request, false, draft -> Files.write(draft.output().resolve(fileName), text.getBytes(UTF_8)))
                .file(fileName);
    }

    /** Returns the error for a fault of the file system under this cache. */
    public ConfigException unusable(IOException e) {
        return new ConfigException(
                "cannot use the cache in " + folder + " (" + Folders.describe(e)
                        + "). Make room there, or set cache_dir to a folder that you can write to.",
                e);
    }

    /** Returns whether the store exists, having made sure that nobody else could have put code in it. */
    boolean exists() {
        if (trusted) {
            return true;
        }
        if (folder.toFile().exists()) {
            requireAtMost(Exposure.GROUP_WRITES, folder);
            if (store.toFile().exists()) {
                requireAtMost(Exposure.PRIVATE, store);
                trusted = true;
            }
        }
        return trusted;
    }

    private void requireAtMost(Exposure tolerated, Path path) {
        try {
            Exposure exposure = Host.CURRENT.exposure(path);
            if (exposure == Exposure.OWNED_BY_ANOTHER) {
                throw refusal(path, "belongs to another user", "Set cache_dir to a folder of your own.");
            }
            if (exposure.compareTo(tolerated) > 0) {
                throw refusal(
                        path,
                        "can be written by other users",
                        "If it is yours, empty it and " + Host.CURRENT.howToMakePrivate()
                                + "; else set cache_dir to a folder of your own.");
            }
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private static ConfigException refusal(Path path, String problem, String remedy) {
        return new ConfigException(
                "the cache folder " + path + " " + problem + ", and it holds code that would run as you. " + remedy);
    }

    void create() throws IOException {
        if (exists() && store.resolve(Lease.TAG).toFile().exists()) {
            return;
        }
        Host.CURRENT.createPrivateFolder(store);
        trusted = false;
        exists();
        byte[] tag = TextFile.resource(Cache.class, Lease.TAG).getBytes(UTF_8);
        // The tag makes backups skip a folder, which must not happen to files that are not ours.
        if (Folders.list(folder).stream().allMatch(file -> file.equals(store) || file.endsWith("README.md"))) {
            Folders.replace(folder.resolve(Lease.TAG), tag);
        }
        // Leases are locks on this file, so one that another process has made meanwhile stays.
        if (!store.resolve(Lease.TAG).toFile().exists()) {
            Folders.replace(store.resolve(Lease.TAG), tag);
        }
    }

    /** Returns a new private folder for files that live no longer than this JVM needs them. Cleaning may take it. */
    public Path temporaryFolder() throws IOException {
        create();
        return Files.createDirectories(store.resolve(TEMPORARY).resolve(Folders.uniqueName("draft-")));
    }
}
