package dev.nativeimport.toolchain.ctext;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An item of the setting {@code macros}, as a function that calls its macro. Only the compiler gives its types a meaning.
 *
 * @param definition the function, under the name {@link #FUNCTION}
 */
public record MacroPrototype(String name, String definition) {
    /** No prototype has this mark in it. */
    public static final String FUNCTION = "@";

    private static final Pattern WRITABLE = Pattern.compile("[\\w$\\P{ASCII} ()\\[\\]*&,:<>]+");

    /** Throws an {@link IllegalArgumentException} that says what is wrong with the text. */
    public static MacroPrototype of(String written, Dialect dialect) {
        String text = written.replaceAll("\\s+", " ").strip().replaceFirst(" ?;$", "");
        if (text.contains("...")) {
            throw new IllegalArgumentException(
                    "C cannot hand variable arguments on to a macro. List those that you will pass");
        }
        List<Declaration> declarations =
                WRITABLE.matcher(text).matches() ? new Outline(text + ";", dialect).declarations : List.of();
        Declaration declaration = declarations.size() == 1 ? declarations.getFirst() : null;
        if (declaration == null
                || declaration.syntax().declarators.size() != 1
                || !(declaration.syntax().function() instanceof Syntax.Declarator function)
                || !function.typed()
                || function.qualified()
                || declaration.tokens.closing(function.parameters()) == declaration.tokens.size()
                || Stream.of("static", "extern", "inline", "typedef").anyMatch(declaration::has)) {
            throw new IllegalArgumentException(
                    "it is not a result, a name and parameters. Write it like \"int MAX(int a, int b)\"");
        }
        Tokens tokens = declaration.tokens;
        StringBuilder head = new StringBuilder(text);
        String call = function.name() + "(" + String.join(", ", nameParameters(declaration, function, head)) + ");";
        int start = tokens.offset(function.start());
        head.replace(start, start + function.name().length(), FUNCTION);
        boolean returns = !tokens.text(0, function.start()).equals("void");
        return new MacroPrototype(function.name(), head + " { " + (returns ? "return " : "") + call + " }");
    }

    /** Returns the name of each parameter, having written one into the text for each that has none. */
    private static List<String> nameParameters(
            Declaration declaration, Syntax.Declarator function, StringBuilder text) {
        Tokens tokens = declaration.tokens;
        List<Tokens> parameters = tokens.split(function.parameters() + 1, tokens.closing(function.parameters()));
        List<String> found = declaration.parameterNames(function);
        List<String> names = new ArrayList<>();
        for (int i = parameters.size() - 1; i >= 0; i--) {
            Tokens parameter = parameters.get(i);
            int last = parameter.size() - 1;
            String name = found.get(i);
            if (last < 0
                    || (parameters.size() == 1 && parameter.text(0, last + 1).equals("void"))) {
                continue;
            }
            if (name.isEmpty() && parameter.containsAny(Set.of("(", "["))) {
                throw new IllegalArgumentException("its parameter " + (i + 1) + " has no name. Give it one");
            }
            if (name.isEmpty()) {
                name = "arg" + (i + 1);
                text.insert(parameter.offset(last) + parameter.at(last).length(), " " + name);
            }
            names.addFirst(parameter.containsAny(Set.of("__" + name)) ? "__" + name : name);
        }
        return names;
    }
}
