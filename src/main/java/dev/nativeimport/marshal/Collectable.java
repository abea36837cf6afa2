package dev.nativeimport.marshal;

import dev.nativeimport.lifetime.Detached;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * The copies that {@code Ptr.of} has made, by address. A pointer into one that C hands back must keep it from the
 * collector.
 */
@SuppressWarnings("restricted")
final class Collectable {
    private static final ConcurrentSkipListMap<Long, Entry> COPIES = new ConcurrentSkipListMap<>();
    private static final ReferenceQueue<MemorySegment.Scope> COLLECTED = new ReferenceQueue<>();

    private Collectable() {}

    /** A copy lives as long as its scope, which a segment or an arena may hold when no {@code Ptr} is left. */
    private static final class Entry extends WeakReference<MemorySegment.Scope> {
        final long address;
        final long size;

        Entry(MemorySegment copy) {
            super(copy.scope(), COLLECTED);
            address = copy.address();
            size = copy.byteSize();
        }
    }

    /** Stands for the arena of a copy, of which only the scope is known. */
    private record SameLife(MemorySegment.Scope scope) implements Arena {
        @Override
        public MemorySegment allocate(long size, long alignment) {
            MemorySegment memory = Arena.ofAuto().allocate(size, alignment);
            Detached.onEnd(
                    this,
                    Detached.method(Reference.class, "reachabilityFence", Object.class)
                            .bindTo(memory));
            return memory;
        }

        @Override
        public void close() {
            throw new UnsupportedOperationException("the collector frees this memory");
        }
    }

    /** Returns new memory that the collector frees. */
    static Region allocate(long size, long alignment) {
        forgetCollected();
        Arena arena = Arena.ofAuto();
        MemorySegment copy = arena.allocate(size, alignment);
        COPIES.put(copy.address(), new Entry(copy));
        return new Region(copy, true, new Keeper(arena, Keeper.Use.OF));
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
            Entry copy = before.getValue();
            if (copy.get() instanceof MemorySegment.Scope scope) {
                return address - copy.address <= copy.size - Math.max(1, size) ? region(copy, scope) : Region.FOREIGN;
            }
            // A live copy may have taken the place of this one, and begin before it.
            COPIES.remove(copy.address, copy);
        }
        return Region.FOREIGN;
    }

    private static Region region(Entry copy, MemorySegment.Scope scope) {
        Arena arena = new SameLife(scope);
        return new Region(
                MemorySegment.ofAddress(copy.address).reinterpret(copy.size, arena, null),
                true,
                new Keeper(arena, Keeper.Use.OF));
    }
}
