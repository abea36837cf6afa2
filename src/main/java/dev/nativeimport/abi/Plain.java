package dev.nativeimport.abi;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * The signatures that FFM may use with no compiler in between: for calls, callbacks and function pointers alike. This
 * is a list of what is known to be safe. A function with any other signature gets a shim, and a callback is left out.
 */
public final class Plain {
    /** FFM passes each eight bytes as one {@code long}, and a method handle has room for this many beside its own. */
    private static final int MOST_WORDS = 120;

    private static final int IN_REGISTERS = 16;
    private static final int FLOATS_IN_REGISTERS = 32;

    private Plain() {}

    public static boolean signature(Signature signature) {
        long words = signature.parameters().stream()
                .mapToLong(parameter -> Math.ceilDiv(parameter.type().size(), 8))
                .sum();
        return words <= MOST_WORDS && signature.types().stream().allMatch(Plain::value) && result(signature.result());
    }

    /** FFM aligns the room for a result as its members ask, and the callee may count on more. */
    static boolean result(Type type) {
        return type.size() <= IN_REGISTERS || !(type instanceof Type.Struct) || member(type);
    }

    static boolean value(Type type) {
        return switch (type) {
            case Type.None _, Type.Scalar _, Type.Pointer _, Type.Callback _ -> true;
            case Type.Struct struct -> struct.plain();
            default -> false;
        };
    }

    /**
     * Judges a struct whose debug info shows nothing unusual, for {@link Type.Struct#plain}. Debug info never shows an
     * unnamed bit-field, and one can move floats out of their registers.
     *
     * @param source what the source says of such bit-fields; it is asked only where one could matter
     * @param definitions gives that of this struct, and of each one in it
     */
    public static boolean struct(
            Type.Struct struct,
            String architecture,
            BitFields source,
            Function<Type.Struct, BitFields.Definition> definitions) {
        if (!natural(struct)) {
            return false;
        }
        if (struct.size() > FLOATS_IN_REGISTERS) {
            return true;
        }
        Bytes bytes = new Bytes();
        bytes.mark(struct, 0);
        boolean floatRegisters = switch (architecture) {
            case "x86_64" ->
                struct.size() <= IN_REGISTERS
                        && (bytes.integers.get(0, 8).isEmpty()
                                || (struct.size() > 8
                                        && bytes.integers.get(8, 16).isEmpty()));
            default -> bytes.integers.isEmpty();
        };
        if (!floatRegisters) {
            return true;
        }
        // On AArch64 FFM gives each member of a union of floats a register, where the ABI has them share one;
        // and it does not see the floats in an array of structs or of arrays.
        if ((bytes.union || bytes.nestedArray) && !architecture.equals("x86_64")) {
            return false;
        }
        bytes.floats.or(bytes.integers);
        boolean room = bytes.union || bytes.floats.cardinality() < struct.size() || source.zeroWidthCounts();
        return !room || bytes.parts.stream().map(definitions).noneMatch(source::mayHaveUnnamed);
    }

    /** Returns whether a struct is laid out as its members alone imply, and each of them is plain. */
    private static boolean natural(Type.Struct struct) {
        long end = 0;
        long widest = Layouts.widest(struct);
        for (Type.Field field : struct.fields()) {
            long alignment = Layouts.alignment(field.type());
            if (field.bitWidth() > 0
                    || !member(field.type())
                    || field.offset() != (struct.union() ? 0 : Layouts.align(end, alignment))) {
                return false;
            }
            end = Math.max(end, field.offset() + field.type().size());
        }
        return end > 0 && struct.alignment() == widest && struct.size() == Layouts.align(end, widest);
    }

    private static boolean member(Type type) {
        return switch (type) {
            case Type.Array array -> array.length() > 0 && member(array.element());
            case Type.Struct struct -> struct.plain() && struct.alignment() == Layouts.widest(struct);
            default -> value(type);
        };
    }

    /** Which bytes of a small struct hold which kind of number. */
    private static final class Bytes {
        final BitSet floats = new BitSet();
        final BitSet integers = new BitSet();
        final List<Type.Struct> parts = new ArrayList<>();
        boolean union;
        boolean nestedArray;

        void mark(Type type, long offset) {
            switch (type) {
                case Type.Struct struct -> {
                    union |= struct.union();
                    parts.add(struct);
                    struct.fields().forEach(field -> mark(field.type(), offset + field.offset()));
                }
                case Type.Array array -> {
                    nestedArray |= !(array.element() instanceof Type.Scalar);
                    LongStream.range(0, array.length())
                            .forEach(i -> mark(
                                    array.element(),
                                    offset + i * array.element().size()));
                }
                default ->
                    (type instanceof Type.Scalar scalar && scalar.kind() == Type.Scalar.Kind.FLOAT ? floats : integers)
                            .set((int) offset, (int) (offset + type.size()));
            }
        }
    }
}
