package dev.nativeimport.host;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.startup.StartupTrick;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;

/** Calls functions of the C library that pass only words, and are not variadic. */
@SuppressWarnings("restricted")
@StartupTrick("each shape of downcall spins classes, so one serves all: spare arguments in registers do no harm")
public final class Libc {
    private static final int WORDS = 6;
    private static final FunctionDescriptor SHAPE =
            FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG);
    private static final MethodHandle CALL = Linker.nativeLinker().downcallHandle(SHAPE);

    private Libc() {}

    public static boolean has(String name) {
        return Linker.nativeLinker().defaultLookup().find(name).isPresent();
    }

    public static long address(String name) {
        return Linker.nativeLinker().defaultLookup().findOrThrow(name).address();
    }

    /** Of a result that is an {@code int}, only the low half counts. */
    public static long call(String name, long... arguments) {
        return call(address(name), arguments);
    }

    public static long call(long function, long... arguments) {
        long[] a = Arrays.copyOf(arguments, WORDS);
        try {
            return (long) CALL.invokeExact(MemorySegment.ofAddress(function), a[0], a[1], a[2], a[3], a[4], a[5]);
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    /** Returns a handle of type {@code () void} that makes a call, and refers to no class of ours. */
    public static MethodHandle later(String name, long... arguments) {
        return later(address(name), arguments);
    }

    public static MethodHandle later(long function, long... arguments) {
        // As one array: each number that is bound by itself spins a class.
        return insertArguments(
                        CALL.asSpreader(long[].class, WORDS),
                        0,
                        MemorySegment.ofAddress(function),
                        Arrays.copyOf(arguments, WORDS))
                .asType(methodType(void.class));
    }

    public static long word(long address) {
        return MemorySegment.ofAddress(address).reinterpret(8).get(JAVA_LONG, 0);
    }
}
