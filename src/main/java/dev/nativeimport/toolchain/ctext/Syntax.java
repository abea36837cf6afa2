package dev.nativeimport.toolchain.ctext;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of one declaration. It is read without knowing which names are types, so it is a guess: it finds names to
 * ask the compiler about or to list, and never gives a type.
 */
public final class Syntax {
    /** Is among the specifiers of {@code auto [a, b] = pair}. */
    public static final String BINDING = "[]";

    public final List<Declarator> declarators = new ArrayList<>();

    /** The likes of {@code static} and {@code typedef}, before the first name. Also {@code template}. */
    public final Set<String> specifiers = new HashSet<>();

    /** The struct, union, class or enum that it mentions first. */
    public @Nullable Tag tag;

    /** Whether the last declarator has an {@code =} after it. */
    boolean initialised;

    private final Tokens tokens;
    private final boolean expanded;
    private final Deque<Boolean> groups = new ArrayDeque<>();
    private boolean typed;
    private boolean pointer;

    /**
     * One name that is declared.
     *
     * @param start where it starts, with any {@code Class::} before it
     * @param parameters where a function's parameter list opens, or -1
     * @param qualified whether it names something that was declared before, in another scope
     * @param typed whether a type stands before it, as it does not before a constructor or an unexpanded macro
     */
    public record Declarator(String name, int start, int parameters, boolean qualified, boolean typed) {
        /** For a name with no parameters and no scope, whose type is given some other way. */
        static Declarator bare(String name, int start) {
            return new Declarator(name, start, -1, false, true);
        }

        public boolean isFunction() {
            return parameters >= 0;
        }
    }

    /**
     * A mention of a type by its tag.
     *
     * @param name empty if it has none
     * @param scoped whether it is an {@code enum class}
     * @param last whether nothing follows it, so that a brace opens its members
     */
    public record Tag(String keyword, String name, boolean scoped, boolean last) {}

    /** {@code expanded} says that the text is preprocessed, so that no name is a macro. */
    Syntax(Tokens tokens, boolean expanded) {
        this.tokens = tokens;
        this.expanded = expanded;
        for (int index = tokens.pastAttributes(0); index < tokens.size(); ) {
            index = tokens.pastAttributes(step(index));
        }
    }

    /** Returns the function that it declares last, or null. */
    public @Nullable Declarator function() {
        return declarators.isEmpty() || initialised || !declarators.getLast().isFunction()
                ? null
                : declarators.getLast();
    }

    private int step(int index) {
        String token = tokens.at(index);
        if (tokens.isCpp(index, "template") && tokens.pastArguments(index + 1) > index + 1) {
            specifiers.add(token);
            return tokens.pastArguments(index + 1);
        }
        if (tokens.isCpp(index, "using")
                && tokens.at(tokens.pastAttributes(index + 2)).equals("=")) {
            specifiers.add("typedef");
            declarators.add(Declarator.bare(tokens.at(index + 1), index + 1));
            initialised = true;
            return tokens.size();
        }
        if (token.matches("_Static_assert|static_assert")
                || Stream.of("template", "using", "namespace").anyMatch(word -> tokens.isCpp(index, word))) {
            return tokens.size();
        }
        if (tokens.isTypeOperator(index) || tokens.isType(index)) {
            typed = true;
            return tokens.isType(index) ? index + 1 : tokens.closing(index + 1) + 1;
        }
        if (token.equals("[")
                && declarators.isEmpty()
                && tokens.dialect == Dialect.CPP
                && tokens.at(index - 1).matches("auto|const|&")) {
            specifiers.add(BINDING);
            IntStream.range(index, tokens.closing(index))
                    .filter(tokens::isName)
                    .forEach(i -> declarators.add(Declarator.bare(tokens.at(i), i)));
            initialised = true;
            return tokens.size();
        }
        if (tokens.isCpp(index, "requires")) {
            return pastConstraints(index + 1);
        }
        if (tokens.isCpp(index, "explicit")) {
            return tokens.at(index + 1).equals("(") ? tokens.closing(index + 1) + 1 : index + 1;
        }
        if (tokens.isTagKeyword(index)) {
            return tag(index);
        }
        if (tokens.isName(index) || tokens.isCpp(index, "operator") || token.equals("::") || token.equals("~")) {
            return name(index);
        }
        if ((tokens.isSpecifier(index) || tokens.isCpp(index, "friend")) && declarators.isEmpty()) {
            specifiers.add(token);
        } else if (token.equals("(")) {
            groups.push(pointer);
        } else if (token.equals(":") || token.equals("=")) {
            return pastDeclarator(index, false);
        }
        pointer = !token.equals("(") && (pointer || token.equals("*") || token.equals("&"));
        return index + 1;
    }

    /** Returns the position after the terms of a {@code requires} clause, which have {@code &&} or {@code ||} between them. */
    private int pastConstraints(int start) {
        int index = start;
        while (true) {
            if (tokens.isCpp(index, "requires")) {
                index = (tokens.at(index + 1).equals("(") ? tokens.closing(index + 1) : index) + 2;
            } else {
                index = tokens.at(index).equals("(") ? tokens.closing(index) + 1 : Math.max(index + 1, pastName(index));
            }
            if (!tokens.at(index).matches("[&|]") || !tokens.at(index + 1).equals(tokens.at(index))) {
                return index;
            }
            index += 2;
        }
    }

