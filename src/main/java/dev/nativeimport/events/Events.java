package dev.nativeimport.events;

import java.nio.file.Path;
import jdk.jfr.FlightRecorder;

/** Emits events if a recording may be running. Until then no event class is loaded, which alone would start the recorder. */
public final class Events {
    private static final boolean PRESENT =
            ModuleLayer.boot().findModule("jdk.jfr").isPresent();

    private Events() {}

    /** Something that has begun. */
    public interface Span {
        Span NONE = new Unrecorded();

        void end(boolean succeeded);
    }

    private static final class Unrecorded implements Span {
        @Override
        public void end(boolean succeeded) {}
    }

    private static boolean recording() {
        return PRESENT && FlightRecorder.isInitialized();
    }

    public static void cacheHit(String module, Path library) {
        if (recording()) {
            Recorded.cacheHit(module, library.toString());
        }
    }

    public static Span build(String module) {
        return recording() ? Recorded.begin(module, false) : Span.NONE;
    }

    public static Span reload(String module) {
        return recording() ? Recorded.begin(module, true) : Span.NONE;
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
