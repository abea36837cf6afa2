package dev.nativeimport.marshal;

import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.cruntime.CRuntime;
import dev.nativeimport.host.Threads;
import dev.nativeimport.lifetime.Detached;
import java.lang.invoke.MethodHandle;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Memory for copies of arguments. Code that runs off its end meets a guard, and never the heap. */
final class Guarded {
    /** Room for most calls. It is a multiple of every system's page, and too small to be given a huge one. */
    private static final long USUAL = 1 << 20;

    /** It takes addresses and no memory, so it can be wider than any likely stride. */
    private static final long GUARD = 1 << 20;

    /** New pages cost more than the copying does, so some large ones are kept for the next call. */
    private static final long LARGEST_KEPT = 32 << 20;

    private static final AtomicReferenceArray<@Nullable Guarded> KEPT =
            new AtomicReferenceArray<>(Math.clamp(2L * Runtime.getRuntime().availableProcessors(), 4, 16));

    final long start;
    final long end;

    @SuppressWarnings("UnusedVariable") // The pages go with it.
    private @Nullable Object token;

    private Guarded(long size) {
        start = CRuntime.CURRENT.mapGuarded(size, GUARD);
        if (start == 0) {
            throw new OutOfMemoryError("no room for " + size + " bytes of copied arguments");
        }
        end = start + size;
    }

    /** Returns pages of the usual size, which the collector gives back. */
    static Guarded usual() {
        return new Guarded(USUAL).untilCollected();
    }

    private Guarded untilCollected() {
        token = token != null ? token : Detached.onCollection(unmapping());
        return this;
    }

    private MethodHandle unmapping() {
        return CRuntime.CURRENT.unmapping(start, end - start + GUARD);
    }

    /** Returns pages of at least some size, for {@link #giveBack}. */
    static Guarded take(long size) {
        for (int i = 0; i < KEPT.length(); i++) {
            Guarded kept = KEPT.get(i);
            if (kept != null && kept.end - kept.start >= size && KEPT.compareAndSet(i, kept, null)) {
                return kept;
            }
        }
        // Pages that nobody touches cost nothing, so one size serves all that may be kept.
        return new Guarded(Math.max(LARGEST_KEPT, Layouts.align(size, USUAL)));
    }

    void giveBack() {
        for (int i = 0; end - start == LARGEST_KEPT && i < KEPT.length(); i++) {
            if (KEPT.get(i) == null && KEPT.compareAndSet(i, null, untilCollected())) {
                return;
            }
        }
        if (token != null) {
            return;
        }
        try {
            unmapping().invokeExact();
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }
}
