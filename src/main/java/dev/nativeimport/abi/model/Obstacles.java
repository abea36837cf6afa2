package dev.nativeimport.abi.model;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Why a type or a signature cannot cross into Java. */
public final class Obstacles {
    /** A Java method takes 255 slots at most, and the method handles around a call need a few of them. */
    private static final int SLOTS = 230;

    private Obstacles() {}

    /** Returns why a function cannot be bound even through a shim, or null. */
    public static @Nullable String of(Signature signature) {
        if (signature.parameters().size() > SLOTS / 2) {
            return "it has more than " + SLOTS / 2 + " parameters";
        }
        for (Type type : signature.types()) {
            String reason = of(type);
            if (reason != null) {
                return reason;
            }
        }
        return null;
    }

    /** Returns why no Java value can stand for a value of this type, or null. */
    public static @Nullable String of(Type type) {
        return switch (type) {
            case Type.Unsupported unsupported -> unsupported.reason();
            case Type.Raw raw -> raw.reason();
            case Type.Reference reference -> of(reference.target());
            case Type.Array array ->
                array.size() > Integer.MAX_VALUE
                        ? type.spelling() + " is too large for a Java array"
                        : inMemory(array.element());
            case Type.Struct struct -> ofFields(struct);
            case Type.Callback callback -> ofCallback(callback.signature());
            case Type.Composite composite ->
                composite.parts().stream()
                        .map(Obstacles::of)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
            default -> null;
        };
    }

    /** Like {@link #of(Type)}, for a value that is read in place, with no shim to convert it. */
    public static @Nullable String inMemory(Type type) {
        if (type instanceof Type.None) {
            return "it has the type void, and so no value";
        }
        return needsConversion(type)
                ? type.spelling()
                        + " can only be a parameter or a result of a function, or a member of a class that has a name"
                : of(type);
    }

    public static boolean needsConversion(Type type) {
        return type instanceof Type.Text
                || type instanceof Type.Sequence
                || type instanceof Type.Dynamic
                || type instanceof Type.Composite
                || type instanceof Type.Reference;
    }

    /** Returns whether a shim gives a result of some type through its reply. */
    public static boolean isReplied(Type result) {
        return result instanceof Type.Struct || needsConversion(result);
    }

    /** Returns whether a value is an address or holds one, which means nothing in another process. */
    public static boolean holdsPointer(Type type) {
        return switch (Type.Array.innermost(type)) {
            case Type.Struct struct ->
                struct.fields().stream().map(Type.Field::type).anyMatch(Obstacles::holdsPointer);
            case Type.Pointer _, Type.Callback _ -> true;
            default -> false;
        };
    }

    /** Returns why a struct cannot have even a layout, or null. */
    public static @Nullable String ofLayout(Type.Struct struct) {
        for (Type.Field field : struct.fields()) {
            Type held = Type.Array.innermost(field.type());
            if (held instanceof Type.Struct inner
                    ? ofLayout(inner) != null
                    : !(held instanceof Type.Raw) && inMemory(held) != null) {
                return ofFields(struct);
            }
        }
        return null;
    }

    /** Returns why a struct that has a layout has no record or other value, or null. */
    public static @Nullable String ofValue(Type.Struct struct) {
        return ofFields(struct, type -> switch (Type.Array.innermost(type)) {
            case Type.Struct inner -> ofValue(inner);
            case Type.Raw raw -> raw.reason();
            default -> type.size() > Integer.MAX_VALUE ? of(type) : null;
        });
    }

    /** Returns whether a value is a {@code long double} or holds one. */
    public static boolean holdsLongDouble(Type type) {
        return switch (Type.Array.innermost(type)) {
            case Type.LongDouble _ -> true;
            case Type.Reference reference -> holdsLongDouble(reference.target());
            case Type.Struct struct ->
                struct.fields().stream().map(Type.Field::type).anyMatch(Obstacles::holdsLongDouble);
            default -> false;
        };
    }

    private static @Nullable String ofFields(Type.Struct struct) {
        return ofFields(struct, Obstacles::inMemory);
    }

    private static @Nullable String ofFields(Type.Struct struct, Function<Type, @Nullable String> ofMember) {
        int slots = 0;
        for (Type.Field field : struct.fields()) {
            boolean wide = field.type() instanceof Type.Scalar scalar
                    ? scalar.size() >= 4 && scalar.javaType() != int.class
                    : field.type() instanceof Type.LongDouble;
            slots += wide ? 2 : 1;
            String reason = ofMember.apply(field.type());
            if (reason != null) {
                return struct.spelling() + " has the member " + field.name() + ", and " + reason;
            }
        }
        return slots > SLOTS && !struct.union()
                ? struct.spelling() + " has more members than a Java record can hold"
                : null;
    }

    private static @Nullable String ofCallback(Signature signature) {
        if (signature.variadic()) {
            return "a function pointer cannot be variadic";
        }
        String reason = of(signature);
        if (reason != null || Plain.signature(signature)) {
            return reason;
        }
        return signature.types().stream()
                .filter(type -> !Plain.value(type) || (type.equals(signature.result()) && !Plain.result(type)))
                .findFirst()
                .map(type -> "a function pointer cannot pass " + type.spelling() + " by value")
                .orElse("a function pointer cannot pass so many bytes by value");
    }
}
