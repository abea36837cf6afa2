package dev.nativeimport.toolchain.c;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The macros that are defined at the end of a text. */
final class Macros {
    private static final Pattern DEFINITION =
            Pattern.compile("#\\s*(define|undef)\\s+([\\w$\\P{ASCII}]+)(\\([^)]*\\))?(.*)", Pattern.DOTALL);
    private static final Pattern LITERAL = Pattern.compile(
            "(\\()?-?(?:(?:0[xX]\\p{XDigit}{1,15}|[1-9]\\d{0,17}|0)[uU]?(?:l|L|ll|LL)?|\\d{1,9}\\.\\d+f?)(\\))?|\"[ !#-\\[\\]-~]*+\"");
    private static final Set<String> OF_THE_PLACE = Set.of(
            "__LINE__",
            "__FILE__",
            "__DATE__",
            "__TIME__",
            "__TIMESTAMP__",
            "__COUNTER__",
            "__func__",
            "__FUNCTION__",
            "__PRETTY_FUNCTION__",
            "__BASE_FILE__",
            "__FILE_NAME__",
            "__INCLUDE_LEVEL__");
    private static final Set<String> OF_A_STATEMENT =
            Set.of(";", "_Pragma", "do", "if", "for", "while", "return", "extern", "static", "inline", "namespace");
    private static final int DEEPEST = 500;

    final Map<String, Macro> defined = new TreeMap<>();
    private final Map<String, String> flaws = new HashMap<>();

    record Macro(boolean takesArguments, String body, String file) {
        /** Returns whether every compiler takes the body for a constant. */
        boolean isLiteral() {
            Matcher literal = LITERAL.matcher(body);
            return literal.matches() && (literal.group(1) == null) == (literal.group(2) == null);
        }
    }

    Macros(List<Outline.Directive> directives) {
        for (Outline.Directive directive : directives) {
            Matcher matcher = DEFINITION.matcher(directive.text());
            if (matcher.matches() && matcher.group(1).equals("undef")) {
                defined.remove(matcher.group(2));
            } else if (matcher.matches()) {
                defined.put(
                        matcher.group(2),
                        new Macro(matcher.group(3) != null, matcher.group(4).strip(), directive.file()));
            }
        }
    }

    /** Returns why a macro is not worth asking the compiler about, or might derail its parser; or null. */
    @Nullable
    String whyNoValue(String name) {
        Macro macro = requireNonNull(defined.get(name));
        if (macro.takesArguments) {
            return "it is a macro with arguments; call it from a function of the module";
        }
        if (macro.body.isEmpty() || macro.body.startsWith("{")) {
            return macro.body.isEmpty()
                    ? "it is a macro with no value"
                    : "it is a macro for a list in braces, which has no type";
        }
        String flaw = flaw(name, 0);
        return flaw.isEmpty() ? null : "it is a macro " + flaw;
    }

    private String flaw(String name, int nesting) {
        Macro macro = defined.get(name);
        String known = macro == null ? "" : flaws.putIfAbsent(name, "");
        if (macro == null || known != null) {
            return requireNonNull(known);
        }
        int depth = 0;
        String flaw = "";
        Lexer lexer = new Lexer(macro.body, false);
        while (flaw.isEmpty() && lexer.next() != Lexer.Kind.END) {
            String token = lexer.token();
            depth += lexer.is('{') ? 1 : lexer.is('}') ? -1 : Tokens.nesting(token);
            if (OF_THE_PLACE.contains(token)) {
                flaw = "whose value depends on where or when it is used, through " + token;
            } else if (OF_A_STATEMENT.contains(token)) {
                flaw = "that is more than an expression: it has \"" + token + "\"";
            } else if (depth < 0) {
                break;
            } else if (lexer.kind == Lexer.Kind.WORD && nesting < DEEPEST) {
                flaw = flaw(token, nesting + 1);
            }
        }
        flaw = flaw.isEmpty() && depth != 0 ? "whose brackets do not match" : flaw;
        flaws.put(name, flaw);
        return flaw;
    }
}
