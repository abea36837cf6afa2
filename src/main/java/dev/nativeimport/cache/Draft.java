package dev.nativeimport.cache;

import dev.nativeimport.console.Messages;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Stamp;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.inputs.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** An entry in the making. What is in {@link #output} at the end is published; {@link #scratch} is thrown away. */
public final class Draft {
    private final Path folder;
    private final Cache cache;
    private final Inputs inputs;
    private final Map<String, String> notes = new ConcurrentSkipListMap<>();
    private volatile boolean keepScratch;

    Draft(Slot slot, Cache cache, @Nullable Draft previous) throws IOException {
        this.cache = cache;
        folder = Files.createDirectories(slot.folder.resolve(Folders.uniqueName("draft-")));
        Files.createDirectory(output());
        Files.createDirectory(scratch());
        // The folder's own stamp reads the clock that the kernel will put on any file saved from now on.
        Stamp now = Host.CURRENT.stamp(folder);
        inputs = new Inputs(now == null ? 0 : now.clock(), cache.store(), previous == null ? null : previous.inputs);
    }

    public Path output() {
        return folder.resolve("output");
    }

    public Path scratch() {
        return folder.resolve("scratch");
    }

    /** Returns the cache for this draft's steps. What they take from it is kept from cleaning until the attempt ends. */
    public Cache cache() {
        return cache;
    }

    public Inputs inputs() {
        return inputs;
    }

    /**
     * Waits for the file system's clock to tick, a few milliseconds at most. Files saved before this call can then be
     * told from files saved while a tool reads them, which spares a second attempt.
     */
    public void settle() throws IOException {
        Path clock = Files.write(folder.resolve("clock"), new byte[1]);
        Stamp before = Host.CURRENT.stamp(clock);
        for (int waits = 0; before != null && before.clock() != 0 && waits < 80; waits++) {
            Stamp now = Host.CURRENT.stamp(Files.write(clock, new byte[1]));
            if (now != null && now.changed() > before.changed()) {
                inputs.restart(now.changed());
                return;
            }
            LockSupport.parkNanos(300_000);
        }
    }

    public void note(String name, String text) {
        notes.put(name, text);
    }

    /** Adds lines to a note. */
    public void append(String name, String lines) {
        if (!lines.isEmpty()) {
            notes.merge(name, lines, (before, after) -> before + "\n" + after);
        }
    }

    /** Leaves the scratch folder in the slot, whether or not the build succeeds, and says where. */
    public void keepScratch() {
        keepScratch = true;
    }

    Entry publish(Slot slot) throws IOException {
        Map<String, String> outputs = new TreeMap<>();
        collect(output(), outputs);
        List<Fact> facts = inputs.facts();
        StringBuilder identity = new StringBuilder(slot.request.fullKey()).append(outputs);
        String primaryDigest = "";
        for (Fact fact : facts) {
            identity.append('\n').append(fact.subject()).append('\0').append(fact.value());
            if (fact.kind() == Fact.Kind.FILE && fact.subject().equals(String.valueOf(slot.request.primary()))) {
                primaryDigest = fact.value();
            }
        }
        String name = Slot.entryPrefix(primaryDigest)
                + Digests.sha256(identity.toString()).substring(0, 24);
        Entry entry =
                new Entry(slot.folder.resolve(name), slot.request.fullKey(), facts, outputs, new TreeMap<>(notes));
        Files.write(output().resolve(Entry.MANIFEST), entry.encode());
        if (Files.exists(entry.folder(), LinkOption.NOFOLLOW_LINKS)
                && (entry.damage() != null || Entry.read(slot.folder, entry.file(Entry.MANIFEST)) == null)) {
            Slot.remove(entry.folder());
        }
        try {
            Folders.rename(output(), entry.folder());
        } catch (IOException e) {
            if (!Files.isDirectory(entry.folder())) {
                throw e;
            }
            mend(entry);
        }
        slot.makeCurrent(entry);
        return entry;
    }

    /** The same content is there already; or a part of it, since Windows deletes no library that is loaded. */
    private void mend(Entry entry) throws IOException {
        List<String> names = new ArrayList<>(entry.outputs().keySet());
        names.add(Entry.MANIFEST);
        for (String name : names) {
            if (!Files.exists(entry.file(name))) {
                Folders.write(entry.file(name), Files.readAllBytes(output().resolve(name)));
            }
        }
        if (entry.damage() instanceof String damaged) {
            throw new IOException(entry.file(damaged) + " is damaged, and cannot be replaced");
        }
    }

    private void collect(Path from, Map<String, String> outputs) throws IOException {
        for (Path file : Folders.list(from)) {
            if (Files.isDirectory(file)) {
                collect(file, outputs);
            } else {
                outputs.put(output().relativize(file).toString(), Digests.checksum(file));
            }
        }
    }

    void discard() {
        Path kept = folder.resolveSibling(Folders.uniqueName("temps-"));
        if (keepScratch && scratch().toFile().renameTo(kept.toFile())) {
            Messages.say("kept temporary files in " + kept);
        }
        Folders.delete(folder);
    }
}
