package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.collectArguments;
import static java.lang.invoke.MethodHandles.explicitCastArguments;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodHandles.permuteArguments;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.Pointer;
import dev.nativeimport.abi.model.Contract;
import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Length;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds the arguments of a call to the {@link Contract}s of its parameters, before anything is copied or sent.
 *
 * <p>A length is worked out in a {@code long}. One that is too large for that is {@link #HUGE}. One with a negative
 * argument in it is negative, and asks for nothing: C functions commonly take such a count to mean none.
 */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
public final class Bounds {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final long HUGE = Long.MAX_VALUE;

    private final Member.Function function;
    private final MethodType type;
    private final List<Type> structs;
    private final List<String> names;

    /**
     * One bound of one parameter. As a record, its fields are constants to the compiler.
     *
     * @param width the bytes in one element of the Java array, if that is what is passed
     * @param closingNul 1 if the copy of that array is a C string or ends in a NULL, and else 0
     * @param structs those of the module
     */
    private record Check(
            String place,
            String length,
            Type.Pointer pointer,
            long elementSize,
            long width,
            int closingNul,
            List<Type> structs) {}

    private Bounds(Member.Function function, MethodType type, List<Type> structs) {
        this.function = function;
        this.type = type;
        this.structs = structs;
        this.names = function.signature().labels();
    }

    /** Returns {@code call}, a handle for the function, behind its checks. {@code structs} are those of its module. */
    public static MethodHandle around(MethodHandle call, Member.Function function, List<Type> structs) {
        Bounds bounds = new Bounds(function, call.type(), structs);
        MethodHandle handle = call;
        // The outermost check runs first.
        for (int i = function.signature().parameters().size() - 1; i >= 0; i--) {
            Signature.Parameter parameter = function.signature().parameters().get(i);
            for (Contract.Bound bound : parameter.contract().bounds()) {
                handle = foldArguments(handle, bounds.room(i, (Type.Pointer) parameter.type(), bound));
            }
            if (parameter.contract().nonNull()) {
                handle = foldArguments(handle, i, bounds.presence(i));
            }
        }
        return handle;
    }

    private String place(int index) {
        String name = function.signature().parameters().get(index).name();
        return "parameter " + (name.isEmpty() ? index + 1 : name) + " of " + function.name();
    }

    private MethodHandle presence(int index) {
        Class<?> java = type.parameterType(index);
        Class<?> taken = java == MemorySegment.class ? java : Object.class;
        return Handles.find(LOOKUP, "present", void.class, String.class, taken)
                .bindTo(place(index))
                .asType(methodType(void.class, java));
    }

    /** Returns the check of one bound, which takes all the arguments of the call. */
    private MethodHandle room(int index, Type.Pointer pointer, Contract.Bound bound) {
        Class<?> java = type.parameterType(index);
        Check check = new Check(
                place(index),
                bound.length() instanceof Length.Fixed ? "" : bound.length().text(names),
                pointer,
                bound.elementSize(),
                !java.isArray()
                        ? 1
                        : !java.getComponentType().isPrimitive()
                                ? bound.elementSize()
                                : Longs.areNarrowed(pointer.target(), java)
                                        ? pointer.target().size()
                                        : Layouts.of(java.getComponentType()).byteSize(),
                pointer.isString() || java == String[].class ? 1 : 0,
                structs);
        MethodHandle compare = Handles.find(
                        LOOKUP,
                        "require",
                        void.class,
                        Check.class,
                        java.isArray() ? Object.class : Values.isPtr(java) ? Pointer.class : java,
                        long.class)
                .bindTo(check)
                .asType(methodType(void.class, java, long.class));
        List<Integer> used = new ArrayList<>(List.of(index));
        compare = collectArguments(compare, 1, length(bound.length(), used));
        int[] order = new int[used.size()];
        for (int i = 0; i < order.length; i++) {
            order[i] = used.get(i);
        }
        return permuteArguments(compare, type.changeReturnType(void.class), order);
    }

    /** Returns a handle that works a length out, and adds the position of each argument that it takes to {@code used}. */
    private MethodHandle length(Length length, List<Integer> used) {
        if (length instanceof Length.Pair pair) {
            MethodHandle left = length(pair.left(), used);
            MethodHandle right = length(pair.right(), used);
            MethodHandle both =
                    Handles.find(LOOKUP, pair.multiplies() ? "product" : "sum", long.class, long.class, long.class);
            return collectArguments(collectArguments(both, 1, right), 0, left);
        }
        if (length instanceof Length.Argument argument) {
            used.add(argument.index());
            return asCSeesIt(argument.index());
        }
        return MethodHandles.constant(long.class, ((Length.Fixed) length).value());
    }

    private MethodHandle asCSeesIt(int index) {
        Type.Scalar scalar =
                (Type.Scalar) function.signature().parameters().get(index).type();
        MethodHandle count = explicitCastArguments(
                insertArguments(
                        Handles.find(LOOKUP, "count", long.class, long.class, int.class, boolean.class),
                        1,
                        (int) scalar.size() * 8,
                        scalar.signed()),
                methodType(long.class, Scalars.carrier(scalar)));
        MethodHandle in = Scalars.in(scalar, type.parameterType(index), place(index));
        return in == null ? count : filterReturnValue(in, count);
    }

    private static long count(long carrier, int bits, boolean signed) {
        long value = Scalars.extend(carrier, bits, signed);
        return value < 0 && !signed ? HUGE : value;
    }

    private static long sum(long a, long b) {
        return (a | b) < 0 ? -1 : a + b < 0 ? HUGE : a + b;
    }

    private static long product(long a, long b) {
        return (a | b) < 0 ? -1 : Math.multiplyHigh(a, b) != 0 || a * b < 0 ? HUGE : a * b;
    }

    private static void present(String place, @Nullable Object argument) {
        if (argument == null) {
            throw new NullPointerException(place + " must not be null");
        }
    }

    private static void present(String place, @Nullable MemorySegment segment) {
        if (segment == null || isNull(segment)) {
            throw new NullPointerException(place + " must not be null");
        }
    }

    private static boolean isNull(MemorySegment segment) {
        return segment.address() == 0 && segment.isNative();
    }

    private static void require(Check check, @Nullable Object array, long needed) {
        if (array != null) {
            long length = Array.getLength(array) * (check.width / check.elementSize);
            if (needed > length + check.closingNul) {
                throw tooShort(
                        check,
                        "array",
                        length,
                        check.closingNul == 0
                                ? ""
                                : array instanceof String[] ? " and a closing NULL" : " and a closing NUL",
                        needed);
            }
        }
    }

    private static void require(Check check, @Nullable String text, long needed) {
        // Each char is at least one byte.
        if (text != null && needed > text.length() + 1L && needed > utf8Length(text) + 1) {
            throw tooShort(check, "string", utf8Length(text) + 1, " as UTF-8 with its closing NUL", needed);
        }
    }

    private static void require(Check check, @Nullable MemorySegment segment, long needed) {
        if (segment != null
                && needed > segment.byteSize() / check.elementSize
                && !isNull(segment)
                && !mayBeFromC(check, segment)) {
            throw tooShort(check, "segment", segment.byteSize() / check.elementSize, "", needed);
        }
    }

    private static void require(Check check, @Nullable Pointer pointer, long needed) {
        if (pointer != null
                && Region.of(pointer).bounded
                && needed > pointer.segment().byteSize() / check.elementSize) {
            throw tooShort(check, "Ptr", pointer.segment().byteSize() / check.elementSize, "", needed);
        }
    }

    private static long utf8Length(String text) {
        long bytes = 0;
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            // Half of a surrogate pair is encoded as a question mark.
            bytes += c < 0x80 ? 1 : c < 0x800 ? 2 : c > 0xffff ? 4 : Character.isSurrogate((char) c) ? 1 : 3;
        }
        return bytes;
    }

    /** A pointer from C gets the size of one pointee or none, whatever lies there. Any of them can be taken as bytes. */
    private static boolean mayBeFromC(Check check, MemorySegment segment) {
        if (!segment.scope().equals(MemorySegment.NULL.scope())) {
            return false;
        }
        long size = segment.byteSize();
        if (check.elementSize > 1) {
            return size == 0 || size == check.elementSize;
        }
        boolean ofOnePointee = size <= Long.BYTES && Long.bitCount(size) <= 1;
        for (int i = 0; i < check.structs.size() && !ofOnePointee; i++) {
            ofOnePointee = check.structs.get(i).size() == size;
        }
        return ofOnePointee;
    }

    private static IndexOutOfBoundsException tooShort(
            Check check, String what, long length, String remark, long needed) {
        return new IndexOutOfBoundsException(check.place + ": the " + what + " has " + length + " "
                + (what.equals("string") ? "byte" : check.pointer.elementWord()) + (length == 1 ? "" : "s") + remark
                + ", and needs " + needed + (needed == HUGE ? " or more" : "")
                + (check.length.isEmpty() ? "" : " (" + check.length + ")"));
    }
}
