package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.Pointer;
import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Type;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Proxy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the conversion between a native type and a Java type, or says why there is none. */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
final class Values {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    final MethodHandles.@Nullable Lookup caller;

    final List<Type> types;

    /** {@code caller} gives access to the user's types where reflection does not. {@code types} are those of the module. */
    Values(MethodHandles.@Nullable Lookup caller, List<Type> types) {
        this.caller = caller;
        this.types = types;
    }

    static boolean isPtr(Class<?> java) {
        return java.isMemberClass() && java.getSuperclass() == Pointer.class;
    }

    Type.@Nullable Struct struct(String name) {
        for (Type type : types) {
            if (type instanceof Type.Struct struct && struct.name().equals(name)) {
                return struct;
            }
        }
        return null;
    }

    /** Refuses a class that is for another type than {@code target}, or for another version of it. */
    PtrClass ptr(String target, Class<?> java) {
        PtrClass ptr = PtrClass.of(java, caller);
        if (!ptr.target().equals(target)) {
            throw new Mismatch("it needs " + (target.isEmpty() ? "MemorySegment" : "a pointer to " + target)
                    + ", not one to " + ptr.target());
        }
        if (struct(target) instanceof Type.Struct struct) {
            new Records(this).requireCurrent(struct, java.getEnclosingClass());
        }
        return ptr;
    }

    /** Any {@code Ptr} will do for {@code void *}. One of another module may have the name of a struct of this. */
    PtrClass ptr(Type.Pointer pointer, Class<?> java) {
        if (!(pointer.target() instanceof Type.None)) {
            return ptr(pointer.struct(), java);
        }
        PtrClass any = PtrClass.of(java, caller);
        return caller != null && caller.lookupClass().isNestmateOf(java) ? ptr(any.target(), java) : any;
    }

    /** Returns the conversion of a value that is stored, or that a callback returns. A pointer becomes a {@code long}. */
    Conversion stored(Type type, Class<?> java, String place) {
        if (type instanceof Type.Scalar scalar) {
            return new Conversion(Layouts.of(Scalars.carrier(scalar)), Scalars.in(scalar, java, place));
        }
        if (java == MemorySegment.class && (type instanceof Type.Pointer || type instanceof Type.Callback)) {
            return new Conversion(
                    JAVA_LONG,
                    filterReturnValue(
                            segment(type, place, 1), Handles.find(LOOKUP, "address", long.class, MemorySegment.class)));
        }
        if (type instanceof Type.Callback callback) {
            return new Conversion(
                    JAVA_LONG,
                    insertArguments(
                                    Handles.find(
                                            LOOKUP, "lambda", long.class, Upcalls.class, Lender.class, Object.class),
                                    0,
                                    Upcalls.of(callback, java, this))
                            .asType(methodType(long.class, Lender.class, java)));
        }
        if (isPtr(java) && type instanceof Type.Pointer pointer) {
            return ptr(pointer, java).stored(place);
        }
        boolean isString = type instanceof Type.Pointer pointer && pointer.isString();
        if (isString && java == String.class) {
            return new Conversion(
                    JAVA_LONG,
                    insertArguments(
                            Handles.find(LOOKUP, "string", long.class, Copied.class, Lender.class, String.class),
                            0,
                            new Copied(place, type, 1)));
        }
        throw Mismatch.of(type, java, isString ? "String, byte[] or MemorySegment" : "MemorySegment");
    }

    /** Returns the conversion of an argument. A struct goes by its address if {@code toShim}, and copies get {@code alignment}. */
    Conversion argument(Type type, Class<?> java, String place, boolean toShim, long alignment) {
        if (type instanceof Type.Pointer pointer) {
            if (java == MemorySegment.class) {
                // As a segment, its arena is checked and is kept open for the call.
                return new Conversion(ADDRESS, segment(type, place, alignment));
            }
            if (Longs.areNarrowed(pointer.target(), java)) {
                return new Conversion(
                        JAVA_LONG,
                        insertArguments(
                                Handles.find(
                                        LOOKUP,
                                        "longs",
                                        long.class,
                                        Frame.class,
                                        long[].class,
                                        Type.Scalar.class,
                                        Copied.class),
                                2,
                                pointer.target(),
                                new Copied(place, type, alignment)));
            }
            if (lendsArray(pointer, java)) {
                MethodHandle array = Handles.find(
                        LOOKUP, "array", long.class, Frame.class, Object.class, ValueLayout.class, Copied.class);
                return new Conversion(
                        JAVA_LONG,
                        insertArguments(
                                        array,
                                        2,
                                        Layouts.of(java.getComponentType()),
                                        new Copied(place, type, alignment))
                                .asType(methodType(long.class, Frame.class, java)));
            }
            if (isPtr(java)) {
                return ptr(pointer, java).argument();
            }
            if (java.isArray()
                    && !java.getComponentType().isPrimitive()
                    && ObjectArrays.argument(pointer, java, new Copied(place, type, alignment), this)
                            instanceof Conversion array) {
                return array;
            }
            if (pointer.toStrings()) {
                throw Mismatch.of(type, java, "String[] or MemorySegment");
            }
            if (pointer.target() instanceof Type.Scalar element && !pointer.isString()) {
                throw Mismatch.of(type, java, element.element().getName() + "[] or MemorySegment");
            }
        } else if (type instanceof Type.Struct struct) {
            MethodHandle copy = new Records(this).copier(struct, java, place);
            return toShim ? new Conversion(ADDRESS, copy) : new Conversion(Layouts.byValue(struct), copy);
        } else if (Obstacles.needsConversion(type)) {
            return new Conversion(JAVA_LONG, Replies.slice(type, java, place));
        }
        return stored(type, java, place);
    }

