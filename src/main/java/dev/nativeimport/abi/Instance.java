package dev.nativeimport.abi;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * What every Java object has that stands for a native one. Stored classes extend this type, so it stays where it is; it
 * is not for users' code to extend or to name.
 */
public abstract class Instance implements AutoCloseable {
    final Hold hold;

    @SuppressWarnings("this-escape") // The hold only watches for the collection of this.
    protected Instance(Hold hold) {
        this.hold = hold;
        hold.attach(this);
    }

    /**
     * Returns the address of the native object, which is good for as long as this is open and reachable.
     *
     * @throws IllegalStateException if the object has ended
     */
    public final MemorySegment segment() {
        return hold.segment(this);
    }

    /** Lets go of the native object, once the calls that are using it have returned. A second call does nothing. */
    @Override
    public final void close() {
        hold.close();
    }

    /** Returns whether the other is the same native object, or one that its language calls equal. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Instance that && hold.isEqual(this, that));
    }

    @Override
    public int hashCode() {
        return hold.hash(this);
    }

    @Override
    public String toString() {
        return hold.text(this);
    }
}
