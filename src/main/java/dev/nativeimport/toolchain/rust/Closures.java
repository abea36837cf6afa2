package dev.nativeimport.toolchain.rust;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the parameters that are closures of a generic type, as {@code impl Fn(i32)} and {@code &mut F} may be. */
final class Closures {
    private Closures() {}

    enum Wrapper {
        SHARED,
        MUTABLE,
        OPTION,
        BOX
    }

    /**
     * A closure, as far as the text tells.
     *
     * @param wrappers from the outermost
     * @param typeParameter its name, or nothing for an {@code impl}
     * @param scoped whether it need not be {@code 'static}, and so cannot outlive the call
     */
    record Written(List<Wrapper> wrappers, int arity, String typeParameter, boolean scoped) {
        String wrapped(String closure) {
            String code = closure;
            for (Wrapper wrapper : wrappers.reversed()) {
                code = switch (wrapper) {
                            case SHARED -> "&";
                            case MUTABLE -> "&mut ";
                            case OPTION -> "Some";
                            case BOX -> "Box::new";
                        }
                        + "(" + code + ")";
            }
            return code;
        }

        RustType wrapped(RustType closure) {
            RustType type = closure;
            for (Wrapper wrapper : wrappers.reversed()) {
                type = switch (wrapper) {
                    case SHARED, MUTABLE -> new RustType.Reference(type, wrapper == Wrapper.MUTABLE);
                    case OPTION -> new RustType.Maybe(type);
                    case BOX -> new RustType.Boxed(type);
                };
            }
            return type;
        }
    }

    /** Each closure of ours has a type of its own, so no two parameters can share one. */
    static boolean areAllThatIsGeneric(Item function) {
        Prototype prototype = Prototype.of(function);
        Set<String> open = new HashSet<>(typeParameters(prototype));
        for (Prototype.Parameter parameter : prototype.parameters()) {
            boolean fits = of(function, parameter) instanceof Written closure
                    ? closure.typeParameter.isEmpty() || open.remove(closure.typeParameter)
                    : !hasImpl(parameter.type());
            if (!fits) {
                return false;
            }
        }
        return open.isEmpty() && !hasImpl(prototype.result());
    }

    private static boolean hasImpl(List<Token> type) {
        return Token.flatten(type).stream().anyMatch(token -> token.is("impl"));
    }

    private static List<String> typeParameters(Prototype prototype) {
        return prototype.generics().stream()
                .map(part -> Token.at(part, 0))
                .filter(Token::isWord)
                .map(Token::text)
                .toList();
    }

    static @Nullable Written of(Item function, Prototype.Parameter parameter) {
        List<Wrapper> wrappers = new ArrayList<>();
        List<Token> core = unwrap(parameter.type(), wrappers);
        Prototype prototype = Prototype.of(function);
        String name = core.size() == 1
                        && typeParameters(prototype).contains(core.getFirst().text())
                ? core.getFirst().text()
                : "";
        List<List<Token>> bounds = Token.at(core, 0).is("impl")
                ? List.of(core)
                : Stream.concat(prototype.generics().stream(), prototype.predicates().stream())
                        .filter(part -> !name.isEmpty() && subject(part).is(name))
                        .toList();
        boolean scoped =
                bounds.stream().flatMap(List::stream).noneMatch(token -> token.is("'static") || token.is("Any"));
        return bounds.stream()
                .flatMap(Closures::parameterLists)
                .findFirst()
                .map(list -> new Written(wrappers, Token.split(list.inside()).size(), name, scoped))
                .orElse(null);
    }

    /** Returns the word before the colon of a bound. */
    private static Token subject(List<Token> bound) {
        return Token.at(
                bound, (int) bound.stream().takeWhile(token -> !token.is(":")).count() - 1);
    }

    private static Stream<Token> parameterLists(List<Token> bounds) {
        return IntStream.range(1, bounds.size())
                .filter(i -> bounds.get(i).is("(") && bounds.get(i - 1).text().matches("Fn(Mut|Once)?"))
                .mapToObj(bounds::get);
    }

    private static List<Token> unwrap(List<Token> type, List<Wrapper> wrappers) {
        if (type.size() == 1 && type.getFirst().is("(")) {
            return unwrap(type.getFirst().inside(), wrappers);
        }
        if (Token.at(type, 0).is("&")) {
            int next = Token.at(type, 1).kind() == Token.Kind.LIFETIME ? 2 : 1;
            boolean mutable = Token.at(type, next).is("mut");
            wrappers.add(mutable ? Wrapper.MUTABLE : Wrapper.SHARED);
            return unwrap(type.subList(mutable ? next + 1 : next, type.size()), wrappers);
        }
        boolean optional = Token.at(type, 0).is("Option");
        if ((optional || Token.at(type, 0).is("Box")) && Token.at(type, 1).is("<")) {
            wrappers.add(optional ? Wrapper.OPTION : Wrapper.BOX);
            return unwrap(type.subList(2, type.size() - 1), wrappers);
        }
        return type;
    }
}
