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
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;

/** The same functions through hand-written FFM, JNI, JNA and JNR-FFI. */
public final class Peers {
    private static final String LIBRARY = System.getProperty("peer");
    static final MemoryLayout POINT = MemoryLayout.structLayout(JAVA_DOUBLE, JAVA_DOUBLE);
    static final MethodHandle ADD = ffm("add", JAVA_INT, JAVA_INT, JAVA_INT);
    static final MethodHandle STEPS = ffm("steps", JAVA_INT, JAVA_INT);
    static final MethodHandle LENGTH = ffm("length", JAVA_LONG, ADDRESS);
    static final MethodHandle SUM = ffm("sum", JAVA_DOUBLE, ADDRESS, JAVA_INT);
    static final MethodHandle MIDDLE = ffm("middle", POINT, POINT, POINT);
    static final MethodHandle APPLY = ffm("apply", JAVA_INT, ADDRESS, JAVA_INT);

    /** Made once, which is the best case for FFM. */
    static final MemorySegment IDENTITY = identity(Arena.global());

    static MemorySegment identity(Arena arena) {
        return Linker.nativeLinker()
                .upcallStub(MethodHandles.identity(int.class), FunctionDescriptor.of(JAVA_INT, JAVA_INT), arena);
    }

    static {
        System.load(LIBRARY);
    }

    private static MethodHandle ffm(String name, MemoryLayout result, MemoryLayout... parameters) {
        MemorySegment function =
                SymbolLookup.libraryLookup(Path.of(LIBRARY), Arena.global()).findOrThrow(name);
        return Linker.nativeLinker().downcallHandle(function, FunctionDescriptor.of(result, parameters));
    }

    static native int jniAdd(int a, int b);

    static native long jniLength(String text);

    static native double jniSum(double[] values, int n);

    static native double sumInC();

    static final class Jna {
        static {
            com.sun.jna.Native.register(Jna.class, LIBRARY);
        }

        static native int add(int a, int b);

        static native long length(String text);

        static native double sum(double[] values, int n);
    }

    @jnr.ffi.annotations.IgnoreError
    public interface Jnr {
        Jnr LIBRARY = jnr.ffi.LibraryLoader.create(Jnr.class).load(Peers.LIBRARY);

        int add(int a, int b);

        long length(String text);

        double sum(@jnr.ffi.annotations.In double[] values, int n);
    }
}
