package dev.nativeimport.toolchain;

import dev.nativeimport.abi.model.Type;

/** Tells which overloads Java could not tell apart. */
public final class JavaForms {
    public static final String SAME_SIGNATURE = "in Java it would have the signature of another overload";

    private JavaForms() {}

    /** Returns a text that two parameters share if one Java type stands for both. {@code typed} is their spelling. */
    public static String of(Type parameter, boolean typed) {
        return switch (parameter) {
            case Type.Scalar scalar -> scalar.javaType().getName();
            case Type.Text _ -> "String";
            case Type.Pointer pointer
            when typed && !pointer.struct().isEmpty() -> pointer.target().spelling() + ".Ptr";
            case Type.Pointer pointer ->
                pointer.isString()
                        ? "String"
                        : pointer.target() instanceof Type.Scalar element ? element.element() + "[]" : "MemorySegment";
            case Type.Sequence sequence -> sequence.element().element() + "[]";
            case Type.Struct struct -> struct.name() + " " + struct.spelling();
            case Type.Composite composite ->
                switch (composite.shape()) {
                    case ARRAY, CELL -> of(composite.parts().getFirst(), typed) + "[]";
                    case WIDE_TEXT -> "String";
                    case FUNCTION ->
                        composite.parts().stream()
                                .map(part -> of(part, typed))
                                .toList()
                                .toString();
                    default -> composite.shape().name();
                };
            default -> parameter.spelling();
        };
    }
}
