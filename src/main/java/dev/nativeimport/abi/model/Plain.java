package dev.nativeimport.abi.model;

/**
 * The signatures that FFM may use with no compiler in between: for calls, callbacks and function pointers alike. This
 * is a list of what is known to be safe. A function with any other signature gets a shim, and a callback is left out.
 */
public final class Plain {
    /** FFM passes each eight bytes as one {@code long}, and a method handle has room for this many beside its own. */
    private static final int MOST_WORDS = 120;

    private static final int IN_REGISTERS = 16;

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

    /** Returns whether a struct is laid out as its members alone imply, and each is plain. The target judges the rest. */
    public static boolean natural(Type.Struct struct) {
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
}
