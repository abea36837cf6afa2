package dev.nativeimport.toolchain.rust;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What stands between the brackets of {@code #[name(arguments)]} or {@code #[name = "value"]}. */
record Attribute(String name, @Nullable String value, List<Token> arguments) {
    static Attribute of(List<Token> tokens) {
        Token second = Token.at(tokens, 1);
        if (Token.at(tokens, 0).is("unsafe")) {
            return of(second.inside());
        }
        Token third = Token.at(tokens, 2);
        return new Attribute(
                Token.at(tokens, 0).name(),
                second.is("=") && third.kind() == Token.Kind.STRING ? third.text() : null,
                second.inside());
    }

    /** Returns the arguments, which have the form of attributes themselves. */
    List<Attribute> parts() {
        return Token.split(arguments).stream().map(Attribute::of).toList();
    }
}
