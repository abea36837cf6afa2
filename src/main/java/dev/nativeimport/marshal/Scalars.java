package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.explicitCastArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Type;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Numbers. Each travels in a <em>carrier</em>: {@code int} for anything of up to 32 bits, since clang relies on the
 * caller to extend it; else {@code long}, {@code float} or {@code double}.
 */
@SuppressWarnings("UnusedMethod") // The private methods are found by name.
final class Scalars {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private Scalars() {}

    static Class<?> carrier(Type.Scalar scalar) {
        return scalar.kind() == Type.Scalar.Kind.FLOAT ? scalar.bits() : scalar.size() == 8 ? long.class : int.class;
    }

    /** Returns the size of a Java integer, or 0 for any other type. */
    static long width(Class<?> java) {
        boolean integer = java.isPrimitive()
                && java != void.class
                && java != boolean.class
                && java != float.class
                && java != double.class;
        return integer ? Layouts.of(java).byteSize() : 0;
    }

    /** Returns a handle from a Java value to the carrier, or null if the value is the carrier. */
    static @Nullable MethodHandle in(Type.Scalar scalar, Class<?> java, String place) {
        Class<?> carrier = carrier(scalar);
        if (scalar.kind() == Type.Scalar.Kind.BOOL && (java == boolean.class || java == byte.class)) {
            return java == boolean.class ? cast(java, carrier) : Handles.find(LOOKUP, "truth", int.class, byte.class);
        }
        if (scalar.kind() == Type.Scalar.Kind.FLOAT && (java == carrier || java == float.class)) {
            return java == carrier ? null : cast(java, carrier);
        }
        if (isNoInteger(scalar) || width(java) == 0 || width(java) > width(scalar.javaType())) {
            throw Mismatch.of(scalar, java, scalar.javaType().getName());
        }
        if (scalar.size() >= 4 && width(java) <= scalar.size()) {
            return java == carrier ? null : cast(java, carrier);
        }
        if (scalar.kind() == Type.Scalar.Kind.LONG) {
            return explicitCastArguments(
                    insertArguments(
                            Handles.find(LOOKUP, "fitLong", long.class, long.class, boolean.class, String.class),
                            1,
                            scalar.signed(),
                            place),
                    methodType(carrier, java));
        }
        MethodHandle fit = Handles.find(LOOKUP, "fit", long.class, long.class, int.class, boolean.class, String.class);
        return explicitCastArguments(
                insertArguments(
                        fit, 1, (int) scalar.size() * 8, scalar.signed(), place + " (" + scalar.spelling() + ")"),
                methodType(carrier, java));
    }

    /** Returns a handle from the carrier, whose unused bits may be anything, to a Java value; or null for no change. */
    static @Nullable MethodHandle out(Type.Scalar scalar, Class<?> java) {
        Class<?> carrier = carrier(scalar);
        if (scalar.kind() == Type.Scalar.Kind.BOOL && (java == boolean.class || java == byte.class)) {
            return java == boolean.class
                    ? Handles.find(LOOKUP, "isTrue", boolean.class, int.class)
                    : cast(carrier, java);
        }
        if (scalar.kind() == Type.Scalar.Kind.FLOAT && (java == carrier || java == double.class)) {
            return java == carrier ? null : cast(carrier, java);
        }
        if (isNoInteger(scalar) || width(java) < scalar.size()) {
            throw Mismatch.of(scalar, java, scalar.javaType().getName());
        }
        if (width(java) == scalar.size()) {
            return java == carrier ? null : cast(carrier, java);
        }
        MethodHandle extend = Handles.find(LOOKUP, "extend", long.class, long.class, int.class, boolean.class);
        return explicitCastArguments(
                insertArguments(extend, 1, (int) scalar.size() * 8, scalar.signed()), methodType(java, carrier));
    }

    private static boolean isNoInteger(Type.Scalar scalar) {
        return scalar.kind() == Type.Scalar.Kind.FLOAT || scalar.kind() == Type.Scalar.Kind.BOOL;
    }

    private static MethodHandle cast(Class<?> from, Class<?> to) {
        return explicitCastArguments(MethodHandles.identity(to), methodType(to, from));
    }

    private static int truth(byte value) {
        return value != 0 ? 1 : 0;
    }

    private static boolean isTrue(int carrier) {
        return (carrier & 0xff) != 0;
    }

    static long extend(long value, int bits, boolean signed) {
        return signed ? value << -bits >> -bits : value << -bits >>> -bits;
    }

    static long fit(long value, int bits, boolean signed, String place) {
        if (extend(value, bits, true) != value && extend(value, bits, false) != value) {
            throw new IllegalArgumentException(place + ": " + value + " does not fit in " + bits + " bits");
        }
        return extend(value, bits, signed);
    }

    /** Where a long is wider, 3 billion is a number like any other, so here it must not turn negative. */
    static long fitLong(long value, boolean signed, String place) {
        if ((int) value != value && (signed || value >>> Integer.SIZE != 0)) {
            throw new IllegalArgumentException(place + ": " + value + " does not fit in C's "
                    + (signed ? "long" : "unsigned long") + ", which has 32 bits on this system");
        }
        return value;
    }
}
