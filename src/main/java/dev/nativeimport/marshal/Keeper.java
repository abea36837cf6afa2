package dev.nativeimport.marshal;

import dev.nativeimport.abi.Pointer;
import dev.nativeimport.lifetime.Detached;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the strings, lambdas and {@code Ptr}s that are written into an arena's memory live as long as that does. */
final class Keeper extends Lender {
    /** The global arena never ends, and so holds no action for its end. */
    private static final Set<MemorySegment.Scope> PINNED_FOR_GOOD = ConcurrentHashMap.newKeySet();

    private final Arena arena;

    private final Use use;

    private @Nullable Map<Object, Long> addresses;
    private @Nullable Set<MemorySegment.Scope> pinned;

    /** By the address of a member, the last {@code Ptr} that its writer was given. */
    private volatile @Nullable Map<Long, Written> written;

    /** Whose memory it is. */
    enum Use {
        /** A segment that a record is written to. */
        WRITE,
        ALLOCATE,
        /** The copy that {@code Ptr.of} made, which the collector frees. */
        OF
    }

    private record Written(long address, Region region) {}

    Keeper(Arena arena, Use use) {
        this.arena = arena;
        this.use = use;
    }

    /** Returns whether a lambda comes back from here as itself. Otherwise it is its address, and goes elsewhere as that. */
    boolean isBehindAPtr() {
        return use != Use.WRITE;
    }

    @Override
    boolean isCollected() {
        return use == Use.OF;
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
        return once(List.of(upcalls, lambda), _ -> upcalls.keep(lambda, isBehindAPtr() ? lambda : null, arena));
    }

    private synchronized long once(Object value, Function<Object, Long> place) {
        addresses = addresses == null ? new HashMap<>() : addresses;
        return addresses.computeIfAbsent(value, place);
    }

    @Override
    void keep(Region region, String place) {
        if (region.bounded) {
            keep(region.whole.scope());
        }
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

    /** Notes the {@code Ptr} that has been written to the member at an address. */
    synchronized void wrote(long member, @Nullable Pointer pointer) {
        Map<Long, Written> known = written;
        if (pointer != null && !Region.of(pointer).equals(Region.FOREIGN)) {
            known = known == null ? new ConcurrentHashMap<>() : known;
            known.put(member, new Written(pointer.segment().address(), Region.of(pointer)));
            written = known;
        } else if (known != null) {
            known.remove(member);
        }
    }

    /**
     * Returns the region of the {@code Ptr} that was written to a member, if the address that is there now lies in it;
     * or null.
     */
    @Nullable
    Region regionIn(long member, long address, long size) {
        Map<Long, Written> known = written;
        return known != null
                        && known.get(member) instanceof Written last
                        && (last.address == address || last.region.has(address, size))
                ? last.region
                : null;
    }
}
