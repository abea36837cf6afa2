package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static java.lang.invoke.MethodHandles.collectArguments;
import static java.lang.invoke.MethodHandles.explicitCastArguments;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Type;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** Loads and stores one value of any type at an offset in a segment. Nothing here assumes alignment. */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
final class Cells {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private final Values values;

    Cells(Values values) {
        this.values = values;
    }

    /** Returns a handle of type {@code (MemorySegment, long) java} that reads a field, given the offset of its struct. */
    MethodHandle reader(Type.Field field, Class<?> java) {
        Type type = field.type();
        MethodHandle read;
        if (type instanceof Type.Struct struct) {
            read = new Records(values).reader(struct, java);
        } else if (type instanceof Type.LongDouble wide) {
            read = LongDoubles.reader(wide, java);
        } else if (type instanceof Type.Array array) {
            MethodHandle element = reader(whole(array.element()), elementOf(array, java))
                    .asType(methodType(Object.class, MemorySegment.class, long.class));
            read = insertArguments(
                            Handles.find(
                                    LOOKUP,
                                    "readArray",
                                    Object.class,
                                    Type.Array.class,
                                    Class.class,
                                    MethodHandle.class,
                                    MemorySegment.class,
                                    long.class),
                            0,
                            array,
                            java.getComponentType(),
                            element)
                    .asType(methodType(java, MemorySegment.class, long.class));
        } else {
            Conversion conversion = values.result(type, java);
            Class<?> carrier = ((ValueLayout) conversion.layout()).carrier();
            if (field.bitWidth() > 0) {
                read = insertArguments(
                        Handles.find(
                                LOOKUP,
                                "readBits",
                                long.class,
                                MemorySegment.class,
                                long.class,
                                int.class,
                                int.class,
                                boolean.class),
                        2,
                        (int) (field.bitOffset() % 8),
                        field.bitWidth(),
                        ((Type.Scalar) type).signed());
            } else if (carrier == float.class || carrier == double.class) {
                read = Handles.find(
                        LOOKUP,
                        carrier == float.class ? "readFloat" : "readDouble",
                        carrier,
                        MemorySegment.class,
                        long.class);
            } else {
                read = insertArguments(
                        Handles.find(LOOKUP, "readInteger", long.class, MemorySegment.class, long.class, int.class),
                        2,
                        (int) type.size());
            }
            read = explicitCastArguments(read, read.type().changeReturnType(carrier));
            read = conversion.filter() == null ? read : filterReturnValue(read, conversion.filter());
        }
        return shifted(read, 1, field.offset());
    }

    /** Returns a handle of type {@code (Lender, MemorySegment, long, java) void}. */
    MethodHandle writer(Type.Field field, Class<?> java, String place) {
        Type type = field.type();
        MethodHandle write;
        if (type instanceof Type.Struct struct) {
            write = new Records(values).writer(struct, java, place);
        } else if (type instanceof Type.LongDouble wide) {
            write = LongDoubles.writer(wide, java);
        } else if (type instanceof Type.Array array) {
            MethodType general = methodType(void.class, Lender.class, MemorySegment.class, long.class, Object.class);
            MethodHandle element = writer(whole(array.element()), elementOf(array, java), place)
                    .asType(general);
            write = insertArguments(
                            Handles.find(
                                    LOOKUP,
                                    "writeArray",
                                    void.class,
                                    Type.Array.class,
                                    String.class,
                                    MethodHandle.class,
                                    Lender.class,
                                    MemorySegment.class,
                                    long.class,
                                    Object.class),
                            0,
                            array,
                            place,
                            element)
                    .asType(general.changeParameterType(3, java));
        } else {
            Conversion conversion = values.stored(type, java, place);
            Class<?> carrier = ((ValueLayout) conversion.layout()).carrier();
            if (field.bitWidth() > 0) {
                write = insertArguments(
                        Handles.find(
                                LOOKUP,
                                "writeBits",
                                void.class,
                                MemorySegment.class,
                                long.class,
                                long.class,
                                int.class,
                                int.class,
                                String.class),
                        3,
                        (int) (field.bitOffset() % 8),
                        field.bitWidth(),
                        place);
            } else if (carrier == float.class || carrier == double.class) {
                write = Handles.find(
                        LOOKUP,
                        carrier == float.class ? "writeFloat" : "writeDouble",
                        void.class,
                        MemorySegment.class,
                        long.class,
                        carrier);
            } else {
                write = insertArguments(
                        Handles.find(
                                LOOKUP,
                                "writeInteger",
                                void.class,
                                MemorySegment.class,
                                long.class,
                                long.class,
                                int.class),
                        3,
                        (int) type.size());
            }
            write = write.asType(write.type().changeParameterType(2, carrier));
            write = Handles.share(
                    conversion.filter() == null ? write : collectArguments(write, 2, conversion.filter()),
                    Lender.class);
        }
        return shifted(write, 2, field.offset());
    }

