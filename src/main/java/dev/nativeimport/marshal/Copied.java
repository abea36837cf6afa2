package dev.nativeimport.marshal;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.cruntime.CRuntime;

/** One parameter of one call site, whose arguments are copied. */
final class Copied {
    static final boolean SANITIZED = CRuntime.CURRENT.sanitizesMemory();

    /** Most mistakes show in the first calls, and looking at all of a copy's margin takes longer than a call. */
    private static final int THOROUGH_CALLS = 100;

    final String place;
    final boolean writeBack;
    final long alignment;

    /** Whether its type is {@code const char *}. */
    final boolean isString;

    /** Threads may race on this: it is only roughly a count. */
    private int thoroughCalls = THOROUGH_CALLS;

    Copied(String place, Type type, long alignment) {
        this.place = place;
        this.writeBack = type instanceof Type.Pointer pointer
                ? !pointer.readOnly()
                : type instanceof Type.Sequence sequence && sequence.writable();
        this.isString = type instanceof Type.Pointer pointer && pointer.isString();
        this.alignment = alignment;
    }

    /** Returns whether this call is one of the first. */
    boolean isEarly() {
        return thoroughCalls > 0;
    }

    /** Like {@link #isEarly}, and counts the call. */
    boolean countEarlyCall() {
        return isEarly() && thoroughCalls-- > 0;
    }
}
