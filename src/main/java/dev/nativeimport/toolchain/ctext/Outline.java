package dev.nativeimport.toolchain.ctext;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Host;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a text has outside the bodies of its functions, as far as brackets and semicolons tell. */
public final class Outline {
    /** Stands for the file of the C library's predefined macros. */
    public static final String PREDEFINED = "<predefined>";

    private static final Pattern LINE_MARKER = Pattern.compile("# \\d+ \"(.*)\"([ \\d]*)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\([0-7]{3}|.)");
    private static final Set<String> ACCESS = Set.of("public", "protected", "private");

    public final List<Declaration> declarations = new ArrayList<>();
    public final List<Directive> directives = new ArrayList<>();

    /** The files that the line markers of preprocessed text name. */
    public final Set<String> files = new HashSet<>();

    /** Those among them that the compiler takes for the system's. */
    public final Set<String> systemFiles = new HashSet<>();

    private final StringBuilder skeleton = new StringBuilder();
    private final Lexer lexer;
    private final Dialect dialect;
    private final Deque<Enclosing> enclosing = new ArrayDeque<>();
    private final Deque<Integer> conditionals = new ArrayDeque<>();
    private Declaration.Scope scope = Declaration.Scope.GLOBAL;
    private @Nullable Declaration current;
    private String comment = "";
    private String file = "";
    private String predefined = "";
    private int depth;
    private int brackets;
    private boolean balanced = true;

    /** {@code file} comes from the line markers of preprocessed text. */
    public record Directive(String text, String file) {}

    /** What a closing brace returns to. {@code suspended} is the declaration of a struct, which goes on after it. */
    private record Enclosing(
            Declaration.Scope scope, @Nullable Declaration suspended) {}

    public Outline(String text, Dialect dialect) {
        this.dialect = dialect;
        lexer = new Lexer(text, true);
        while (advance()) {
            take(lexer.token());
        }
        if (!balanced || depth != 0) {
            skeleton.append(text);
        }
    }

    public static Outline read(Path file, Dialect dialect) throws IOException {
        return new Outline(TextFile.decode(Limits.read(file, Limits.SOURCE_FILE)), dialect);
    }

    /** Returns a digest that an edit leaves alone if it is inside what looks like a function. */
    public String digest() {
        return Digests.sha256(skeleton.toString());
    }

    /** Moves to the next token that is no comment or directive. */
    private boolean advance() {
        boolean trailing = false;
        for (boolean first = true; lexer.next() != Lexer.Kind.END; first = false) {
            comment = first || lexer.newlines > 1 ? "" : comment;
            if (lexer.kind == Lexer.Kind.COMMENT) {
                trailing = lexer.newlines == 0 && (trailing || (first && lexer.start > 0));
                comment = trailing || current != null ? "" : comment + lexer.token() + "\n";
            } else if (lexer.kind == Lexer.Kind.DIRECTIVE) {
                directive(lexer.token());
                comment = "";
            } else {
                depth += lexer.is('{') ? 1 : lexer.is('}') ? -1 : 0;
                return true;
            }
        }
        return false;
    }

    private void directive(String text) {
        Matcher marker = LINE_MARKER.matcher(text);
        if (marker.matches()) {
            // On Windows a compiler spells one path with either kind of slash.
            String named = unescape(marker.group(1)).replace('/', File.separatorChar);
            boolean system = marker.group(2).contains("1 3");
            // gcc reads the C library's predefined macros unasked, and they are no more the module's than its own.
            predefined = system && file.startsWith("<") && named.endsWith(File.separator + "stdc-predef.h")
                    ? named
                    : predefined;
            file = named.equals(predefined) ? PREDEFINED : named;
            files.add(file);
            if (system) {
                systemFiles.add(file);
            }
            return;
        }
        directives.add(new Directive(text, file));
        skeleton.append(text).append('\n');
        // Braces that differ between the branches of an #if cannot be counted without the preprocessor.
        String name = text.substring(1).stripLeading();
        if (name.startsWith("if")) {
            conditionals.push(depth);
        } else if (!conditionals.isEmpty() && (name.startsWith("el") || name.startsWith("endif"))) {
            balanced &= depth == (name.startsWith("el") ? conditionals.element() : conditionals.pop());
        }
    }

    /** clang writes each byte beyond ASCII in octal. */
    private static String unescape(String name) {
        if (name.indexOf('\\') < 0) {
            return name;
        }
        String bytes = ESCAPE.matcher(new String(name.getBytes(UTF_8), ISO_8859_1))
                .replaceAll(escape -> Matcher.quoteReplacement(
                        escape.group(1).length() == 1
                                ? escape.group(1)
                                : Character.toString(Integer.parseInt(escape.group(1), 8))));
        return Host.CURRENT.decode(bytes.getBytes(ISO_8859_1));
    }

