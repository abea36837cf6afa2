package dev.nativeimport.toolchain.ctext;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One declaration outside any function, and where it stands. */
public final class Declaration {
    public final Tokens tokens;
    public final Scope scope;
    public final String file;
    public final List<String> enumerators = new ArrayList<>();

    /** Whether it has a function's body. */
    public boolean defined;

    /** Whether it lists the members of its tag. */
    public boolean complete;

    private final String comment;
    private final boolean expanded;
    private @Nullable Syntax syntax;

    /**
     * What encloses a declaration.
     *
     * @param prefix the C++ namespaces and classes, as {@code a::b::}; or empty
     * @param owner the struct or class of which it is a member, or null
     * @param visible false for what is private, and in a namespace with no name
     */
    public record Scope(String prefix, @Nullable Declaration owner, boolean visible) {
        static final Scope GLOBAL = new Scope("", null, true);

        public Scope outsideClasses() {
            return owner == null ? this : owner.scope.outsideClasses();
        }
    }

    Declaration(Dialect dialect, Scope scope, String file, String comment, boolean expanded) {
        this.tokens = new Tokens(dialect);
        this.scope = scope;
        this.file = file;
        this.comment = comment;
        this.expanded = expanded;
    }

    void add(String token, int offset) {
        tokens.add(token, offset);
        syntax = null;
    }

    public Syntax syntax() {
        if (syntax == null) {
            syntax = new Syntax(tokens, expanded);
        }
        return syntax;
    }

    /** Returns whether it is a template, or a member of one at any depth. */
    public boolean isInTemplate() {
        return has("template") || (scope.owner() instanceof Declaration owner && owner.isInTemplate());
    }

    public boolean has(String specifier) {
        return syntax().specifiers.contains(specifier);
    }

    /** Returns the names of a function's parameters, with an empty one for each that has none. */
    public List<String> parameterNames(Syntax.Declarator function) {
        List<String> names = new ArrayList<>();
        String name = "";
        boolean typed = false;
        int open = function.parameters();
        for (int i = open + 1, close = open < 0 ? -1 : tokens.closing(open); i <= close; i++) {
            if (i == close || tokens.at(i).equals(",")) {
                names.add(name);
                name = "";
                typed = false;
            } else if (Tokens.nesting(tokens.at(i)) > 0) {
                int last = tokens.closing(i) - 1;
                name = name.isEmpty() && tokens.at(i + 1).equals("*") && tokens.isName(last) ? tokens.at(last) : name;
                i = last + 1;
            } else if (tokens.isName(i) || tokens.isType(i)) {
                boolean inType = tokens.at(i - 1).equals("::");
                name = typed && name.isEmpty() && tokens.isName(i) && !inType
                        ? tokens.at(i).replaceFirst("^__", "")
                        : name;
                typed = true;
                i = tokens.pastArguments(i + 1) - 1;
            }
        }
        return names;
    }

    /** Returns what stands before a function's name but for its linkage, in the form of {@link TypeWords}. */
    public String resultType(Syntax.Declarator function) {
        return TypeWords.of(tokens.text(0, function.start()).replaceFirst("^extern (\"C\" )?", ""));
    }

    /** Returns for each parameter of a function whether it has a default argument. */
    public List<Boolean> defaults(Syntax.Declarator function) {
        return tokens.split(function.parameters() + 1, tokens.closing(function.parameters())).stream()
                .filter(parameter -> !parameter.text(0, parameter.size()).matches("void|\\. ?\\. ?\\."))
                .map(parameter -> parameter.containsAny(Set.of("=")))
                .toList();
    }

    /** Returns the classes around it as the signatures name them, each with a dot after it. */
    private String owners() {
        return scope.owner() instanceof Declaration owner && owner.syntax().tag instanceof Syntax.Tag tag
                ? owner.owners() + tag.name().replace("::", ".") + "."
                : "";
    }

    /** Files the comment under each name that may be the function's: unexpanded macros can hide which one is. */
    public void addComment(Map<String, String> comments) {
        if (comment.isEmpty() || has("typedef")) {
            return;
        }
        String text = comment.lines()
                .map(line ->
                        line.replaceFirst("\\s*\\*+/\\s*$", "").replaceFirst("^\\s*(//[/!]*|/\\*[*!]*|\\*+) ?", ""))
                .filter(line -> !line.matches("(?i)\\s*nativeimport\\s*:.*"))
                .collect(joining("\n"))
                .strip();
        for (int i = 0; i < tokens.size() && !text.isEmpty(); i++) {
            int open = tokens.at(i - 1).equals("(") && tokens.at(i + 1).equals(")") ? i + 2 : i + 1;
            boolean groups = tokens.at(open + 1).equals("*")
                    || (tokens.at(open + 2).equals(")") && tokens.at(open + 3).equals("("));
            if (tokens.isName(i) && tokens.at(open).equals("(") && !groups) {
                comments.putIfAbsent(owners() + tokens.at(i), text);
                i = tokens.closing(open);
            }
        }
    }
}
