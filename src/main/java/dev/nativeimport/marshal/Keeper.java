package dev.nativeimport.marshal;

import dev.nativeimport.lifetime.Detached;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the strings, lambdas and {@code Ptr}s that are written into an arena's memory live as long as that does. */
final class Keeper extends Lender {
    /** The global arena never ends, and so holds no action for its end. */
    private static final Set<MemorySegment.Scope> PINNED_FOR_GOOD = ConcurrentHashMap.newKeySet();

    private final Arena arena;

    /** The copy that {@code Ptr.of} made, which the collector frees; or null for any other memory. */
    @Nullable
    Region copy;

    private @Nullable Map<Object, Long> addresses;
    private @Nullable Set<MemorySegment.Scope> pinned;
    private volatile @Nullable NavigableMap<Long, Region> regions;

    Keeper(Arena arena) {
        this.arena = arena;
    }

    @Override
    long reserve(long size, long alignment) {
        return arena.allocate(size, alignment).address();
    }

    @Override
    long string(String text) {
        return once(text, _ -> super.string(text));
    }

    @Override
    long lambda(Upcalls upcalls, Object lambda) {
        return once(List.of(upcalls, lambda), _ -> upcalls.keep(lambda, null, arena));
    }

    private synchronized long once(Object value, Function<Object, Long> place) {
        addresses = addresses == null ? new HashMap<>() : addresses;
        return addresses.computeIfAbsent(value, place);
    }

    @Override
    synchronized void keep(Region region, String place) {
        if (region.bounded) {
            keep(region.whole.scope());
            NavigableMap<Long, Region> known = Objects.requireNonNullElseGet(regions, TreeMap::new);
            known.merge(region.whole.address(), region, Keeper::wider);
            regions = known;
        }
    }

    private static Region wider(Region earlier, Region later) {
        return earlier.whole.scope().isAlive() && earlier.whole.byteSize() > later.whole.byteSize() ? earlier : later;
    }

    /** The arena holds the scope, since C may use the memory when Java has dropped every {@code Ptr} to it. */
    @Override
    synchronized void keep(MemorySegment.Scope scope) {
        if (scope.equals(arena.scope())) {
            return;
        }
        if (pinned == null && arena.scope().equals(Arena.global().scope())) {
            pinned = PINNED_FOR_GOOD;
        } else if (pinned == null) {
            pinned = ConcurrentHashMap.newKeySet();
            Detached.onEnd(arena, Detached.method(Set.class, "clear").bindTo(pinned));
        }
        pinned.add(scope);
    }

    /** Returns the region of a {@code Ptr} that was written here and has this address in it, or null. */
    @Nullable
    Region written(long address, long size) {
        NavigableMap<Long, Region> known = regions;
        if (known == null) {
            return null;
        }
        synchronized (this) {
            Map.Entry<Long, Region> before = known.floorEntry(address);
            return before != null && before.getValue().has(address, size) ? before.getValue() : null;
        }
    }
}
