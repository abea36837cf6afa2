package dev.nativeimport.cruntime;

import dev.nativeimport.host.Platform;
import org.jspecify.annotations.Nullable;

/** How a crash is caught in this system, and how its record is read.  */
public sealed interface Crashes permits LinuxCrashes, LoggedCrashes {
    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else makes one.
    Crashes CURRENT = Platform.isWindows() || Platform.isMac() ? new LoggedCrashes() : new LinuxCrashes();

    /** Returns null where we have no handler, and the JVM's log is all that a crash leaves. */
    @Nullable
    CrashHandler handler();

    /** Reads the handler's record or a JVM's log. Returns null if the text is neither. */
    @Nullable
    CrashLog read(String text);

    /** Returns whether a source file is the system's or a compiler's, so that it would tell the user little. */
    boolean isSystemSource(String file);

    /** Returns the signal that ended a process with this exit status, or 0. */
    int signalOf(int status);

    String describeSignal(int signal);
}
