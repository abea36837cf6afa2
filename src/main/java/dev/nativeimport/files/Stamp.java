package dev.nativeimport.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What the file system says of a file without reading it. Times are nanoseconds since the epoch. */
public record Stamp(long size, long modified, long changed, long inode) {
    /** Matches no file. */
    public static final Stamp UNTRUSTED = new Stamp(-1, 0, 0, 0);

    private static final long SECOND = 1_000_000_000;

    /** Returns the stamp of a file, following links, or null if there is no such file. */
    public static @Nullable Stamp of(Path file) {
        try {
            Map<String, Object> stat = Files.readAttributes(file, "unix:size,lastModifiedTime,ctime,ino");
            return new Stamp(
                    (Long) requireNonNull(stat.get("size")),
                    nanos(stat.get("lastModifiedTime")),
                    nanos(stat.get("ctime")),
                    (Long) requireNonNull(stat.get("ino")));
        } catch (IOException _) {
            return null;
        }
    }

    private static long nanos(@Nullable Object time) {
        return ((FileTime) requireNonNull(time)).to(TimeUnit.NANOSECONDS);
    }

    public static long now() {
        return System.currentTimeMillis() * 1_000_000;
    }

    /** Returns whether any write after {@code moment} must change this stamp, given the file system's clock tick. */
    public boolean settledAt(long moment) {
        return changed < moment - (coarse() ? 2 * SECOND : SECOND / 50);
    }

    /** Returns whether the file may have changed since {@code mark}, a time from the file system's own clock. */
    public boolean mayFollow(long mark) {
        return changed >= (coarse() ? mark - 2 * SECOND : mark);
    }

    // FAT counts in steps of two seconds; ext3 and some network file systems, of one.
    private boolean coarse() {
        return changed % SECOND == 0;
    }

    // Written out because a record's own equals and hashCode spin classes, which a warm start cannot afford.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Stamp that
                && size == that.size
                && modified == that.modified
                && changed == that.changed
                && inode == that.inode;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(changed * 31 + inode);
    }
}