    static Type.Field whole(Type type) {
        return new Type.Field("", type, 0, 0);
    }

    private static Class<?> elementOf(Type.Array array, Class<?> java) {
        if (!java.isArray()) {
            throw Mismatch.of(array, java, "an array");
        }
        return java.getComponentType();
    }

    private static MethodHandle shifted(MethodHandle access, int position, long offset) {
        return offset == 0
                ? access
                : filterArguments(
                        access,
                        position,
                        insertArguments(Handles.find(LOOKUP, "sum", long.class, long.class, long.class), 1, offset));
    }

    private static long sum(long a, long b) {
        return a + b;
    }

    private static long readInteger(MemorySegment from, long at, int size) {
        return switch (size) {
            case 1 -> from.get(JAVA_BYTE, at);
            case 2 -> from.get(JAVA_SHORT_UNALIGNED, at);
            case 4 -> from.get(JAVA_INT_UNALIGNED, at);
            default -> from.get(JAVA_LONG_UNALIGNED, at);
        };
    }

    private static void writeInteger(MemorySegment to, long at, long value, int size) {
        switch (size) {
            case 1 -> to.set(JAVA_BYTE, at, (byte) value);
            case 2 -> to.set(JAVA_SHORT_UNALIGNED, at, (short) value);
            case 4 -> to.set(JAVA_INT_UNALIGNED, at, (int) value);
            default -> to.set(JAVA_LONG_UNALIGNED, at, value);
        }
    }

    private static float readFloat(MemorySegment from, long at) {
        return from.get(JAVA_FLOAT_UNALIGNED, at);
    }

    private static void writeFloat(MemorySegment to, long at, float value) {
        to.set(JAVA_FLOAT_UNALIGNED, at, value);
    }

    private static double readDouble(MemorySegment from, long at) {
        return from.get(JAVA_DOUBLE_UNALIGNED, at);
    }

    private static void writeDouble(MemorySegment to, long at, double value) {
        to.set(JAVA_DOUBLE_UNALIGNED, at, value);
    }

    // Byte by byte, because a packed bit-field may span nine bytes, and may end where the segment does.
    private static long readBits(MemorySegment from, long at, int shift, int width, boolean signed) {
        long value = (from.get(JAVA_BYTE, at) & 0xffL) >>> shift;
        for (int done = 8 - shift; done < width; done += 8) {
            value |= (from.get(JAVA_BYTE, at + (done + shift) / 8) & 0xffL) << done;
        }
        return Scalars.extend(value, width, signed);
    }

    private static void writeBits(MemorySegment to, long at, long value, int shift, int width, String place) {
        long bits = Scalars.fit(value, width, false, place);
        long mask = -1L >>> -width;
        for (int done = -shift; done < width; done += 8) {
            long offset = at + (done + shift) / 8;
            long kept = to.get(JAVA_BYTE, offset) & ~(done < 0 ? mask << shift : mask >>> done);
            to.set(JAVA_BYTE, offset, (byte) (kept | (done < 0 ? bits << shift : bits >>> done)));
        }
    }

    private static boolean copiesInBulk(Type.Array array, Class<?> component) {
        return array.element() instanceof Type.Scalar scalar
                && scalar.bits() == component
                && component != boolean.class;
    }

    private static Object readArray(
            Type.Array type, Class<?> component, MethodHandle element, MemorySegment from, long at) throws Throwable {
        int length = (int) type.length();
        Object array = Array.newInstance(component, length);
        if (copiesInBulk(type, component)) {
            MemorySegment.copy(from, Layouts.of(component).withByteAlignment(1), at, array, 0, length);
            return array;
        }
        for (int i = 0; i < length; i++) {
            Array.set(array, i, (Object)
                    element.invokeExact(from, at + i * type.element().size()));
        }
        return array;
    }

    private static void writeArray(
            Type.Array type,
            String place,
            MethodHandle element,
            Lender lender,
            MemorySegment to,
            long at,
            @Nullable Object array)
            throws Throwable {
        int length = array == null ? -1 : Array.getLength(array);
        // As in a C initialiser, what a shorter array leaves out is zero.
        if (array == null || length > type.length()) {
            throw new IllegalArgumentException(
                    place + ": " + type.spelling() + " cannot hold " + (array == null ? "null" : length + " elements"));
        }
        long size = type.element().size();
        to.asSlice(at + length * size, (type.length() - length) * size).fill((byte) 0);
        if (copiesInBulk(type, array.getClass().getComponentType())) {
            MemorySegment.copy(
                    array,
                    0,
                    to,
                    Layouts.of(array.getClass().getComponentType()).withByteAlignment(1),
                    at,
                    length);
            return;
        }
        for (int i = 0; i < length; i++) {
            element.invokeExact(lender, to, at + i * size, Array.get(array, i));
        }
    }
}
