package dev.nativeimport.sweep;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The output of {@code -E -dD}, split into the macros that are defined at its end and the rest of the text. */
final class Macros {
    private static final Pattern PLACE = Pattern.compile("# \\d+ \"(.*)\".*");
    private static final Pattern DIRECTIVE = Pattern.compile("(?s)#(define|undef) ([\\w$]+)(.*)");
    private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");

    final Map<String, Macro> defined = new LinkedHashMap<>();
    final StringBuilder text = new StringBuilder();

    private final Map<String, Boolean> harmless = new HashMap<>();

    /** {@code rest} is all that follows the name. */
    record Macro(String name, String rest, String file) {
        boolean isFromFile() {
            // gcc includes stdc-predef.h by itself, so its macros are as good as built in.
            return !file.startsWith("<") && !file.endsWith("/stdc-predef.h");
        }

        boolean takesArguments() {
            return rest.startsWith("(");
        }
    }

    Macros(String preprocessed) {
        String file = "<built-in>";
        for (String line : preprocessed.lines().toList()) {
            Matcher directive = DIRECTIVE.matcher(line);
            if (!directive.matches()) {
                Matcher place = PLACE.matcher(line);
                file = place.matches() ? place.group(1) : file;
                text.append(line);
            } else if (directive.group(1).equals("undef")) {
                defined.remove(directive.group(2));
            } else {
                defined.put(directive.group(2), new Macro(directive.group(2), directive.group(3), file));
            }
            text.append('\n');
        }
    }

    /** Returns whether a name can stand in an expression without spoiling the lines after it. */
    boolean isHarmless(String name) {
        Macro macro = defined.get(name);
        if (macro == null) {
            return !name.equals("_Pragma");
        }
        Boolean known = harmless.putIfAbsent(name, true);
        if (known != null) {
            return known;
        }
        String body = macro.rest().replaceAll("'\\\\?.'", "0");
        boolean result = body.chars().noneMatch(c -> c == '{' || c == '}' || c == ';')
                && balanced(body, '(', ')')
                && balanced(body, '[', ']')
                && WORD.matcher(body).results().allMatch(word -> isHarmless(word.group()));
        harmless.put(name, result);
        return result;
    }

    private static boolean balanced(String body, char open, char close) {
        return body.chars().map(c -> c == open ? 1 : c == close ? -1 : 0).sum() == 0;
    }
}
