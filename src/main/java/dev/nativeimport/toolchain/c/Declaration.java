package dev.nativeimport.toolchain.c;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The tokens of one declaration, up to its semicolon or its body. */
final class Declaration {
    private static final Set<String> WITH_ARGUMENTS = Set.of(
            "__attribute__",
            "__attribute",
            "__declspec",
            "__asm__",
            "__asm",
            "asm",
            "__typeof__",
            "__typeof",
            "typeof",
            "decltype",
            "alignas",
            "_Alignas",
            "_Atomic",
            "sizeof",
            "noexcept",
            "throw",
            "requires",
            "_Static_assert",
            "static_assert");
    private static final Set<String> QUALIFIERS = Set.of(
            "const",
            "volatile",
            "restrict",
            "__restrict",
            "__restrict__",
            "register",
            "struct",
            "union",
            "enum",
            "class");
    private static final Set<String> TYPES =
            Set.of("void", "char", "short", "int", "long", "float", "double", "signed", "unsigned", "_Bool", "bool");

    final List<String> tokens = new ArrayList<>();
    private final List<Integer> offsets = new ArrayList<>();
    private String comment = "";
    String file = "";
    boolean system;
    boolean defined;

    /** Whether it is inside a class or a namespace. */
    boolean nested;

    void begin(String commentAbove, String inFile, boolean inSystemHeader, boolean inScope) {
        comment = commentAbove;
        file = inFile;
        system = inSystemHeader;
        nested = inScope;
    }

    void add(String token, int offset) {
        tokens.add(token);
        offsets.add(offset);
    }

    private String at(int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index) : "";
    }

    private static boolean isName(String token) {
        return !token.isEmpty()
                && Character.isJavaIdentifierStart(token.charAt(0))
                && !token.contains("\"")
                && !TYPES.contains(token)
                && !QUALIFIERS.contains(token)
                && !WITH_ARGUMENTS.contains(token);
    }

    private int closing(int open) {
        int index = open;
        for (int depth = 0; index < tokens.size(); index++) {
            depth += at(index).equals("(") ? 1 : at(index).equals(")") ? -1 : 0;
            if (depth == 0) {
                break;
            }
        }
        return index;
    }

    boolean hasInitializer() {
        for (int i = 0;
                i < tokens.size() && !at(i).equals("operator");
                i = at(i).equals("(") ? closing(i) + 1 : i + 1) {
            if (at(i).equals("=") && !at(0).equals("template")) {
                return true;
            }
        }
        return false;
    }

    /** Returns the position of the function's name, or -1 if this declares no function. */
    int nameIndex() {
        for (int i = 0; i < tokens.size(); i++) {
            if (WITH_ARGUMENTS.contains(at(i)) && at(i + 1).equals("(")) {
                i = closing(i + 1);
            } else if (at(i).equals("operator")
                    || (isName(at(i)) && parameterList(i) > 0 && !at(i - 1).matches("struct|union|enum|class"))) {
                return i;
            }
        }
        return -1;
    }

    private int parameterList(int name) {
        int open = at(name - 1).equals("(") && at(name + 1).equals(")") ? name + 2 : name + 1;
        boolean groups = at(open + 1).equals("*")
                || (at(open + 2).equals(")") && at(open + 3).equals("("));
        return at(open).equals("(") && !groups ? open : -1;
    }

    /** Returns the name of the function, or else that of each variable. */
    List<String> names() {
        int function = nameIndex();
        if (function >= 0 && !hasInitializer()) {
            return List.of(at(function));
        }
        List<String> names = new ArrayList<>();
        for (int i = 1; i < tokens.size() && !at(i).equals("=") && !at(i - 1).equals(")"); i++) {
            if (isName(at(i))
                    && !at(i - 1).matches("struct|union|enum|class|extern|static")
                    && (at(i + 1).matches("[,=\\[)]?") || WITH_ARGUMENTS.contains(at(i + 1)))) {
                names.add(at(i));
            }
        }
        return names;
    }

    /** Returns where the function's name starts in the text, with any {@code Class::} before it. */
    int nameOffset() {
        int index = nameIndex();
        index -= at(index - 1).equals("~") || at(index - 1).equals("(") ? 1 : 0;
        while (at(index - 1).equals(":") && at(index - 2).equals(":") && isName(at(index - 3))) {
            index -= 3;
        }
        return at(index - 1).equals(":") && at(index - 2).equals(":") ? -1 : offsets.get(index);
    }

    /** Returns the names of the parameters, with an empty one for each that has none. */
    List<String> parameterNames() {
        int open = nameIndex() < 0 ? -1 : parameterList(nameIndex());
        List<String> names = new ArrayList<>();
        String name = "";
        boolean typed = false;
        for (int i = open + 1, close = open < 0 ? 0 : closing(open); i <= close; i++) {
            if (i == close || at(i).equals(",")) {
                names.add(name);
                name = "";
                typed = false;
            } else if (at(i).equals("(")) {
                name = name.isEmpty() && at(i + 1).equals("*") && isName(at(closing(i) - 1))
                        ? at(closing(i) - 1)
                        : name;
                i = closing(i);
            } else if (isName(at(i)) || TYPES.contains(at(i))) {
                name = typed && name.isEmpty() && isName(at(i)) && !at(i - 1).equals("[")
                        ? at(i).replaceFirst("^__", "")
                        : name;
                typed = true;
            }
        }
        return names;
    }

    /** Files the comment under each name that may be the function's: unexpanded macros can hide which one is. */
    void addComment(Map<String, String> comments) {
        String text = comment.lines()
                .map(line ->
                        line.replaceFirst("\\s*\\*+/\\s*$", "").replaceFirst("^\\s*(//[/!]*|/\\*[*!]*|\\*+) ?", ""))
                .filter(line -> !line.matches("(?i)\\s*nativeimport\\s*:.*"))
                .collect(joining("\n"))
                .strip();
        for (int i = 0; i < tokens.size() && !text.isEmpty(); i++) {
            if (isName(at(i)) && parameterList(i) > 0) {
                comments.putIfAbsent(at(i), text);
                i = closing(parameterList(i));
            }
        }
    }
}
