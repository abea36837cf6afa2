package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.Pointer;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The result of a function under {@code owned} that returns a {@code Ptr}. An arena of its own stands for its life, so
 * that no thread can use it once it is freed, nor free it while a call has it.
 */
@SuppressWarnings({"UnusedMethod", "restricted"}) // The private static methods are found by name.
public final class Owned extends Region {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    /** A segment of one has only its scope to show whose it is. */
    private static final Map<MemorySegment.Scope, WeakReference<Owned>> OPEN =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final Arena arena;
    private final Disposal disposal;
    private final long address;
    private final Pointer owner;

    /** The calls that have it in an array or a record, of which the arena knows nothing. */
    private int uses;

    /**
     * How results are freed.
     *
     * @param symbol that of the freeing function
     * @param free calls that function with a {@code MemorySegment}, and returns nothing
     * @param hold keeps that function loaded, until {@code letGo} has run
     */
    public record Disposal(String symbol, MethodHandle free, Runnable hold, Runnable letGo) {}

    private Owned(PtrClass type, long address, Arena arena, Disposal disposal) {
        super(Memory.ALL.reinterpret(arena, null), false, Lender.FOR_GOOD);
        this.arena = arena;
        this.disposal = disposal;
        this.address = address;
        this.owner = type.at(address, this);
    }

    /** Returns a call whose result is owned, if that is a {@code Ptr}. */
    public static MethodHandle results(MethodHandle call, Disposal disposal, MethodHandles.@Nullable Lookup caller) {
        Class<?> java = call.type().returnType();
        if (!Values.isPtr(java)) {
            return call;
        }
        MethodHandle own = Handles.named(LOOKUP, "own");
        return filterReturnValue(
                call,
                insertArguments(own, 0, PtrClass.of(java, caller), disposal).asType(methodType(java, java)));
    }

    @SuppressWarnings("MustBeClosedChecker") // By end.
    private static @Nullable Pointer own(PtrClass type, Disposal disposal, @Nullable Pointer result) {
        if (result == null) {
            return null;
        }
        Owned owned = new Owned(type, result.segment().address(), Arena.ofShared(), disposal);
        disposal.hold.run();
        OPEN.put(owned.arena.scope(), new WeakReference<>(owned));
        return owned.owner;
    }

    /** Returns the one that a segment was taken from, or null. */
    static @Nullable Owned around(MemorySegment segment) {
        return OPEN.get(segment.scope()) instanceof WeakReference<Owned> known ? known.get() : null;
    }

    /**
     * Returns a call of a freeing function that ends the ownership of its one argument. {@code symbols} are all that it
     * has.
     */
    public static MethodHandle surrendering(
            MethodHandle call, Set<String> symbols, MethodHandles.@Nullable Lookup caller) {
        Class<?> java = call.type().parameterType(0);
        return insertArguments(
                        Handles.named(LOOKUP, "surrender"),
                        0,
                        call.asType(methodType(Object.class, Object.class)),
                        symbols,
                        Values.isPtr(java) ? PtrClass.of(java, caller) : null)
                .asType(call.type());
    }

    private static @Nullable Object surrender(
            MethodHandle call, Set<String> symbols, @Nullable PtrClass type, @Nullable Object argument)
            throws Throwable {
        Object memory = argument instanceof Pointer pointer ? pointer.segment() : argument;
        if (!(memory instanceof MemorySegment segment
                && around(segment) instanceof Owned owned
                && owned.address == segment.address()
                && symbols.contains(owned.disposal.symbol))) {
            return (Object) call.invokeExact(argument);
        }
        if (!owned.end()) {
            throw new IllegalStateException(owned.owner + " has been freed already");
        }
        try {
            Object bare =
                    type == null ? MemorySegment.ofAddress(owned.address) : type.at(owned.address, Region.FOREIGN);
            return (Object) call.invokeExact(bare);
        } finally {
            owned.disposal.letGo.run();
        }
    }

    /** Returns a handle for the {@code close} of a {@code Ptr}. It asks nothing of the layout, which may have changed. */
    public static MethodHandle closer(MethodType type) {
        return Handles.named(LOOKUP, "close").asType(type);
    }

    @SuppressWarnings("ReferenceEquality") // An equal Ptr is not the result, and does not own it.
    private static void close(Pointer pointer) throws Throwable {
        if (Region.of(pointer) instanceof Owned owned && owned.owner == pointer && owned.end()) {
            try {
                owned.disposal.free.invokeExact(MemorySegment.ofAddress(owned.address));
            } finally {
                owned.disposal.letGo.run();
            }
        }
    }

    /** Ends all use from Java, and returns whether it falls to this thread to free the memory. */
    private synchronized boolean end() {
        if (!arena.scope().isAlive()) {
            return false;
        }
        if (uses > 0) {
            throw inUse(null);
        }
        try {
            arena.close();
        } catch (IllegalStateException e) {
            throw inUse(e);
        }
        OPEN.remove(arena.scope());
        return true;
    }

    private IllegalStateException inUse(@Nullable Throwable cause) {
        return new IllegalStateException(owner + " cannot be freed while a native call is using it", cause);
    }

    @Override
    synchronized void beginUse() {
        // It throws if another thread has just freed it.
        owner.segment();
        uses++;
    }

    @Override
    synchronized void endUse() {
        uses--;
    }
}
