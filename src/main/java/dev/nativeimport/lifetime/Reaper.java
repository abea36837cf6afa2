package dev.nativeimport.lifetime;

import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.host.Threads;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs actions when objects have been collected. A {@code Cleaner} would hold each action, and through it a class loader
 * whose static field may have the object. Here the actions belong to that loader, and go with it without being run.
 */
public final class Reaper {
    private static final long PAUSE_MILLIS = 100;
    private static final LoaderMap<Reference<?>, Runnable> ACTIONS = new LoaderMap<>();
    private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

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
        Reference<T> watch = new Watch<>(watched, this);
        actions.put(watch, action);
        return watch;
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
        while (reap(Loaders.WE_STAY ? COLLECTED.remove() : COLLECTED.poll())) {
            // The watch is no variable here, where it would keep its loader during the wait.
        }
        return true;
    }

    private static boolean reap(@Nullable Reference<?> collected) {
        if (collected instanceof Watch<?> watch && watch.reaper.actions.remove(watch) instanceof Runnable action) {
            try {
                action.run();
            } catch (Throwable t) {
                Threads.reportUncaught(t);
            }
        }
        return collected != null;
    }
}
