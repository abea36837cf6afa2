package dev.nativeimport.cruntime;

import dev.nativeimport.host.Platform;
import java.lang.invoke.MethodHandle;
import java.util.List;

/** What we need of the C runtime of the JVM and the modules. On Windows a module may have another than the JVM. */
public sealed interface CRuntime permits UnixCRuntime, WindowsCRuntime {
    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else makes one.
    CRuntime CURRENT = Platform.isWindows() ? new WindowsCRuntime() : new UnixCRuntime(Unix.CURRENT);

    /** The JVM adopts the user's locale, and a C program starts with a point in its numbers. Only the first call acts. */
    void useCNumericLocale();

    /** C buffers what it writes to a pipe or a file, and Java's output would overtake it. */
    void unbufferStdout(List<String> needs);

    /** Returns a handle of type {@code () long} for the address of this thread's {@code errno} in the JVM's runtime. */
    MethodHandle errnoLocation();

    /** Returns the address of the function that gives that for a module with these libraries, or 0 if it is the JVM's. */
    long otherErrnoLocation(List<String> needs);

    /** Returns a handle of type {@code (long) void} that frees what a shim allocated. */
    MethodHandle free();

    /** Returns memory for {@link #free}, or 0. */
    long allocate(long size, long alignment);

    /** Returns whether a sanitizer watches what {@link #allocate} gives. */
    boolean sanitizesMemory();

    /** Returns {@code size} bytes of new pages with {@code guard} more after them that crash whoever touches them; or 0. */
    long mapGuarded(long size, long guard);

    /** Returns a handle of type {@code () void} that gives pages back. Like the next two, it refers to no class of ours. */
    MethodHandle unmapping(long address, long size);

    /** Returns a handle after which {@code exit} flushes C's files, and ends the process with no destructor run. */
    MethodHandle skippingDestructors();

    /** Returns a handle after which the process is killed if {@code exit} takes longer than this. */
    MethodHandle limitingExit(int seconds);

    /** Returns whether a function waits for a thread to end. */
    boolean joinsThreads(String function);

    void forbidCoreDumps();

    /** Ends the process, and runs no destructor. */
    void exitAtOnce();
}