    static boolean lendsArray(Type.Pointer pointer, Class<?> java) {
        return pointer.target() instanceof Type.Scalar element
                ? isArrayOf(element, java)
                : pointer.target() instanceof Type.None
                        && java.isArray()
                        && java.getComponentType().isPrimitive();
    }

    static boolean isArrayOf(Type.Scalar element, Class<?> java) {
        Class<?> component = java.getComponentType();
        return component == element.bits()
                || component == element.element()
                || (component == char.class && element.bits() == short.class)
                || (component == byte.class && element.size() == 1);
    }

    /** Returns the conversion of a result, of a value that is loaded, or of the argument of a callback. */
    Conversion result(Type type, Class<?> java) {
        if (type instanceof Type.Scalar scalar) {
            return new Conversion(Layouts.of(Scalars.carrier(scalar)), Scalars.out(scalar, java));
        }
        if (type instanceof Type.Struct struct) {
            return new Conversion(
                    Layouts.byValue(struct), insertArguments(new Records(this).reader(struct, java), 1, 0L));
        }
        if (java == MemorySegment.class) {
            long size = type instanceof Type.Pointer pointer ? pointer.target().size() : 0;
            return new Conversion(
                    JAVA_LONG,
                    insertArguments(
                            Handles.find(LOOKUP, "pointer", MemorySegment.class, long.class, long.class), 1, size));
        }
        if (type instanceof Type.Callback callback) {
            return new Conversion(JAVA_LONG, FunctionPointer.wrapper(callback, java, this));
        }
        if (isPtr(java) && type instanceof Type.Pointer pointer) {
            return ptr(pointer, java).result();
        }
        if (java == String.class
                && type instanceof Type.Pointer pointer
                && pointer.target() instanceof Type.Scalar element
                && element.bits() == byte.class) {
            return new Conversion(JAVA_LONG, Handles.find(LOOKUP, "string", String.class, long.class));
        }
        throw Mismatch.of(
                type,
                java,
                type instanceof Type.Pointer pointer && pointer.isString()
                        ? "String or MemorySegment"
                        : "MemorySegment");
    }

    private static MethodHandle segment(Type type, String place, long alignment) {
        MethodHandle segment = Handles.find(
                LOOKUP, "segment", MemorySegment.class, Lender.class, MemorySegment.class, long.class, Copied.class);
        long pointee = type instanceof Type.Pointer pointer ? pointer.target().size() : 0;
        return insertArguments(segment, 2, pointee, new Copied(place, type, alignment));
    }

    private static MemorySegment segment(
            Lender lender, @Nullable MemorySegment segment, long pointee, Copied parameter) {
        if (segment == null) {
            return MemorySegment.NULL;
        }
        // A size of 0 says nothing: FFM gives it to every pointer whose extent it does not know.
        if (segment.byteSize() < pointee && segment.byteSize() > 0) {
            throw new IllegalArgumentException(parameter.place + ": the segment has " + segment.byteSize()
                    + " bytes, and what C expects there has " + pointee);
        }
        return segment.isNative() ? segment : lender.heap(segment, parameter);
    }

    private static long address(MemorySegment segment) {
        if (!segment.scope().isAlive()) {
            throw new IllegalStateException("the arena of this segment is closed");
        }
        return segment.address();
    }

    private static long string(Copied parameter, Lender lender, @Nullable String text) {
        if (text == null) {
            return 0;
        }
        requireNoNul(parameter.place, text);
        return lender.string(text, parameter);
    }

    static void requireNoNul(String place, String text) {
        if (text.indexOf(0) >= 0) {
            throw new IllegalArgumentException(place + ": the string has a NUL at index " + text.indexOf(0)
                    + ", where C would see it end. Pass its bytes instead.");
        }
    }

    private static long array(Frame frame, @Nullable Object array, ValueLayout element, Copied parameter) {
        return array == null ? 0 : frame.array(array, element, parameter);
    }

    private static long longs(Frame frame, long @Nullable [] array, Type.Scalar element, Copied parameter) {
        return array == null ? 0 : frame.array(frame.narrowed(array, element, parameter), JAVA_INT, parameter);
    }

    private static long lambda(Upcalls upcalls, Lender lender, @Nullable Object lambda) {
        if (lambda instanceof Proxy && Proxy.getInvocationHandler(lambda) instanceof FunctionPointer pointer) {
            return pointer.address(lambda, upcalls, lender);
        }
        if (lambda == null) {
            return 0;
        }
        long known = Stub.handedBack(lambda, upcalls);
        return known == 0 || (lender instanceof Keeper keeper && keeper.isBehindAPtr())
                ? lender.lambda(upcalls, lambda)
                : known;
    }

    private static MemorySegment pointer(long address, long size) {
        return Memory.at(address, size);
    }

    private static @Nullable String string(long address) {
        return Memory.string(address);
    }
}
