package dev.nativeimport.lifetime;

import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.host.Threads;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs actions when objects have been collected. A {@code Cleaner} would hold each action, and through it a class loader
 * whose static field may have the object. Here the actions belong to that loader, and go with it without being run.
 */
public final class Reaper {
    private static final long PAUSE_MILLIS = 100;
    private static final LoaderMap<Reference<?>, Runnable> ACTIONS = new LoaderMap<>();
    private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

    /** After so many actions with no rest, the thread is taken to be behind. */
    private static final long BACKLOG = 1000;

    private static final AtomicLong DONE = new AtomicLong();
    private static volatile long doneAtRest;
    private static volatile long doneWhenStuck;

    private final Map<Reference<?>, Runnable> actions;

    private static final class Watch<T> extends PhantomReference<T> {
        final Reaper reaper;

        Watch(T watched, Reaper reaper) {
            super(watched, Worker.QUEUE);
            this.reaper = reaper;
        }
    }

    /** Starts the thread when the first object is watched. */
    private static final class Worker {
        /** Whoever asks for this has the class initialised. */
        static final ReferenceQueue<Object> QUEUE = COLLECTED;

        /** The thread has this weakly. */
        static final MethodHandle STEP = step();

        static {
            Detached.repeat("nativeimport-reaper", PAUSE_MILLIS, STEP);
        }
    }

    public Reaper(@Nullable ClassLoader loader) {
        this.actions = ACTIONS.of(loader);
    }

    /** The action must not lead to the object. */
    public <T> Reference<T> watch(T watched, Runnable action) {
        giveWay();
        Reference<T> watch = new Watch<>(watched, this);
        actions.put(watch, action);
        return watch;
    }

    /**
     * Many threads can make objects faster than one ends them. They do not help it, since an action may need a lock that
     * they hold; and for the same reason they wait only while it gets on.
     */
    private static void giveWay() {
        long done = DONE.get();
        if (done - doneAtRest > BACKLOG && done != doneWhenStuck) {
            LockSupport.parkNanos(1_000_000);
            doneWhenStuck = done;
        }
    }

    public void forget(@Nullable Reference<?> watch) {
        if (watch != null) {
            watch.clear();
            actions.remove(watch);
        }
    }

    private static MethodHandle step() {
        try {
            return MethodHandles.lookup().findStatic(Reaper.class, "reap", methodType(boolean.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("reap", e);
        }
    }

    /** A thread that waited in our code would keep our loader, so where that can go it only looks. */
    @SuppressWarnings("UnusedMethod") // It is found by name.
    private static boolean reap() throws InterruptedException {
        while (reap(COLLECTED.poll()) || rest()) {
            // The watch is no variable here, where it would keep its loader during the wait.
        }
        return true;
    }

    private static boolean rest() throws InterruptedException {
        doneAtRest = DONE.get();
        return Loaders.WE_STAY && reap(COLLECTED.remove());
    }

    private static boolean reap(@Nullable Reference<?> collected) {
        if (collected instanceof Watch<?> watch && watch.reaper.actions.remove(watch) instanceof Runnable action) {
            try {
                action.run();
            } catch (Throwable t) {
                Threads.reportUncaught(t);
            }
            DONE.incrementAndGet();
        }
        return collected != null;
    }
}
