package dev.nativeimport.isolation;

import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Runs an action after some time on a clock that may stand still, unless it is cancelled. */
final class Alarm {
    /** Its thread has nothing of a class loader's but the alarms that are set, and ends soon after the last. */
    private static final ScheduledThreadPoolExecutor TIMER = new ScheduledThreadPoolExecutor(
            1,
            Thread.ofPlatform()
                    .daemon()
                    .inheritInheritableThreadLocals(false)
                    .name("nativeimport-timeout")
                    .factory());

    static {
        TIMER.setRemoveOnCancelPolicy(true);
        TIMER.setKeepAliveTime(1, TimeUnit.SECONDS);
        TIMER.allowCoreThreadTimeOut(true);
    }

    private final LongSupplier nanos;
    private final long deadline;
    private final Runnable action;
    private @Nullable ScheduledFuture<?> next;
    private boolean cancelled;

    Alarm(double seconds, LongSupplier nanos, Runnable action) {
        this.nanos = nanos;
        this.deadline = nanos.getAsLong() + (long) Math.min(seconds * 1e9, 0x1p62);
        this.action = action;
        look();
    }

    private void look() {
        long left = deadline - nanos.getAsLong();
        synchronized (this) {
            if (cancelled || left > 0) {
                next = cancelled ? null : TIMER.schedule(this::look, left, TimeUnit.NANOSECONDS);
                return;
            }
        }
        action.run();
    }

    synchronized void cancel() {
        cancelled = true;
        if (next != null) {
            next.cancel(false);
        }
    }
}
