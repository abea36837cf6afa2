package dev.nativeimport.events;

import jdk.jfr.Category;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.FlightRecorderListener;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Period;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;

/** The event classes. */
@SuppressWarnings({"UnusedVariable", "NullAway.Init"}) // The recorder reads the fields.
final class Recorded {
    private Recorded() {}

    @Category("nativeimport")
    abstract static class OfModule extends Event {
        @Label("Module")
        String module;
    }

    abstract static class Work extends OfModule {
        @Label("Succeeded")
        boolean succeeded;
    }

    @Name("nativeimport.Build")
    @Label("Native Build")
    static final class Build extends Work {}

    @Name("nativeimport.Reload")
    @Label("Native Reload")
    static final class Reload extends Work {}

    @Name("nativeimport.CacheHit")
    @Label("Native Cache Hit")
    static final class CacheHit extends OfModule {
        @Label("Library")
        String library;
    }

    @Name("nativeimport.ProfileRow")
    @Label("Native Function Profile")
    @Period("endChunk")
    @StackTrace(false)
    static final class ProfileRow extends OfModule {
        @Label("Function")
        String function;

        @Label("Place")
        String place;

        @Label("Calls")
        long calls;

        @Label("Own Time")
        @Timespan
        long ownTime;

        @Label("Total Time")
        @Timespan
        long totalTime;
    }

    static void cacheHit(String module, String library) {
        CacheHit event = new CacheHit();
        event.module = module;
        event.library = library;
        event.commit();
    }

    static Span build(String module) {
        return begin(new Build(), module);
    }

    static Span reload(String module) {
        return begin(new Reload(), module);
    }

    private static Span begin(Work event, String module) {
        event.module = module;
        event.begin();
        return new Span() {
            @Override
            public void end(boolean succeeded) {
                event.succeeded = succeeded;
                event.commit();
            }
        };
    }

    static void onChunkEnd(Runnable rows) {
        FlightRecorder.addListener(new FlightRecorderListener() {
            @Override
            public void recorderInitialized(FlightRecorder recorder) {
                FlightRecorder.addPeriodicEvent(ProfileRow.class, rows);
            }
        });
    }

    static void profileRow(
            String module, String function, String place, long calls, double ownSeconds, double totalSeconds) {
        ProfileRow event = new ProfileRow();
        event.module = module;
        event.function = function;
        event.place = place;
        event.calls = calls;
        event.ownTime = (long) (ownSeconds * 1e9);
        event.totalTime = (long) (totalSeconds * 1e9);
        event.commit();
    }
}
