package dev.nativeimport.builder;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import java.util.List;

/** Applies the setting {@code bytes}: the strings of the functions that it names are arrays. To a shim they are the same. */
final class ByteStrings {
    private static final Type.Scalar BYTE = new Type.Scalar(Type.Scalar.Kind.INTEGER, 1, true, "char");

    private ByteStrings() {}

    static Api apply(Api api, FunctionNames naming, List<String> patterns) {
        return naming.map(
                api, (names, function) -> patterns.stream().anyMatch(names::match) ? changed(function) : function);
    }

    private static Member.Function changed(Member.Function function) {
        return function.through(
                function.shim(),
                function.signature()
                        .withTypes(function.types().stream()
                                .map(ByteStrings::changed)
                                .toList()));
    }

    private static Type changed(Type type) {
        return switch (type) {
            case Type.Text text -> new Type.Sequence(BYTE, false, text.spelling());
            case Type.Composite composite -> {
                List<Type> parts =
                        composite.parts().stream().map(ByteStrings::changed).toList();
                // An array is no key: it equals only itself.
                yield new Type.Composite(
                        composite.spelling(),
                        composite.shape(),
                        composite.shape() == Type.Composite.Shape.MAP
                                ? List.of(composite.parts().getFirst(), parts.getLast())
                                : parts);
            }
            default -> type;
        };
    }
}
