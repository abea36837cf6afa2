package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Declares a function by its symbol, for a shim that cannot name it. Each struct gets a {@code #[repr(C)]} twin, so it
 * must be laid out as its members alone imply.
 */
final class Foreign {
    private final Map<Type.Struct, String> twins = new LinkedHashMap<>();
    private final StringBuilder definitions = new StringBuilder();

    private Foreign() {}

    /** Returns an expression for the function. */
    static String function(Plan.BySymbol target, Signature signature) {
        Foreign foreign = new Foreign();
        String parameters = signature.parameters().stream()
                .map(parameter -> "_: " + foreign.spell(parameter.type()))
                .collect(joining(", "));
        String result = foreign.spell(signature.result());
        return "({ %sextern %s { #[link_name = %s] fn callee(%s) -> %s; } callee })"
                .formatted(foreign.definitions, literal(target.abi()), literal(target.symbol()), parameters, result);
    }

    private String spell(Type type) {
        return switch (type) {
            case Type.None _ -> "()";
            case Type.Array array -> "[" + spell(array.element()) + "; " + array.length() + "]";
            case Type.Struct struct -> twins.containsKey(struct) ? twins.get(struct) : twin(struct);
            default -> carrier(type);
        };
    }

    /** Returns the type in which a value reaches a shim. */
    static String carrier(Type type) {
        return switch (type) {
            case Type.Scalar scalar when scalar.kind() == Type.Scalar.Kind.BOOL -> "bool";
            case Type.Scalar scalar when scalar.spelling().matches("[iu]size") -> scalar.spelling();
            case Type.Scalar scalar ->
                (scalar.kind() == Type.Scalar.Kind.FLOAT ? "f" : scalar.signed() ? "i" : "u") + 8 * scalar.size();
            case Type.Text _, Type.Sequence _ -> "&Slice";
            default -> "*mut u8";
        };
    }

    private String twin(Type.Struct struct) {
        String fields = IntStream.range(0, struct.fields().size())
                .mapToObj(i -> "m" + i + ": " + spell(struct.fields().get(i).type()))
                .collect(joining(", "));
        String name = "Twin" + twins.size();
        twins.put(struct, name);
        definitions.append("#[repr(C)] #[derive(Clone, Copy)] %s %s { %s } "
                .formatted(struct.union() ? "union" : "struct", name, fields));
        return name;
    }

    private static String literal(String text) {
        return text.codePoints()
                .mapToObj(c -> c < ' ' || c == '"' || c == '\\' ? "\\u{%x}".formatted(c) : Character.toString(c))
                .collect(joining("", "\"", "\""));
    }
}
