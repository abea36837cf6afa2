package dev.nativeimport.signatures;

import dev.nativeimport.signatures.Shape.Aggregate;
import dev.nativeimport.signatures.Shape.Kind;
import dev.nativeimport.signatures.Shape.Member;
import dev.nativeimport.signatures.Shape.Scalar;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Makes random values in the generated class's types, and takes such values apart. */
final class Values {
    private Values() {}

    /** Returns a random value of a Java type, and adds its numbers to a list. */
    static Object random(Shape shape, Class<?> type, Random random, List<Long> numbers)
            throws ReflectiveOperationException {
        return random(new Member("", shape, 0, 0), type, random, numbers);
    }

    private static Object random(Member member, Class<?> type, Random random, List<Long> numbers)
            throws ReflectiveOperationException {
        if (member.length() > 0) {
            Object array = Array.newInstance(type.componentType(), member.length());
            for (int i = 0; i < member.length(); i++) {
                Array.set(array, i, random(member.shape(), type.componentType(), random, numbers));
            }
            return array;
        }
        if (!(member.shape() instanceof Aggregate aggregate)) {
            long number = number((Scalar) member.shape(), member.bits(), random);
            numbers.add(number);
            return boxed(number, type);
        }
        if (aggregate.union()) {
            Member active = aggregate.used().getFirst();
            Class<?> held = type.getMethod(active.name()).getReturnType();
            return type.getMethod("of" + active.name().toUpperCase(Locale.ROOT), held)
                    .invoke(null, random(active, held, random, numbers));
        }
        Constructor<?> constructor = type.getConstructors()[0];
        List<Object> components = new ArrayList<>();
        for (Member inner : aggregate.members()) {
            components.add(random(inner, constructor.getParameterTypes()[components.size()], random, numbers));
        }
        return constructor.newInstance(components.toArray());
    }

    private static long number(Scalar scalar, int bits, Random random) {
        int unused = 64 - (bits > 0 ? bits : 8 * scalar.room());
        return switch (scalar.kind()) {
            case BOOL -> random.nextInt(2);
            case SIGNED -> random.nextLong() >> unused;
            case UNSIGNED, POINTER -> random.nextLong() >>> unused;
            case ENUM, REAL -> random.nextInt(-100_000, 100_000);
        };
    }

    private static Object boxed(long number, Class<?> type) {
        return switch (type.getName()) {
            case "boolean" -> number != 0;
            case "byte" -> Byte.valueOf((byte) number);
            case "short" -> Short.valueOf((short) number);
            case "int" -> Integer.valueOf((int) number);
            case "long" -> Long.valueOf(number);
            case "float" -> Float.valueOf(number / 4f);
            case "double" -> Double.valueOf(number / 4.0);
            default -> MemorySegment.ofAddress(number);
        };
    }

    /** Adds the numbers of a value to a list. */
    static void read(Shape shape, Object value, List<Long> numbers) throws ReflectiveOperationException {
        if (!(shape instanceof Aggregate aggregate)) {
            numbers.add(unboxed(value));
            return;
        }
        for (Member member : aggregate.used()) {
            Object part = value.getClass().getMethod(member.name()).invoke(value);
            if (member.length() == 0) {
                read(member.shape(), part, numbers);
            }
            for (int i = 0; i < member.length(); i++) {
                if (member.shape() instanceof Scalar scalar && scalar.kind() == Kind.UNSIGNED) {
                    // An array has the bits of its elements, in the signed type of their width.
                    numbers.add(Array.getLong(part, i) & (-1L >>> (64 - 8 * scalar.room())));
                } else {
                    read(member.shape(), Array.get(part, i), numbers);
                }
            }
        }
    }

    private static long unboxed(Object value) {
        return switch (value) {
            case Boolean truth -> truth ? 1 : 0;
            case Float real -> quarters(real);
            case Double real -> quarters(real);
            case MemorySegment pointer -> pointer.address();
            default -> ((Number) value).longValue();
        };
    }

    private static long quarters(double real) {
        return 4 * real == Math.rint(4 * real) ? (long) (4 * real) : Double.doubleToLongBits(real);
    }

    /** Returns what {@code SEE} in prelude.h makes of some numbers. */
    static long checksum(List<Long> numbers) {
        long sum = 0;
        for (long number : numbers) {
            sum = sum * 31 + number;
        }
        return sum;
    }
}
