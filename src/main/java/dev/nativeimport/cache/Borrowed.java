package dev.nativeimport.cache;

import dev.nativeimport.host.Host;
import dev.nativeimport.host.Stamp;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one attempt at a build, with all its steps, has taken from the cache. A tool that misses such a file fails as if
 * the source were at fault, and a build may draw conclusions from that. So the files are leased; and if one goes all the
 * same, as under {@code rm -r}, neither the result nor the error of the attempt counts.
 */
final class Borrowed implements AutoCloseable {
    private final Map<Path, Lease> leases = new HashMap<>();
    private final Map<Path, String> identities = new HashMap<>();
    private boolean closed;

    /** Must come before the slot is looked into. */
    synchronized void lease(Path slot) {
        // The thread of a step may outlive an interrupted build.
        if (!closed) {
            leases.computeIfAbsent(slot, Lease::toUse);
        }
    }

    void watch(Entry entry) {
        entry.outputs().keySet().forEach(name -> watch(entry.file(name)));
    }

    synchronized void watch(Path file) {
        identities.computeIfAbsent(file, Borrowed::identity);
    }

    /** Returns a file that has been removed since it was taken, even if it was made again; or null. */
    synchronized @Nullable Path lost() {
        for (Map.Entry<Path, String> file : identities.entrySet()) {
            if (file.getValue().isEmpty() || !file.getValue().equals(identity(file.getKey()))) {
                return file.getKey();
            }
        }
        return null;
    }

    private static String identity(Path file) {
        Stamp stamp = Host.CURRENT.stamp(file);
        return stamp == null ? "" : stamp.inode() + " " + stamp.modified();
    }

    @Override
    public synchronized void close() {
        closed = true;
        leases.values().forEach(Lease::close);
    }
}
