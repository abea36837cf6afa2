package bench;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;

/** The same functions through FFM as one writes it by hand: constant handles, and a confined arena for each call. */
final class Ffm {
    static final String LIBRARY = System.getenv("PEER");
    private static final MemoryLayout POINT = MemoryLayout.structLayout(JAVA_DOUBLE, JAVA_DOUBLE);
    private static final MethodHandle ADD = handle("add", JAVA_INT, JAVA_INT, JAVA_INT);
    private static final MethodHandle STEPS = handle("steps", JAVA_INT, JAVA_INT);
    private static final MethodHandle LENGTH = handle("length", JAVA_LONG, ADDRESS);
    private static final MethodHandle SUM = handle("sum", JAVA_DOUBLE, ADDRESS, JAVA_INT);
    private static final MethodHandle MIDDLE = handle("middle", POINT, POINT, POINT);
    private static final MethodHandle APPLY = handle("apply", JAVA_INT, ADDRESS, JAVA_INT);
    private static final MemorySegment IDENTITY = identity(Arena.global());

    private Ffm() {}

    private static MethodHandle handle(String name, MemoryLayout result, MemoryLayout... parameters) {
        MemorySegment function =
                SymbolLookup.libraryLookup(Path.of(LIBRARY), Arena.global()).findOrThrow(name);
        return Linker.nativeLinker().downcallHandle(function, FunctionDescriptor.of(result, parameters));
    }

    private static MemorySegment identity(Arena arena) {
        return Linker.nativeLinker()
                .upcallStub(MethodHandles.identity(int.class), FunctionDescriptor.of(JAVA_INT, JAVA_INT), arena);
    }

    static int add(int a, int b) throws Throwable {
        return (int) ADD.invokeExact(a, b);
    }

    static int steps(int n) throws Throwable {
        return (int) STEPS.invokeExact(n);
    }

    static long length(String text) throws Throwable {
        try (Arena arena = Arena.ofConfined()) {
            return (long) LENGTH.invokeExact(arena.allocateFrom(text));
        }
    }

    static double sum(double[] values, int n) throws Throwable {
        try (Arena arena = Arena.ofConfined()) {
            return (double) SUM.invokeExact(arena.allocateFrom(JAVA_DOUBLE, values), n);
        }
    }

    static Kernels.Point middle(Kernels.Point a, Kernels.Point b) throws Throwable {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment middle =
                    (MemorySegment) MIDDLE.invokeExact((SegmentAllocator) arena, copy(a, arena), copy(b, arena));
            return new Kernels.Point(middle.get(JAVA_DOUBLE, 0), middle.get(JAVA_DOUBLE, 8));
        }
    }

    private static MemorySegment copy(Kernels.Point point, Arena arena) {
        MemorySegment segment = arena.allocate(POINT);
        segment.set(JAVA_DOUBLE, 0, point.x());
        segment.set(JAVA_DOUBLE, 8, point.y());
        return segment;
    }

    /** With a stub that was made once, which is the best case for FFM. */
    static int applyIdentity(int x) throws Throwable {
        return (int) APPLY.invokeExact(IDENTITY, x);
    }

    /** What a lambda costs by hand, when it differs from call to call. */
    static int applyFresh(int x) throws Throwable {
        try (Arena arena = Arena.ofConfined()) {
            return (int) APPLY.invokeExact(identity(arena), x);
        }
    }
}
