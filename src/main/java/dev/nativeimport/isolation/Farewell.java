package dev.nativeimport.isolation;

import dev.nativeimport.host.Threads;
import dev.nativeimport.lifetime.Detached;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.TimeUnit;

/** The end of a child whose language has files to write and handlers to run. */
final class Farewell {
    /** A little more than the stop shim may take. */
    private static final long SECONDS = 12;

    private final Process process;
    private final Channel lifeline;
    private final Thread hook;

    /**
     * At our own exit the child only flushes, since other hooks may still call it. Its handlers run once we have gone.
     */
    Farewell(Process process, Channel lifeline) {
        this.process = process;
        this.lifeline = lifeline;
        this.hook = Detached.thread(
                "nativeimport-stop",
                Detached.quietly(MethodHandles.foldArguments(lifeline.awaitingKnock(), lifeline.knocking())));
        Threads.addHook(hook);
    }

    /** Lets go of the child, and waits while it ends. */
    void say() {
        Threads.removeHook(hook);
        lifeline.close();
        try {
            process.waitFor(SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
