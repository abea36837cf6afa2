package dev.nativeimport.host;

import dev.nativeimport.error.BuildException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** Runs work on other threads while keeping its exceptions and its interrupts the caller's. */
public final class Threads {
    private Threads() {}

    /**
     * Runs work that takes locks on a platform thread. Class loading pins a virtual thread to its carrier, so an
     * unpinned virtual thread that held a lock might never get a carrier back from the pinned ones that wait for it.
     */
    public static <T> T onPlatformThread(Supplier<T> work) {
        return inParallel(List.of(work), 1).getFirst();
    }

    /** Adds a shutdown hook, or returns false if the JVM is ending already. */
    public static boolean addHook(Thread hook) {
        try {
            Runtime.getRuntime().addShutdownHook(hook);
            return true;
        } catch (IllegalStateException _) {
            return false;
        }
    }

    public static void removeHook(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException _) {
            // The JVM is ending, and runs it.
        }
    }

    /** Returns the results in order once all tasks have ended, or throws the failure of the first that failed. */
    public static <T> List<T> inParallel(List<Supplier<T>> tasks, int threads) {
        if (tasks.size() == 1 && !Thread.currentThread().isVirtual()) {
            return Collections.singletonList(tasks.getFirst().get());
        }
        ExecutorService pool = Executors.newFixedThreadPool(
                threads,
                Thread.ofPlatform().daemon().name("nativeimport-build-", 1).factory());
        try {
            List<Future<T>> futures = new ArrayList<>();
            for (Supplier<T> task : tasks) {
                futures.add(pool.submit(task::get));
            }
            List<T> results = new ArrayList<>();
            Throwable first = null;
            for (Future<T> future : futures) {
                try {
                    results.add(future.get());
                } catch (ExecutionException e) {
                    first = first == null ? e.getCause() : first;
                }
            }
            if (first != null) {
                throw rethrow(first);
            }
            return Collections.unmodifiableList(results);
        } catch (InterruptedException _) {
            throw interrupted("building");
        } finally {
            pool.shutdownNow();
        }
    }

    /** Gives this thread's handler a throwable that no caller waits for. */
    public static void reportUncaught(Throwable thrown) {
        Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), thrown);
    }

    /** Restores the thread's interrupt status and returns the error to throw. */
    public static BuildException interrupted(String activity) {
        Thread.currentThread().interrupt();
        return new BuildException("interrupted while " + activity);
    }

    /** Throws any throwable as itself. The result is only there to stand in a throw statement. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public static <X extends Throwable> RuntimeException rethrow(Throwable thrown) throws X {
        throw (X) thrown;
    }
}
