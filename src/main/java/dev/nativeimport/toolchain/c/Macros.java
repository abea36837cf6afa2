package dev.nativeimport.toolchain.c;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The macros that are defined at the end of a preprocessed source. */
final class Macros {
    private static final Pattern DEFINITION =
            Pattern.compile("#\\s*(define|undef)\\s+([\\w$]+)(\\([^)]*\\))?(.*)", Pattern.DOTALL);
    private static final Set<String> NOT_IN_A_CONSTANT = Set.of(
            ";",
            "_Pragma",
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
            "do",
            "if",
            "for",
            "while",
            "return",
            "extern",
            "static",
            "inline",
            "namespace");

    final Map<String, Macro> defined = new TreeMap<>();
    private final Map<String, Boolean> harmless = new HashMap<>();

    record Macro(boolean takesArguments, String body, Outline.Directive place) {}

    Macros(List<Outline.Directive> directives) {
        for (Outline.Directive directive : directives) {
            Matcher matcher = DEFINITION.matcher(directive.text());
            if (matcher.matches() && matcher.group(1).equals("undef")) {
                defined.remove(matcher.group(2));
            } else if (matcher.matches()) {
                defined.put(
                        matcher.group(2),
                        new Macro(matcher.group(3) != null, matcher.group(4).strip(), directive));
            }
        }
    }

    /** Returns whether a macro might be a value, and can be tried without derailing the compiler's parser. */
    boolean mayBeValue(String name) {
        Macro macro = requireNonNull(defined.get(name));
        return !macro.takesArguments && !macro.body.isEmpty() && !macro.body.startsWith("{") && isHarmless(name, 0);
    }

    private boolean isHarmless(String name, int nesting) {
        Macro macro = defined.get(name);
        Boolean known = macro == null ? null : harmless.putIfAbsent(name, true);
        if (macro == null || known != null) {
            return known == null || known;
        }
        int depth = 0;
        boolean fine = nesting < 500;
        Lexer lexer = new Lexer(macro.body, false);
        while (fine && lexer.next() != Lexer.Kind.END) {
            String token = lexer.token();
            depth += "([{".contains(token) ? 1 : ")]}".contains(token) ? -1 : 0;
            fine = depth >= 0
                    && !(depth == 0 && token.equals(","))
                    && !NOT_IN_A_CONSTANT.contains(token)
                    && (lexer.kind != Lexer.Kind.WORD || isHarmless(token, nesting + 1));
        }
        harmless.put(name, fine && depth == 0);
        return fine && depth == 0;
    }
}
