package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.nativeimport.host.Libc;
import dev.nativeimport.startup.StartupTrick;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;

/** Starts the FFM linker on another core. */
@StartupTrick("a JVM's first downcall handle takes as long to make as all our own start-up")
@SuppressWarnings("restricted")
public final class WarmUp implements Runnable {
    private static boolean started;

    private final boolean timeToSpare;

    private WarmUp(boolean timeToSpare) {
        this.timeToSpare = timeToSpare;
    }

    public static void start() {
        start(false);
    }

    /** With {@code timeToSpare}, as while javac runs, it also links what a module that uses the C library will need. */
    public static synchronized void start(boolean timeToSpare) {
        // Without native access, the JVM would warn of a call that the program may never make.
        if (!started
                && Runtime.getRuntime().availableProcessors() > 1
                && WarmUp.class.getModule().isNativeAccessEnabled()) {
            started = true;
            Thread thread = new Thread(null, new WarmUp(timeToSpare), "nativeimport-warm-up", 0, false);
            thread.setDaemon(true);
            thread.start();
        }
    }

    @Override
    public void run() {
        try {
            var _ = Linker.nativeLinker()
                    .downcallHandle(MemorySegment.ofAddress(1), FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_INT));
            if (timeToSpare) {
                Libc.call("abs", 0);
            }
        } catch (UnsupportedOperationException _) {
            // A build says so better.
        }
    }
}
