package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.nativeimport.cruntime.CRuntime;
import dev.nativeimport.host.Threads;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** Native memory by address. */
@SuppressWarnings("restricted")
final class Memory {
    /** The whole address space. As a constant, it lets the compiler drop the checks of scope and thread. */
    static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    private Memory() {}

    static MemorySegment at(long address, long size) {
        return address == 0
                ? MemorySegment.NULL
                : MemorySegment.ofAddress(address).reinterpret(size);
    }

    static @Nullable String string(long address) {
        return address == 0 ? null : ALL.getString(address);
    }

    /** Copies a primitive array to an address, or from it. */
    static void copy(Object array, ValueLayout element, long address, boolean toNative) {
        int length = Array.getLength(array);
        if (array instanceof boolean[] flags) {
            for (int i = 0; i < length; i++) {
                if (toNative) {
                    ALL.set(JAVA_BOOLEAN, address + i, flags[i]);
                } else {
                    flags[i] = ALL.get(JAVA_BYTE, address + i) != 0;
                }
            }
        } else if (toNative) {
            MemorySegment.copy(array, 0, ALL, element, address, length);
        } else {
            MemorySegment.copy(ALL, element, address, array, 0, length);
        }
    }

    /** Gives memory from {@code malloc} back. */
    static void free(long address) {
        try {
            Libc.FREE.invokeExact(address);
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    private static final class Libc {
        static final MethodHandle FREE = CRuntime.CURRENT.free();
    }
}
