package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.groupingBy;

import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells pointers to characters from pointers to bytes. To rustc {@code c_char} is only another name for a byte, so the
 * text must say; either answer passes the same address.
 */
final class Characters {
    private final Map<String, List<Item>> topLevel;

    /** {@code written} is the module's own file, in which a function can choose by its spelling. */
    Characters(Outline written) {
        topLevel = written.items.stream()
                .filter(item -> item.isTopLevelFunction()
                        || (item.kind() == Item.Kind.ALIAS && item.scope().equals(Item.Scope.ROOT)))
                .collect(groupingBy(Item::name));
    }

    Signature marked(Item function, Signature signature) {
        boolean chooses = function.isTopLevelFunction()
                && named(function.name(), Item.Kind.FUNCTION).findAny().isPresent();
        List<List<Token>> types = Prototype.of(function).types();
        return marked(signature, (i, element) -> saysCharacter(types.get(i)) || (!chooses && element.signed()));
    }

    static Signature bySign(Signature signature) {
        return marked(signature, (_, element) -> element.signed());
    }

    private Stream<Item> named(String name, Item.Kind kind) {
        return topLevel.getOrDefault(name, List.of()).stream().filter(item -> item.kind() == kind);
    }

    private boolean saysCharacter(List<Token> type) {
        return Token.flatten(type).stream()
                .flatMap(token -> Stream.concat(
                        Stream.of(token),
                        named(token.text(), Item.Kind.ALIAS).flatMap(alias -> Token.flatten(alias.tokens()).stream())))
                .anyMatch(token -> token.is("c_char"));
    }

    private static Signature marked(Signature signature, BiPredicate<Integer, Type.Scalar> isCharacter) {
        List<Type> types = signature.types();
        return signature.withTypes(IntStream.range(0, types.size())
                .mapToObj(i -> types.get(i) instanceof Type.Pointer pointer
                                && pointer.target() instanceof Type.Scalar element
                                && element.size() == 1
                                && isCharacter.test(i, element)
                        ? new Type.Pointer(Type.Scalar.CHAR, pointer.readOnly())
                        : types.get(i))
                .toList());
    }
}
