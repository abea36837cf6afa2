package dev.nativeimport.marshal;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** C strings at pointers that Java holds. */
public final class Strings {
    private Strings() {}

    public static @Nullable String read(@Nullable MemorySegment pointer) {
        if (pointer == null || (pointer.isNative() && pointer.address() == 0)) {
            return null;
        }
        if (pointer.scope().equals(Memory.ALL.scope()) && pointer.byteSize() <= Long.BYTES) {
            return Memory.string(pointer.address());
        }
        try {
            return pointer.getString(0);
        } catch (IndexOutOfBoundsException e) {
            throw new IndexOutOfBoundsException(
                    "the segment's " + pointer.byteSize() + " bytes have no NUL to end a string");
        }
    }
}
