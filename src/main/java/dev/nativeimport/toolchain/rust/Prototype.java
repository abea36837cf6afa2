package dev.nativeimport.toolchain.rust;

import java.util.List;
import java.util.stream.Stream;

/**
 * The head of a function, as it is written. Only names and counts are taken from it: rustc says what the types are.
 *
 * @param generic whether it has a parameter that is a type or a constant, or an {@code impl Trait}
 * @param generics what stands in its angle brackets, one by one
 * @param predicates the same for its {@code where}
 */
record Prototype(
        boolean generic,
        List<Parameter> parameters,
        List<Token> result,
        List<List<Token>> generics,
        List<List<Token>> predicates) {
    /** {@code name} is empty for a pattern that is more than a name. */
    record Parameter(String name, List<Token> type) {}

    static Prototype of(Item function) {
        List<Token> tokens = function.tokens();
        int list = 0;
        for (int depth = 0;
                list < tokens.size() && (depth > 0 || !tokens.get(list).is("("));
                list++) {
            depth += tokens.get(list).angle();
        }
        List<List<Token>> generics = Token.split(list > 1 ? tokens.subList(1, list - 1) : List.of()).stream()
                .map(Prototype::withoutAttributes)
                .toList();
        boolean generic = generics.stream().anyMatch(part -> Token.at(part, 0).kind() != Token.Kind.LIFETIME);
        return new Prototype(
                generic || Token.flatten(tokens).stream().anyMatch(token -> token.is("impl")),
                Token.split(Token.at(tokens, list).inside()).stream()
                        .map(Prototype::withoutAttributes)
                        .map(Prototype::parameter)
                        .toList(),
                tokens.stream()
                        .skip(list + 1L)
                        .takeWhile(token -> !token.is("where"))
                        .toList(),
                generics,
                Token.split(tokens.stream()
                        .dropWhile(token -> !token.is("where"))
                        .skip(1)
                        .toList()));
    }

    private static List<Token> withoutAttributes(List<Token> tokens) {
        int start = 0;
        while (Token.at(tokens, start).is("#") && Token.at(tokens, start + 1).is("[")) {
            start += 2;
        }
        return tokens.subList(start, tokens.size());
    }

    private static Parameter parameter(List<Token> tokens) {
        List<Token> pattern = tokens.stream().takeWhile(token -> !token.is(":")).toList();
        List<Token> name = pattern.stream()
                .filter(token -> !token.is("mut") && !token.is("ref"))
                .toList();
        if (Token.at(name, name.size() - 1).is("self")) {
            return new Parameter("self", List.of());
        }
        return new Parameter(
                name.size() == 1 && name.getFirst().isWord() ? name.getFirst().name() : "",
                tokens.stream().skip(pattern.size() + 1L).toList());
    }

    /** Returns the result and then the type of each parameter. */
    List<List<Token>> types() {
        return Stream.concat(Stream.of(result), parameters.stream().map(Parameter::type))
                .toList();
    }
}
