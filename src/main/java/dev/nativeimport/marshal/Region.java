package dev.nativeimport.marshal;

import dev.nativeimport.abi.Pointer;
import dev.nativeimport.host.Threads;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/** The memory that a {@code Ptr} lies in: how far it reaches, and who keeps what is written there. */
class Region {
    /** C's memory, of which nothing is known. */
    static final Region FOREIGN = new Region(Memory.ALL, false, Lender.FOR_GOOD);

    private static final MethodHandle OF_POINTER = getter();

    /** It has the memory's scope. If the region is not {@link #bounded}, it has every address. */
    final MemorySegment whole;

    final boolean bounded;
    final Lender lender;

    private final @Nullable Region parent;

    Region(MemorySegment whole, boolean bounded, Lender lender) {
        this(whole, bounded, lender, null);
    }

    private Region(MemorySegment whole, boolean bounded, Lender lender, @Nullable Region parent) {
        this.whole = whole;
        this.bounded = bounded;
        this.lender = lender;
        this.parent = parent;
    }

    /** Returns the region of a member. */
    final Region part(MemorySegment memory) {
        return new Region(memory, true, lender, this);
    }

    /** Keeps an owned result from being freed until {@link #endUse}. */
    void beginUse() {
        if (parent != null) {
            parent.beginUse();
        }
    }

    void endUse() {
        if (parent != null) {
            parent.endUse();
        }
    }

    private static MethodHandle getter() {
        try {
            return Handles.inside(Pointer.class).findGetter(Pointer.class, "region", Object.class);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("region", e);
        }
    }

    static Region of(Pointer pointer) {
        try {
            return (Region) (Object) OF_POINTER.invokeExact(pointer);
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    /** Returns whether this is known to have {@code size} bytes at an address. */
    final boolean has(long address, long size) {
        long offset = address - whole.address();
        return bounded && offset >= 0 && offset < whole.byteSize() && size <= whole.byteSize() - offset;
    }

    /** Returns all from an address on. */
    final MemorySegment from(long address) {
        return whole.asSlice(address - whole.address());
    }

    /** Returns the segment of a {@code Ptr} to a value of {@code size} bytes. */
    final MemorySegment segment(long address, long size) {
        // Libraries use negative numbers as marks in the place of a pointer.
        return bounded ? from(address) : address < 0 ? Memory.at(address, size) : whole.asSlice(address, size);
    }
}
