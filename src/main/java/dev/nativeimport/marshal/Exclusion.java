package dev.nativeimport.marshal;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Lets one object have many shared calls or one exclusive call. Other threads wait, and re-entry is an error. */
final class Exclusion {
    private static final AtomicLong LAST = new AtomicLong();

    /** Its place in the order in which a call takes several. */
    final long rank = LAST.incrementAndGet();

    private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();

    void begin(boolean exclusive, Object subject) {
        if (lock.isWriteLockedByCurrentThread() || (exclusive && lock.getReadHoldCount() > 0)) {
            throw new IllegalStateException(subject.getClass().getSimpleName()
                    + " is in use by a call on this thread, and a call that changes it must be alone with it");
        }
        (exclusive ? lock.writeLock() : lock.readLock()).lock();
    }

    void end() {
        (lock.isWriteLockedByCurrentThread() ? lock.writeLock() : lock.readLock()).unlock();
    }
}