    private void take(String token) {
        skeleton.append(token).append(' ');
        Declaration declaration =
                current != null ? current : new Declaration(dialect, scope, file, comment, !files.isEmpty());
        current = declaration;
        Tokens tokens = declaration.tokens;
        if (token.equals(";")) {
            finish(declaration);
        } else if (token.equals("}")) {
            close();
        } else if (token.equals("{")) {
            open(declaration);
        } else if (token.equals(":") && dialect == Dialect.CPP && ACCESS.contains(tokens.at(tokens.size() - 1))) {
            boolean outside = enclosing.isEmpty() || enclosing.element().scope.visible();
            scope = new Declaration.Scope(
                    scope.prefix(),
                    scope.owner(),
                    outside && tokens.at(tokens.size() - 1).equals("public"));
            current = null;
        } else {
            brackets += Tokens.nesting(token);
            declaration.add(token, lexer.start);
        }
    }

    private void open(Declaration declaration) {
        Tokens tokens = declaration.tokens;
        int size = tokens.size();
        Syntax syntax = declaration.syntax();
        int namespace = IntStream.range(0, size)
                .filter(i -> tokens.isCpp(i, "namespace"))
                .findFirst()
                .orElse(-1);
        if (brackets > 0 || syntax.initialised) {
            value(declaration);
        } else if (tokens.at(size - 2).equals("extern") && tokens.at(size - 1).startsWith("\"")) {
            enter(scope, null);
        } else if (namespace >= 0) {
            StringBuilder names = new StringBuilder();
            for (int i = tokens.pastAttributes(namespace + 1); i < size; i = tokens.pastAttributes(i + 1)) {
                names.append(tokens.isName(i) && (names.isEmpty() || !tokens.isName(i - 1)) ? tokens.at(i) + "::" : "");
            }
            enter(new Declaration.Scope(scope.prefix() + names, null, scope.visible() && !names.isEmpty()), null);
        } else if (syntax.tag != null && syntax.tag.last()) {
            members(declaration, syntax.tag);
        } else if (syntax.function() != null && !isValue(tokens)) {
            skip(_ -> {});
            declaration.defined = true;
            finish(declaration);
        } else {
            value(declaration);
            if (size == 0) {
                oldStyleBody();
            }
        }
    }

    /** Returns whether a brace after a function's name is a member's initialiser or a constraint, and not its body. */
    private static boolean isValue(Tokens tokens) {
        int last = tokens.size() - 1;
        int before = last;
        for (int depth = Tokens.nesting(tokens.at(last)); depth < 0 && before > 0; ) {
            depth += Tokens.nesting(tokens.at(--before));
        }
        return tokens.isCpp(last, "requires")
                || (before < last
                        && tokens.isCpp(before - 1, "requires")
                        && tokens.at(before - 2).matches("requires|[&|]"))
                || ((tokens.isName(last) || tokens.at(last).equals(">"))
                        && IntStream.range(0, last)
                                .anyMatch(i -> tokens.at(i).equals(":")
                                        && tokens.at(i - 1).matches("\\)|noexcept|try")));
    }

    /** In {@code int f(a, b) int a; int b; {…}} the parameters looked like declarations of their own. */
    private void oldStyleBody() {
        current = null;
        for (int i = declarations.size() - 1; i >= 0 && dialect == Dialect.C; i--) {
            if (declarations.get(i).syntax().declarators.stream().anyMatch(Syntax.Declarator::isFunction)) {
                declarations.get(i).defined = true;
                declarations.subList(i + 1, declarations.size()).clear();
                return;
            }
        }
    }

    private void members(Declaration declaration, Syntax.Tag tag) {
        declaration.complete = true;
        if (tag.keyword().equals("enum")) {
            Tokens body = new Tokens(dialect);
            skip(token -> {
                skeleton.append(token).append(' ');
                body.add(token, lexer.start);
            });
            for (int i = 0;
                    i < body.size();
                    i = Tokens.nesting(body.at(i)) > 0 ? body.closing(i) + 1 : body.pastArguments(i + 1)) {
                if (body.isName(i) && (i == 0 || body.at(i - 1).equals(","))) {
                    declaration.enumerators.add(body.at(i));
                }
            }
            declaration.add(Tokens.BRACES, lexer.start);
            return;
        }
        boolean named = dialect == Dialect.CPP && !tag.name().isEmpty();
        enter(
                new Declaration.Scope(
                        named ? scope.prefix() + tag.name() + "::" : scope.prefix(),
                        declaration,
                        scope.visible() && !tag.keyword().equals("class")),
                declaration);
    }

    private void enter(Declaration.Scope inner, @Nullable Declaration suspended) {
        enclosing.push(new Enclosing(scope, suspended));
        scope = inner;
        current = null;
    }

    private void close() {
        Enclosing outer = enclosing.poll();
        scope = outer == null ? scope : outer.scope;
        current = outer == null ? null : outer.suspended;
        brackets = 0;
        if (current != null) {
            current.add(Tokens.BRACES, lexer.start);
        }
    }

    /** Passes over braces that are no function's body, and so count for the digest. */
    private void value(Declaration declaration) {
        skip(token -> skeleton.append(token).append(' '));
        declaration.add(Tokens.BRACES, lexer.start);
    }

    private void skip(Consumer<String> each) {
        for (int outside = depth - 1; depth > outside && advance(); ) {
            each.accept(lexer.token());
        }
    }

    private void finish(Declaration declaration) {
        if (declaration.tokens.size() > 0) {
            declarations.add(declaration);
        }
        current = null;
        brackets = 0;
    }
}
