package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.foldArguments;

import dev.nativeimport.cruntime.CRuntime;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/** The {@code errno} of each thread's last call of a function that is listed under that setting. */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
public final class Errno {
    private static final ThreadLocal<Integer> LAST = new ThreadLocal<>();

    private Errno() {}

    public static int last() {
        Integer last = LAST.get();
        return last == null ? 0 : last;
    }

    public static void set(int value) {
        LAST.set(value);
    }

    /** Puts a frame in place of the capture segment at {@code position}, and another before all parameters. */
    static MethodHandle around(MethodHandle call, int position) {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodHandle cleared = foldArguments(call, Handles.find(lookup, "clear", void.class));
        MethodHandle prepared =
                filterArguments(cleared, position, Handles.find(lookup, "prepare", MemorySegment.class, Frame.class));
        return Handles.after(prepared, Handles.find(lookup, "remember", void.class, Frame.class));
    }

    /**
     * For a C runtime that the JVM does not use, and whose {@code errno} it therefore neither captures nor changes. Puts a
     * frame before all parameters.
     */
    @SuppressWarnings("restricted")
    static MethodHandle aroundOther(MethodHandle call, long location) {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodHandle place = Linker.nativeLinker()
                .downcallHandle(
                        MemorySegment.ofAddress(location),
                        FunctionDescriptor.of(JAVA_LONG),
                        Linker.Option.critical(false));
        return foldArguments(
                Handles.after(call, Handles.find(lookup, "remember", void.class, Frame.class)),
                Handles.find(lookup, "clearOther", void.class, MethodHandle.class, Frame.class)
                        .bindTo(place));
    }

    private static void clearOther(MethodHandle place, Frame frame) throws Throwable {
        frame.errno = (long) place.invokeExact();
        Memory.ALL.set(JAVA_INT, frame.errno, 0);
    }

    private static MemorySegment prepare(Frame frame) {
        MemorySegment state = frame.allocate(Libc.STATE);
        frame.errno = state.address() + Libc.OFFSET;
        return state;
    }

    // A function that succeeds leaves errno as it was. Its place is asked for each time: a virtual thread moves.
    private static void clear() throws Throwable {
        Memory.ALL.set(JAVA_INT, (long) Libc.LOCATION.invokeExact(), 0);
    }

    private static void remember(Frame frame) {
        set(Memory.ALL.get(JAVA_INT, frame.errno));
    }

    private static final class Libc {
        static final StructLayout STATE = Linker.Option.captureStateLayout();
        static final long OFFSET = STATE.byteOffset(MemoryLayout.PathElement.groupElement("errno"));
        static final MethodHandle LOCATION = CRuntime.CURRENT.errnoLocation();
    }
}
