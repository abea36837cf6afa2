package dev.nativeimport.toolchain.ctext;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The macros that are defined at the end of a text. */
public final class Macros {
    private static final Pattern DEFINITION =
            Pattern.compile("#\\s*(define|undef)\\s+([\\w$\\P{ASCII}]+)(\\([^)]*\\))?(.*)", Pattern.DOTALL);
    private static final Pattern LITERAL = Pattern.compile(
            "(\\()?-?(?:(?:0[xX]\\p{XDigit}{1,15}|[1-9]\\d{0,17}|0)[uU]?(?:l|L|ll|LL)?|\\d{1,9}\\.\\d+f?)(\\))?|\"[ !#-\\[\\]-~]*+\"");
    private static final Pattern NAME_OR_CALL = Pattern.compile("(?s)[A-Za-z_]\\w*\\s*(\\(.*)?");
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

    public final Map<String, Macro> defined = new TreeMap<>();
    private final Map<String, Flaw> flaws = new HashMap<>();

    private record Flaw(String text, boolean evenInBrackets) {
        static final Flaw NONE = new Flaw("", false);
    }

    /** {@code parameters} have their brackets around them, and are empty if the macro takes no arguments. */
    public record Macro(String parameters, String body, String file) {
        public boolean takesArguments() {
            return !parameters.isEmpty();
        }

        public boolean mayBeAName() {
            return NAME_OR_CALL.matcher(body).matches();
        }

        /** Returns whether every compiler takes the body for a constant. */
        public boolean isLiteral() {
            Matcher literal = LITERAL.matcher(body);
            return literal.matches() && (literal.group(1) == null) == (literal.group(2) == null);
        }
    }

    public Macros(List<Outline.Directive> directives) {
        for (Outline.Directive directive : directives) {
            Matcher matcher = DEFINITION.matcher(directive.text());
            if (matcher.matches() && matcher.group(1).equals("undef")) {
                defined.remove(matcher.group(2));
            } else if (matcher.matches()) {
                defined.put(
                        matcher.group(2),
                        new Macro(
                                Objects.toString(matcher.group(3), ""),
                                matcher.group(4).strip(),
                                directive.file()));
            }
        }
    }

    /** Returns why a macro is not worth asking the compiler about, or might derail its parser; or null. */
    public @Nullable String whyNoValue(String name) {
        Macro macro = requireNonNull(defined.get(name));
        if (macro.takesArguments()) {
            return "it is a macro with arguments" + howToBind(name, macro);
        }
        if (macro.body.isEmpty() || macro.body.startsWith("{")) {
            return macro.body.isEmpty()
                    ? "it is a macro with no value"
                    : "it is a macro for a list in braces, which has no type";
        }
        Macro last = macro;
        for (int step = 0; step < DEEPEST && defined.get(last.body) instanceof Macro next; step++) {
            if (next.takesArguments()) {
                return "it is another name for " + last.body + ", which is a macro with arguments"
                        + howToBind(name, next);
            }
            last = next;
        }
        String flaw = flaw(name, 0).text;
        return flaw.isEmpty() ? null : "it is a macro " + flaw;
    }

    private static String howToBind(String name, Macro macro) {
        String parameters = Pattern.compile("[^\\s,.()]+")
                .matcher(macro.parameters)
                .results()
                .map(parameter -> "TYPE " + parameter.group())
                .collect(Collectors.joining(", "));
        return "; to bind it, give its types: macros = [\"TYPE " + name + "("
                + (parameters.isEmpty() ? "void" : parameters) + ")\"]";
    }

    private Flaw flaw(String name, int nesting) {
        Macro macro = defined.get(name);
        Flaw known = macro == null ? Flaw.NONE : flaws.putIfAbsent(name, Flaw.NONE);
        if (macro == null || known != null) {
            return requireNonNull(known);
        }
        int depth = 0;
        boolean angled = false;
        Flaw flaw = Flaw.NONE;
        Lexer lexer = new Lexer(macro.body, false);
        while (flaw.text.isEmpty() && lexer.next() != Lexer.Kind.END) {
            String token = lexer.token();
            depth += lexer.is('{') ? 1 : lexer.is('}') ? -1 : Tokens.nesting(token);
            angled |= lexer.is('<');
            if (OF_THE_PLACE.contains(token)) {
                flaw = new Flaw("whose value depends on where or when it is used, through " + token, true);
            } else if (OF_A_STATEMENT.contains(token) || (lexer.is(',') && !angled)) {
                flaw = new Flaw("that is more than an expression: it has \"" + token + "\"", token.equals("_Pragma"));
            } else if (depth < 0) {
                break;
            } else if (lexer.kind == Lexer.Kind.WORD && nesting < DEEPEST) {
                flaw = flaw(token, nesting + 1);
            }
            flaw = depth == 0 || flaw.evenInBrackets ? flaw : Flaw.NONE;
        }
        flaw = flaw.text.isEmpty() && depth != 0 ? new Flaw("whose brackets do not match", true) : flaw;
        flaws.put(name, flaw);
        return flaw;
    }

    /**
     * Returns the directives that lead from the end of some others to what the compiler says is defined at last. Its
     * preprocessed text does not show a macro coming back through {@code #pragma pop_macro}.
     */
    public static List<Outline.Directive> corrections(
            List<Outline.Directive> directives, List<String> finalDefinitions) {
        Set<String> wanted = finalDefinitions.stream().map(String::strip).collect(Collectors.toSet());
        Map<String, Outline.Directive> last = new TreeMap<>();
        for (Outline.Directive directive : directives) {
            Matcher matcher = DEFINITION.matcher(directive.text());
            if (matcher.matches() && wanted.contains(directive.text().strip())) {
                last.put(matcher.group(2), directive);
            } else if (matcher.matches()) {
                last.putIfAbsent(matcher.group(2), new Outline.Directive("#undef " + matcher.group(2), ""));
            }
        }
        return List.copyOf(last.values());
    }
}
