package dev.nativeimport.abi;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * What every generated {@code Ptr} has. Stored classes extend this type, so it stays where it is; it is not for users'
 * code to extend or to name.
 */
public abstract class Pointer {
    private final MemorySegment segment;

    @SuppressWarnings("UnusedVariable") // By marshal.Region.
    private final Object region;

    /** {@code region} is what the binder knows of the memory around the segment. */
    protected Pointer(MemorySegment segment, Object region) {
        this.segment = segment;
        this.region = region;
    }

    /**
     * Returns the memory from here to the end of what was allocated or wrapped. For a pointer from C that is one value.
     *
     * @throws IllegalStateException if the memory has been freed
     */
    public final MemorySegment segment() {
        if (!segment.scope().isAlive()) {
            throw freed();
        }
        return segment;
    }

    private IllegalStateException freed() {
        return new IllegalStateException(this + " cannot be used: it has been freed, or its arena is closed");
    }

    /** Returns whether the other is a pointer with the same address. */
    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Pointer that && that.segment.address() == segment.address();
    }

    @Override
    public final int hashCode() {
        return Long.hashCode(segment.address());
    }

    @Override
    public final String toString() {
        Class<?> target = getClass().getEnclosingClass();
        return (target == null ? "" : target.getSimpleName() + ".") + getClass().getSimpleName() + "[0x"
                + Long.toHexString(segment.address()) + "]";
    }
}
