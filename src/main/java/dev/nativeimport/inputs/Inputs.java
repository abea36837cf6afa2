package dev.nativeimport.inputs;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Stamp;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Collects the facts of one attempt at a build.
 *
 * <p>A file that we read ourselves is recorded from the very bytes that we got. A file that a tool read is known only
 * afterwards, and may have been saved again in between. If its stamp allows that, the attempt is {@link #raced} and
 * must be made again; the next attempt accepts the file if it is just as this one left it, so that a clock that runs
 * ahead cannot make every attempt fail.
 */
public final class Inputs {
    private final Map<String, Fact> facts = new LinkedHashMap<>();
    private final Map<String, String> sightings = new HashMap<>();
    private final Map<String, String> earlierSightings;
    private volatile long started;
    private final @Nullable Path immutable;

    private @Nullable String raced;

    /** Starts to collect facts that no tool's run depends on. */
    public Inputs() {
        this(Long.MAX_VALUE, null, null);
    }

    /**
     * Starts an attempt at the file system's time {@code started}, following a {@code previous} one that raced. Files
     * under {@code immutable} are named after their content, and are not recorded.
     */
    public Inputs(long started, @Nullable Path immutable, @Nullable Inputs previous) {
        this.immutable = immutable;
        this.started = started;

        this.earlierSightings = previous == null ? Map.of() : previous.sightings;
    }

    /** Declares that no tool has read anything before the file system's time {@code mark}. */
    public void restart(long mark) {
        started = mark;
    }

    private boolean isImmutable(String path) {
        return immutable != null && path.startsWith(immutable + File.separator);
    }

    /** Offers the digests of an earlier build, so that files with unchanged stamps need not be read again. */
    public static void reuse(List<Fact> earlier) {
        for (Fact fact : earlier) {
            Contents.remember(fact);
        }
    }

    /** Returns the present digest of a file, or nothing if it cannot be read. */
    public static String digest(Path file) {
        Stamp stamp = Host.CURRENT.stamp(file);
        try {
            return stamp == null ? "" : Contents.of(Fact.Kind.FILE, file, stamp).value();
        } catch (IOException _) {
            return "";
        }
    }

    /** Reads a file and records exactly what was read. */
    public byte[] read(Path file, int limit) {
        long moment = Stamp.now();
        Stamp before = Host.CURRENT.stamp(file);
        try {
            byte[] bytes = Limits.read(file, limit);
            boolean trusted = before != null && before.settledAt(moment) && before.equals(Host.CURRENT.stamp(file));
            add(new Fact(
                    Fact.Kind.FILE,
                    file.toString(),
                    Digests.sha256(bytes),
                    trusted ? requireNonNull(before) : Stamp.UNTRUSTED));
            return bytes;
        } catch (IOException e) {
            throw new ConfigException("cannot read " + Folders.describe(e), e);
        }
    }

    /** Returns a small file's text, or null after recording that there is no such file. */
    public @Nullable String textIfPresent(Path file) {
        return exists(file) ? TextFile.decode(read(file, Limits.SETTINGS_FILE)) : null;
    }

    /** Records a file that a tool has read during this attempt. */
    public void used(Path file) {
        used(Fact.Kind.FILE, file);
    }

    /** Records a program or shared library that has taken part in this attempt. */
    public void usedBinary(Path file) {
        used(Fact.Kind.BINARY, file);
    }

    private void used(Fact.Kind kind, Path file) {
        if (isImmutable(file.toString())) {
            return;
        }
        Stamp stamp = Host.CURRENT.stamp(file);
        try {
            if (stamp == null) {
                throw new NoSuchFileException(file.toString());
            }
            Fact fact = Contents.of(kind, file, stamp);
            add(fact);
            if (fact.stamp().equals(Stamp.UNTRUSTED) && !stamp.equals(Host.CURRENT.stamp(file))) {
                race(file.toString());
            }
            sight(file, stamp, fact.value());
        } catch (IOException _) {
            race(file.toString());
        }
    }

    /** Records a place where a tool may have looked during this attempt, and returns whether a file is there. */
    public boolean lookedAt(Path file) {
        // One fact about a missing folder stands for every name below it.
        Path top = file;
        while (top.getParent() != null && !Folders.parent(top).toFile().exists()) {
            top = Folders.parent(top);
        }
        Stamp stamp = exists(top) ? Host.CURRENT.stamp(top) : null;
        if (stamp == null || !Files.isRegularFile(file)) {
            return false;
        }
        sight(file, stamp, "");
        return true;
    }

    private synchronized void sight(Path file, Stamp stamp, String digest) {
        String key = file + (digest.isEmpty() ? "?" : "");
        String sighting = stamp.changed() + " " + stamp.inode() + " " + digest;
        sightings.put(key, sighting);
        if (stamp.mayFollow(started) && !isImmutable(key) && !sighting.equals(earlierSightings.get(key))) {
            raced = file.toString();
        }
    }

    private synchronized void race(String subject) {
        raced = subject;
    }

    public boolean exists(Path path) {
        return !observe(Fact.Kind.PATH, path.toString()).equals(Fact.ABSENT);
    }

    public List<Path> glob(String pattern) {
        List<Path> matches = Glob.expand(pattern);
        add(new Fact(Fact.Kind.GLOB, pattern, Digests.shortHash(matches.toString()), Stamp.UNTRUSTED));
        return matches;
    }

    public @Nullable String variable(String name) {
        observe(Fact.Kind.VARIABLE, name);
        return System.getenv(name);
    }

    /** Records a fact of a kind that involves no file's content, and returns its value. */
    public String observe(Fact.Kind kind, String subject) {
        String value = Present.value(kind, subject);
        record(kind, subject, value);
        return value;
    }

    /** Records a fact whose value the caller knows, and a {@link Judge} will check. */
    public void record(Fact.Kind kind, String subject, String value) {
        add(new Fact(kind, subject, value, Stamp.UNTRUSTED));
    }

    /** Takes over the facts of a step whose result this build uses. */
    public void addAll(Collection<Fact> inherited) {
        for (Fact fact : inherited) {
            add(fact);
        }
    }

    private synchronized void add(Fact fact) {
        if (isImmutable(fact.subject())) {
            return;
        }
        Fact earlier = facts.put(fact.kind() + ":" + fact.subject(), fact);
        if (earlier != null && !earlier.value().equals(fact.value())) {
            raced = fact.subject();
        }
    }

    /** Returns an input that may have changed during the attempt, or null if the result can be trusted. */
    public synchronized @Nullable String raced() {
        return raced;
    }

    public synchronized List<Fact> facts() {
        List<Fact> needed = new ArrayList<>();
        for (Fact fact : facts.values()) {
            boolean implied = fact.kind() == Fact.Kind.PATH
                    && (facts.containsKey("FILE:" + fact.subject()) || facts.containsKey("BINARY:" + fact.subject()));
            if (!implied) {
                needed.add(fact);
            }
        }

        return needed;
    }
}
