package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.insertArguments;

import dev.nativeimport.abi.model.Type;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * C's {@code long double} in memory, as the nearest {@code double}. Both of its forms have a sign and 15 bits of
 * exponent.
 */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
final class LongDoubles {
    private static final int BIAS = 16_383;
    private static final int NOT_FINITE = 0x7fff;
    private static final int SIGN = 0x8000;

    /** In IEEE's form, the bits of the fraction that share the upper word with the exponent. */
    private static final int UPPER_FRACTION = 48;

    private LongDoubles() {}

    /** Returns a handle of type {@code (MemorySegment, long) double}. */
    static MethodHandle reader(Type.LongDouble type, Class<?> java) {
        if (java != double.class) {
            throw Mismatch.of(type, java, "double");
        }
        return insertArguments(
                Handles.find(
                        MethodHandles.lookup(), "read", double.class, boolean.class, MemorySegment.class, long.class),
                0,
                type.x87());
    }

    /** Returns a handle of type {@code (Lender, MemorySegment, long, double) void}. */
    static MethodHandle writer(Type.LongDouble type, Class<?> java) {
        if (java != double.class) {
            throw Mismatch.of(type, java, "double");
        }
        MethodHandle write = Handles.find(
                MethodHandles.lookup(),
                "write",
                void.class,
                boolean.class,
                MemorySegment.class,
                long.class,
                double.class);
        return dropArguments(insertArguments(write, 0, type.x87()), 0, Lender.class);
    }

    private static double read(boolean x87, MemorySegment from, long at) {
        long lower = from.get(JAVA_LONG_UNALIGNED, at);
        long upper = from.get(JAVA_LONG_UNALIGNED, at + 8);
        int top = (int) (x87 ? upper : upper >>> UPPER_FRACTION);
        // The last bit stands for all that does not fit, which is enough for rounding.
        long significand = x87 ? lower : Long.MIN_VALUE | upper << 15 | lower >>> 49 | (lower << 15 == 0 ? 0 : 1);
        int exponent = top & NOT_FINITE;
        double magnitude = exponent == NOT_FINITE
                ? (significand << 1 == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : nearest(significand, exponent - BIAS);
        return (top & SIGN) == 0 ? magnitude : -magnitude;
    }

    /** The first bit of the significand is worth two to the power of {@code exponent}. A tie goes to the even neighbour. */
    private static double nearest(long significand, int exponent) {
        int dropped = Long.SIZE - Double.PRECISION + Math.max(0, Double.MIN_EXPONENT - exponent);
        if (dropped > Long.SIZE) {
            return 0;
        }
        long kept = dropped == Long.SIZE ? 0 : significand >>> dropped;
        long rest = significand << (Long.SIZE - dropped);
        boolean up = rest < 0 && (rest << 1 != 0 || (kept & 1) != 0);
        return Math.scalb((double) (up ? kept + 1 : kept), exponent - (Long.SIZE - 1) + dropped);
    }

    private static void write(boolean x87, MemorySegment to, long at, double value) {
        long bits = Double.doubleToRawLongBits(value);
        long fraction = bits << 12 >>> 1;
        int exponent = Math.getExponent(value);
        long significand = Long.MIN_VALUE | fraction;
        if (exponent < Double.MIN_EXPONENT) {
            int shift = Long.numberOfLeadingZeros(fraction);
            significand = fraction << shift;
            exponent = value == 0 ? -BIAS : Double.MIN_EXPONENT - shift;
        }
        long top = (bits < 0 ? SIGN : 0) | (Double.isFinite(value) ? exponent + BIAS : NOT_FINITE);
        to.set(JAVA_LONG_UNALIGNED, at, x87 ? significand : significand << 49);
        to.set(JAVA_LONG_UNALIGNED, at + 8, x87 ? top : top << UPPER_FRACTION | significand << 1 >>> 16);
    }
}
