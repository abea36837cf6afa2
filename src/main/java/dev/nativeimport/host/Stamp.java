package dev.nativeimport.host;

import dev.nativeimport.startup.StartupTrick;
import org.jspecify.annotations.Nullable;

/** What the file system says of a file without reading it. Times are nanoseconds since the epoch. */
public record Stamp(long size, long modified, long changed, long inode) {
    /** Matches no file. */
    public static final Stamp UNTRUSTED = new Stamp(-1, 0, 0, 0);

    /** Stands for a time of change that the file system does not keep. Such a stamp never settles. */
    static final long ANY_TIME = Long.MAX_VALUE;

    private static final long SECOND = 1_000_000_000;

    public static long now() {
        return System.currentTimeMillis() * 1_000_000;
    }

    /** Returns the file system's clock as it was when a file last changed, or the earliest time if that is not known. */
    public long clock() {
        return changed == ANY_TIME ? 0 : changed;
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

    @StartupTrick("a record's own equals spins classes")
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
