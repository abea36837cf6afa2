package dev.nativeimport.marshal;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * The lock of one guarded object and its borrows. A brief call, which can neither wait nor call back, may <i>dash</i>
 * through while nobody holds it, for one atomic instruction. Each side writes its own word and then reads the other's.
 */
final class Gate extends ReentrantReadWriteLock {
    private static final long serialVersionUID = 1;
    private static final AtomicLong LAST = new AtomicLong();
    private static final AtomicIntegerFieldUpdater<Gate> DASHING =
            AtomicIntegerFieldUpdater.newUpdater(Gate.class, "dashing");

    /** Its place in the order in which a call takes several. */
    final long rank = LAST.incrementAndGet();

    private volatile int dashing;

    /** Returns whether the caller is now alone with the object, until {@link #endDash}. */
    boolean dash() {
        if (!DASHING.compareAndSet(this, 0, 1)) {
            return false;
        }
        if (isHeld()) {
            endDash();
            return false;
        }
        return true;
    }

    boolean isHeld() {
        return isWriteLocked() || getReadLockCount() > 0;
    }

    void endDash() {
        DASHING.lazySet(this, 0);
    }

    /** Is for one who has just taken the lock, or closed the object. */
    @SuppressWarnings("ThreadPriorityCheck") // A dash takes nanoseconds, unless its thread has lost the processor.
    void awaitDash() {
        while (dashing != 0) {
            Thread.yield();
        }
    }
}
