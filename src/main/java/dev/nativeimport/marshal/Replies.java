package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.error.NativeException;
import dev.nativeimport.stored.Shims;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** Java's side of a shim: the replies and slices of {@link Shims}, and results that must be freed. */
@SuppressWarnings({"UnusedMethod", "restricted"}) // The private static methods are found by name.
final class Replies {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private Replies() {}

    /** Returns a handle from a frame to the address of a new reply. */
    static MethodHandle prepare(long target, Type result) {
        return insertArguments(
                Handles.find(LOOKUP, "prepare", long.class, Frame.class, long.class, long.class),
                1,
                target,
                result instanceof Type.Struct ? result.size() : 0L);
    }

    private static long prepare(Frame frame, long target, long structSize) {
        long reply = frame.reserve(Shims.REPLY_SIZE + structSize, 8);
        Memory.ALL.set(JAVA_LONG, reply + Shims.REPLY_TARGET, target);
        Memory.ALL.set(JAVA_LONG, reply + Shims.REPLY_DATA, reply + Shims.REPLY_SIZE);
        Memory.ALL.set(JAVA_LONG, reply + Shims.REPLY_LENGTH, 0);
        Memory.ALL.set(JAVA_LONG, reply + Shims.REPLY_FAILED, 0);
        frame.reply = reply;
        return reply;
    }

    static MethodHandle check() {
        return Handles.find(LOOKUP, "check", void.class, Frame.class);
    }

    private static void check(Frame frame) throws Throwable {
        if (Memory.ALL.get(JAVA_LONG, frame.reply + Shims.REPLY_FAILED) != 0) {
            throw failure(frame.reply);
        }
    }

    /** Returns the exception for a reply that has failed, and frees its message. */
    static Throwable failure(long reply) {
        String message = new String((byte[]) block(reply, byte.class), UTF_8);
        return JavaObjects.takeThrown(Memory.ALL.get(JAVA_LONG, reply + Shims.REPLY_FAILED)) instanceof Throwable thrown
                ? thrown
                : new NativeException(message);
    }

    /** Returns a handle from a frame to the result that its reply holds. */
    static MethodHandle result(Type type, Class<?> java, Values values) {
        if (type instanceof Type.Struct struct) {
            return filterArguments(
                    new Records(values).reader(struct, java).bindTo(Memory.ALL),
                    0,
                    Handles.find(LOOKUP, "data", long.class, Frame.class));
        }
        requireForm(type, java);
        if (type instanceof Type.Sequence sequence && Longs.areNarrowed(sequence.element(), java)) {
            return insertArguments(
                    Handles.find(LOOKUP, "longs", long[].class, Frame.class, boolean.class),
                    1,
                    sequence.element().signed());
        }
        return java == String.class
                ? Handles.find(LOOKUP, "text", String.class, Frame.class)
                : insertArguments(
                                Handles.find(LOOKUP, "take", Object.class, Frame.class, Class.class),
                                1,
                                java.getComponentType())
                        .asType(methodType(java, Frame.class));
    }

    private static void requireForm(Type type, Class<?> java) {
        if (type instanceof Type.Sequence sequence
                ? !Values.isArrayOf(sequence.element(), java)
                : java != String.class && java != byte[].class) {
            throw Mismatch.of(
                    type,
                    java,
                    type instanceof Type.Sequence sequence ? sequence.element().element() + "[]" : "String or byte[]");
        }
    }

    private static long data(Frame frame) {
        return Memory.ALL.get(JAVA_LONG, frame.reply + Shims.REPLY_DATA);
    }

    private static Object take(Frame frame, Class<?> element) {
        return block(frame.reply, element);
    }

    private static Object block(long reply, Class<?> element) {
        long data = Memory.ALL.get(JAVA_LONG, reply + Shims.REPLY_DATA);
        try {
            Object array =
                    Array.newInstance(element, Math.toIntExact(Memory.ALL.get(JAVA_LONG, reply + Shims.REPLY_LENGTH)));
            Memory.copy(array, Layouts.of(element), data, false);
            return array;
        } finally {
            Memory.free(data);
        }
    }

    private static long[] longs(Frame frame, boolean signed) {
        return Longs.widened((int[]) take(frame, int.class), signed);
    }

    private static String text(Frame frame) {
        return new String((byte[]) take(frame, byte.class), UTF_8);
    }

    /** Returns a handle from a frame and a Java value to the address of a slice. */
    static MethodHandle slice(Type type, Class<?> java, String place) {
        requireForm(type, java);
        return insertArguments(
                        Handles.find(LOOKUP, "slice", long.class, Type.class, Copied.class, Frame.class, Object.class),
                        0,
                        type,
                        new Copied(place, type, Type.Pointer.USUAL_ALIGNMENT))
                .asType(methodType(long.class, Frame.class, java));
    }

    private static long slice(Type type, Copied parameter, Frame frame, @Nullable Object value) {
        Object array = value instanceof String text ? text.getBytes(UTF_8) : value;
        if (array == null && type instanceof Type.Sequence sequence && sequence.nullable()) {
            return 0;
        }
        if (array == null) {
            throw new NullPointerException(parameter.place + " is " + type.spelling() + ", and cannot be null");
        }
        if (type instanceof Type.Sequence sequence && Longs.areNarrowed(sequence.element(), array.getClass())) {
            array = frame.narrowed((long[]) array, sequence.element(), parameter);
        }
        long slice = frame.reserve(Shims.SLICE_SIZE, 8);
        Memory.ALL.set(
                JAVA_LONG,
                slice + Shims.SLICE_DATA,
                frame.array(array, Layouts.of(array.getClass().getComponentType()), parameter));
        Memory.ALL.set(JAVA_LONG, slice + Shims.SLICE_LENGTH, Array.getLength(array));
        return slice;
    }

    /** Returns the conversion of a C string that is ours to free with the function at {@code freedBy}. */
    static Conversion owned(long freedBy) {
        MethodHandle free = Linker.nativeLinker()
                .downcallHandle(MemorySegment.ofAddress(freedBy), FunctionDescriptor.ofVoid(JAVA_LONG));
        return new Conversion(
                JAVA_LONG,
                Handles.find(LOOKUP, "owned", String.class, MethodHandle.class, long.class)
                        .bindTo(free));
    }

    private static @Nullable String owned(MethodHandle free, long address) throws Throwable {
        try {
            return Memory.string(address);
        } finally {
            if (address != 0) {
                free.invokeExact(address);
            }
        }
    }
}
