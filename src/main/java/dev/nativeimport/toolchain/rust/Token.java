package dev.nativeimport.toolchain.rust;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * A token tree: one token, or a pair of brackets and what is between them.
 *
 * @param text the value of a string or a doc comment, the opening bracket of a group, and otherwise what was written
 */
record Token(Kind kind, String text, List<Token> inside) {
    static final Token END = new Token(Kind.MARK, "");

    enum Kind {
        WORD,
        LIFETIME,
        STRING,
        OTHER_LITERAL,
        MARK,
        DOC,
        GROUP
    }

    Token(Kind kind, String text) {
        this(kind, text, List.of());
    }

    /** Returns whether this is a certain word, mark or kind of group. A raw identifier is never a keyword. */
    boolean is(String expected) {
        return kind != Kind.STRING && kind != Kind.DOC && text.equals(expected);
    }

    boolean isWord() {
        return kind == Kind.WORD;
    }

    /** Returns an identifier without its {@code r#}. */
    String name() {
        return text.startsWith("r#") ? text.substring(2) : text;
    }

    /** Returns by how much this token changes the depth of angle brackets, where it is part of a type. */
    int angle() {
        return is("<") ? 1 : is(">") ? -1 : 0;
    }

    static Token at(List<Token> tokens, int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index) : END;
    }

    /** Returns the last word that is outside angle brackets and before any {@code where}: {@code B} for {@code a::B<C>}. */
    static String lastName(List<Token> type) {
        String name = "";
        int depth = 0;
        for (Token token : type) {
            if (token.is("where") && depth == 0) {
                break;
            }
            depth += token.angle();
            name = depth == 0 && token.isWord() ? token.text() : name;
        }
        return name;
    }

    /** Splits a list of types or parameters at the commas that are outside angle brackets. */
    static List<List<Token>> split(List<Token> tokens) {
        List<List<Token>> parts = new ArrayList<>();
        int start = 0;
        int depth = 0;
        boolean inValue = false;
        for (int i = 0; i <= tokens.size(); i++) {
            Token token = at(tokens, i);
            // In a value, as in "A = 1 << 2", the angles are operators.
            inValue |= depth == 0 && token.is("=");
            depth += inValue ? 0 : token.angle();
            if (i == tokens.size() || (depth == 0 && token.is(","))) {
                if (i > start) {
                    parts.add(tokens.subList(start, i));
                }
                start = i + 1;
                inValue = false;
            }
        }
        return parts;
    }

    /** Returns the tokens in the order of the text, with each group followed by what is inside it. */
    static List<Token> flatten(List<Token> tokens) {
        List<Token> flat = new ArrayList<>();
        for (Deque<Token> pending = new ArrayDeque<>(tokens); !pending.isEmpty(); ) {
            Token token = pending.pop();
            flat.add(token);
            token.inside.reversed().forEach(pending::push);
        }
        return flat;
    }
}