    private int tag(int keyword) {
        boolean scoped = tokens.at(keyword).equals("enum") && tokens.isTagKeyword(keyword + 1);
        int start = tokens.pastAttributes(keyword + (scoped ? 2 : 1));
        // An unexpanded macro may stand before the name.
        while (!expanded
                && tokens.isName(start)
                && tokens.isName(start + 1)
                && !tokens.at(start + 1).equals("final")
                && (start + 2 == tokens.size()
                        ? opensMembers(start)
                        : tokens.at(start + 2).matches(":|final|\\{}") && opensMembers(start))) {
            start++;
        }
        int end = tokens.isName(start) || tokens.at(start).equals("::") ? pastName(start) : start;
        String name = end == start ? "" : tokens.at(start);
        boolean qualified = tokens.pastArguments(start + 1) < end;
        end += tokens.isCpp(end, "final") && tokens.at(end + 1).matches("|:|\\{}") ? 1 : 0;
        if (tokens.at(end).equals(":") && tokens.dialect == Dialect.CPP) {
            while (end < tokens.size() && !tokens.at(end).equals(Tokens.BRACES)) {
                end = Tokens.nesting(tokens.at(end)) > 0 ? tokens.closing(end) + 1 : end + 1;
            }
        }
        if (!typed) {
            tag = new Tag(tokens.at(keyword), qualified ? qualifiedName(start) : name, scoped, end >= tokens.size());
        }
        typed = true;
        return end;
    }

    private boolean opensMembers(int macro) {
        return tokens.at(macro).equals(tokens.at(macro).toUpperCase(Locale.ROOT));
    }

    private String qualifiedName(int start) {
        StringBuilder name = new StringBuilder();
        for (int index = start, end = pastName(start); index < end; index = tokens.pastArguments(index + 1)) {
            name.append(tokens.at(index));
        }
        return name.toString();
    }

    /** Returns the position after the likes of {@code a::b<c>::~d}, or that of {@code operator} in such a name. */
    private int pastName(int start) {
        int index = tokens.at(start).equals("::") ? start + 1 : start;
        while (true) {
            index += tokens.at(index).equals("~") || tokens.isCpp(index, "template") ? 1 : 0;
            if (!tokens.isName(index)) {
                return index;
            }
            index = tokens.pastArguments(index + 1);
            if (!tokens.at(index).equals("::")) {
                return index;
            }
            index++;
        }
    }

    private int name(int start) {
        int end = pastName(start);
        boolean operator = tokens.isCpp(end, "operator")
                && (end == start || tokens.at(end - 1).equals("::"));
        if (operator) {
            StringBuilder name = new StringBuilder("operator");
            int open = end + 1;
            for (int least = open + (tokens.at(open).equals("(") ? 2 : 0);
                    open < tokens.size() && (open < least || !tokens.at(open).equals("(")); ) {
                name.append(Character.isJavaIdentifierStart(tokens.at(open).charAt(0)) ? " " : "")
                        .append(tokens.at(open));
                open = tokens.pastAttributes(open + 1);
            }
            declarators.add(new Declarator(name.toString(), start, open, end > start, true));
            return pastDeclarator(open, true);
        }
        int next = tokens.pastAttributes(end);
        if (end == start || startsDeclarator(next)) {
            typed = true;
            return Math.max(end, start + 1);
        }
        boolean indirect = pointer;
        while (tokens.at(next).equals(")") && !indirect && !groups.isEmpty()) {
            indirect = groups.pop();
            next = tokens.pastAttributes(next + 1);
        }
        boolean function = tokens.at(next).equals("(");
        String name = qualifiedName(start);
        declarators.add(new Declarator(
                name.substring(name.lastIndexOf(':') + 1), start, function ? next : -1, name.contains("::"), typed));
        return pastDeclarator(next, function);
    }

    /** Returns whether what follows a name shows that the name was a type. */
    private boolean startsDeclarator(int next) {
        if (tokens.at(next).equals("(")) {
            int after = tokens.closing(next) + 1;
            return tokens.at(next + 1).matches("[*&]")
                    || (tokens.at(after).matches("[(\\[]") && tokens.pastAttributes(after) == after)
                    || (!typed
                            && !expanded
                            && (tokens.isName(after) || tokens.isType(after) || tokens.isSpecifier(after)));
        }
        return tokens.at(next).matches("[*&|~]|::")
                || tokens.isName(next)
                || tokens.isType(next)
                || tokens.isSpecifier(next)
                || tokens.isTagKeyword(next)
                || tokens.isTypeOperator(next)
                || tokens.isCpp(next, "operator")
                || tokens.isCpp(next, "friend");
    }

    /** Returns the position of the next declarator, or the end. */
    private int pastDeclarator(int start, boolean function) {
        int depth = groups.size();
        groups.clear();
        pointer = false;
        initialised = false;
        for (int index = start; index < tokens.size(); index++) {
            String token = tokens.at(index);
            depth += Tokens.nesting(token);
            if (depth == 0 && token.equals(",")) {
                return index + 1;
            }
            if (depth == 0 && function && token.matches(":|->|requires")) {
                break;
            }
            initialised |= depth == 0 && token.equals("=");
            index = tokens.isName(index) ? tokens.pastArguments(index + 1) - 1 : index;
        }
        return tokens.size();
    }
}
