package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.nativeimport.stored.Shims;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * A reply for each of the first threads, by its number. A shim that passes only numbers writes its reply only to fail, so
 * with one of these it needs no {@link Frame}, which would cost more than the rest of the call.
 */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
final class SpareReplies {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final int THREADS = 4096;
    private static final MemorySegment ALL = Arena.ofAuto().allocate(THREADS * Shims.REPLY_SIZE, 8);
    private static final long FIRST = ALL.address();

    /** Tells whether this thread has one. A call that is failing further down its stack may have written to it. */
    static final MethodHandle IS_FREE = Handles.find(LOOKUP, "isFree", boolean.class);

    static final MethodHandle ADDRESS = Handles.find(LOOKUP, "address", long.class);

    /** Throws what the shim has written, and clears the reply. */
    static final MethodHandle CHECK = Handles.find(LOOKUP, "check", void.class);

    private SpareReplies() {}

    private static boolean isFree() {
        return Thread.currentThread().threadId() < THREADS && failure() == 0;
    }

    private static long address() {
        return FIRST + Thread.currentThread().threadId() * Shims.REPLY_SIZE;
    }

    private static long failure() {
        return Memory.ALL.get(JAVA_LONG, address() + Shims.REPLY_FAILED);
    }

    private static void check() throws Throwable {
        if (failure() != 0) {
            throw take();
        }
    }

    /** A callback's exception came first, and may be the cause. */
    private static Throwable take() {
        try {
            Throwable thrown = Replies.failure(address());
            return Pending.take() instanceof Throwable earlier ? earlier : thrown;
        } finally {
            ALL.asSlice(address() - FIRST, Shims.REPLY_SIZE).fill((byte) 0);
        }
    }
}
