package dev.nativeimport.targets;

import dev.nativeimport.abi.model.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;

/** Which small structs FFM passes as the System V convention for x86-64, and Arm's for AArch64, have it. */
final class RegisterStructs {
    private static final int IN_REGISTERS = 16;
    private static final int FLOATS_IN_REGISTERS = 32;

    private RegisterStructs() {}

    static long largestResult(String arch) {
        return arch.equals("x86_64") ? IN_REGISTERS : 64;
    }

    // An unnamed bit-field can move floats out of their registers.

    static boolean isPlain(
            String arch,
            Type.Struct struct,
            BitFields source,
            Function<Type.Struct, BitFields.Definition> definitions) {
        if (struct.size() > FLOATS_IN_REGISTERS) {
            return true;
        }
        boolean x86 = arch.equals("x86_64");
        Bytes bytes = new Bytes();
        bytes.mark(struct, 0);
        boolean floatRegisters = x86
                ? struct.size() <= IN_REGISTERS
                        && (bytes.integers.get(0, 8).isEmpty()
                                || (struct.size() > 8
                                        && bytes.integers.get(8, 16).isEmpty()))
                : bytes.integers.isEmpty();
        if (!floatRegisters) {
            return true;
        }
        // On AArch64 FFM gives each member of a union of floats a register, where the ABI has them share one;
        // and it does not see the floats in an array of structs or of arrays.
        if ((bytes.union || bytes.nestedArray) && !x86) {
            return false;
        }
        bytes.floats.or(bytes.integers);
        boolean room = bytes.union || bytes.floats.cardinality() < struct.size() || !x86 || source.zeroWidthCounts();
        return !room || bytes.parts.stream().map(definitions).noneMatch(source::mayHaveUnnamed);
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
