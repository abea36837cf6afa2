package dev.nativeimport.cruntime;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;

/** What we need of the C runtime that the JVM and the modules share. */
public sealed interface CRuntime permits LinuxCRuntime {
    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else makes one.
    CRuntime CURRENT = new LinuxCRuntime();

    /** Returns why a library does not load, and what to do about it. FFM drops the loader's message. */
    String whyNotLoaded(Path library);

    /** Returns the address of a symbol in a loaded library, or NULL, for a name that FFM would misspell. */
    MemorySegment find(Path library, String symbol);

    /** C buffers what it writes to a pipe or a file, and Java's output would overtake it. */
    void unbufferStdout();

    /** Returns a handle of type {@code () long} for the address of this thread's {@code errno}. */
    MethodHandle errnoLocation();

    /** Returns a handle of type {@code (long) void} that frees what a shim allocated. */
    MethodHandle free();

    void forbidCoreDumps();

    /** Ends the process, and runs no destructor. */
    void exitAtOnce();

    /** Returns C that defines {@code report_crashes(path)} and {@code spare_stack()}. */
    String crashHandlerSource();

    /** Returns the signal that ended a process with this exit status, or 0. */
    int signalOf(int status);

    String describeSignal(int signal);
}
