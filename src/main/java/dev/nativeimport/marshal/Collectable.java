package dev.nativeimport.marshal;

import java.lang.foreign.Arena;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** The copies that {@code Ptr.of} has made, by address. A pointer into one that C hands back must keep it from the collector. */
final class Collectable {
    private static final ConcurrentSkipListMap<Long, Entry> COPIES = new ConcurrentSkipListMap<>();
    private static final ReferenceQueue<Region> COLLECTED = new ReferenceQueue<>();

    private Collectable() {}

    private static final class Entry extends WeakReference<Region> {
        final long address;

        Entry(Region copy) {
            super(copy, COLLECTED);
            address = copy.whole.address();
        }
    }

    /** Returns new memory that the collector frees. */
    static Region allocate(long size, long alignment) {
        forgetCollected();
        Arena arena = Arena.ofAuto();
        Keeper keeper = new Keeper(arena);
        Region copy = new Region(arena.allocate(size, alignment), true, keeper);
        keeper.copy = copy;
        COPIES.put(copy.whole.address(), new Entry(copy));
        return copy;
    }

    private static void forgetCollected() {
        while (COLLECTED.poll() instanceof Entry entry) {
            COPIES.remove(entry.address, entry);
        }
    }

    /** Returns the region of a pointer that comes from C. */
    static Region around(long address, long size) {
        return COPIES.isEmpty() ? Region.FOREIGN : search(address, size);
    }

    private static Region search(long address, long size) {
        forgetCollected();
        for (Map.Entry<Long, Entry> before = COPIES.floorEntry(address);
                before != null;
                before = COPIES.lowerEntry(before.getKey())) {
            if (before.getValue().get() instanceof Region copy) {
                return copy.has(address, size) ? copy : Region.FOREIGN;
            }
            // A live copy may have taken the place of this one, and begin before it.
            COPIES.remove(before.getKey(), before.getValue());
        }
        return Region.FOREIGN;
    }
}
