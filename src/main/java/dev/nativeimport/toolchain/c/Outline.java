package dev.nativeimport.toolchain.c;

import dev.nativeimport.files.Digests;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a text has outside the bodies of its functions, as far as brackets and semicolons tell. */
final class Outline {
    private static final Pattern LINE_MARKER = Pattern.compile("# \\d+ \"(.*)\"([ \\d]*)");

    final List<Declaration> declarations = new ArrayList<>();
    final List<Directive> directives = new ArrayList<>();

    private final StringBuilder skeleton = new StringBuilder();
    private final Lexer lexer;
    private final Deque<Boolean> scopes = new ArrayDeque<>();
    private final Deque<Integer> conditionals = new ArrayDeque<>();
    private Declaration current = new Declaration();
    private String comment = "";
    private String file = "";
    private boolean system;
    private int depth;
    private int nested;
    private boolean balanced = true;

    /** {@code file} and {@code system} come from the line markers of preprocessed text. */
    record Directive(String text, String file, boolean system) {}

    Outline(String text) {
        lexer = new Lexer(text, true);
        while (advance()) {
            take(lexer.token());
        }
        if (!balanced || depth != 0 || text.contains("constexpr") || text.contains("consteval")) {
            skeleton.append(text);
        }
    }

    /** Returns a digest that an edit inside a function leaves alone, unless that edit could matter outside it. */
    String digest() {
        return Digests.sha256(skeleton.toString());
    }

    /** Moves to the next token that is no comment or directive. */
    private boolean advance() {
        boolean trailing = false;
        for (boolean first = true; lexer.next() != Lexer.Kind.END; first = false) {
            comment = first || lexer.newlines > 1 ? "" : comment;
            if (lexer.kind == Lexer.Kind.COMMENT) {
                trailing = lexer.newlines == 0 && (trailing || (first && lexer.start > 0));
                comment = trailing || !current.tokens.isEmpty() ? "" : comment + lexer.token() + "\n";
            } else if (lexer.kind == Lexer.Kind.DIRECTIVE) {
                directive(lexer.token());
                comment = "";
            } else {
                String mark = lexer.kind == Lexer.Kind.MARK ? lexer.token() : "";
                depth += mark.equals("{") ? 1 : mark.equals("}") ? -1 : 0;
                return true;
            }
        }
        return false;
    }

    private void directive(String text) {
        Matcher marker = LINE_MARKER.matcher(text);
        if (marker.matches()) {
            file = marker.group(1).replace("\\\"", "\"").replace("\\\\", "\\");
            system = marker.group(2).contains("3");
            return;
        }
        directives.add(new Directive(text, file, system));
        skeleton.append(text).append('\n');
        // Braces that differ between the branches of an #if cannot be counted without the preprocessor.
        String name = text.substring(1).stripLeading();
        if (name.startsWith("if")) {
            conditionals.push(depth);
        } else if (!conditionals.isEmpty() && (name.startsWith("el") || name.startsWith("endif"))) {
            balanced &= depth == (name.startsWith("el") ? conditionals.element() : conditionals.pop());
        }
    }

    private void take(String token) {
        skeleton.append(token)
                .append(
                        lexer.kind == Lexer.Kind.MARK && lexer.end - lexer.start == 1 && "(){};,".contains(token)
                                ? ""
                                : " ");
        if (current.tokens.isEmpty()) {
            current.begin(comment, file, system, nested > 0);
        }
        switch (token) {
            case ";" -> finish();
            case "}" -> {
                nested -= !scopes.isEmpty() && scopes.pop() ? 1 : 0;
                current = new Declaration();
            }
            case "{" -> open();
            default -> current.add(token, lexer.start);
        }
    }

    private void open() {
        List<String> tokens = current.tokens;
        boolean function = current.nameIndex() >= 0 && !current.hasInitializer();
        boolean linkage = tokens.size() == 2 && tokens.getFirst().equals("extern");
        if (!function && !current.hasInitializer() && !tokens.contains("enum")) {
            scopes.push(!linkage);
            nested += linkage ? 0 : 1;
            current = new Declaration();
            return;
        }
        for (int outside = depth - 1; depth > outside && advance(); ) {
            if (!function) {
                skeleton.append(lexer.token()).append(' ');
            }
        }
        if (function) {
            current.defined = true;
            finish();
        }
    }

    private void finish() {
        if (!current.tokens.isEmpty() && !current.tokens.contains("typedef")) {
            declarations.add(current);
        }
        current = new Declaration();
    }
}
