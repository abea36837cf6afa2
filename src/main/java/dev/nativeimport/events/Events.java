package dev.nativeimport.events;

import dev.nativeimport.startup.StartupTrick;
import java.nio.file.Path;
import jdk.jfr.FlightRecorder;

/** Emits events if a recording may be running. */
@StartupTrick("loading an event class would start the recorder")
public final class Events {
    private static final boolean PRESENT =
            ModuleLayer.boot().findModule("jdk.jfr").isPresent();

    private Events() {}

    private static boolean recording() {
        return PRESENT && FlightRecorder.isInitialized();
    }

    public static void cacheHit(String module, Path library) {
        if (recording()) {
            Recorded.cacheHit(module, library.toString());
        }
    }

    public static Span build(String module) {
        return recording() ? Recorded.build(module) : Span.NONE;
    }

    public static Span reload(String module) {
        return recording() ? Recorded.reload(module) : Span.NONE;
    }

    /** Runs {@code rows} at the end of each chunk of any recording, so that the last rows are in it at exit. */
    public static void onChunkEnd(Runnable rows) {
        if (PRESENT) {
            Recorded.onChunkEnd(rows);
        }
    }

    public static void profileRow(
            String module, String function, String place, long calls, double ownSeconds, double totalSeconds) {
        Recorded.profileRow(module, function, place, calls, ownSeconds, totalSeconds);
    }
}
