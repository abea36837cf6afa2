package dev.nativeimport.sweep;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * What a module declares, from the compiler's preprocessor and from libclang. libclang reads the text that the item's
 * own compiler has preprocessed, since headers declare different things to gcc and to clang.
 *
 * @param inlineNamespaces the last parts of their names, which a qualified name may have or lack
 * @param integers the left-out macros that libclang evaluates to a whole number
 */
record Declarations(List<Name> names, Macros macros, Set<String> inlineNamespaces, List<String> integers) {
    private static final Path LISTER = Resources.OUTPUT.resolve("declared");

    /** A line from declared.c, or a macro. */
    record Name(String kind, String qualified, String marks, String symbol, String file) {
        boolean isTag() {
            return Set.of("struct", "union", "class", "enum").contains(kind);
        }

        boolean isHidden() {
            return marks.contains("h");
        }

        boolean isStatic() {
            return marks.contains("s");
        }

        /** Returns whether it is a struct or union with its members, or a typedef of a function pointer. */
        boolean definesType() {
            return marks.contains("d");
        }

        boolean isOfTemplate() {
            return marks.contains("t");
        }

        /** Returns the ways to write a qualified name as one word: for {@code a::b}, {@code a_b} and {@code b}. */
        List<String> flattened() {
            List<String> parts = List.of(qualified.split("::", -1));
            List<String> words = new ArrayList<>();
            for (int i = 0; i < parts.size(); i++) {
                words.add(String.join("_", parts.subList(i, parts.size())));
            }
            return words;
        }
    }

    static void compileLister() {
        String llvm = Shell.output("/usr/bin/llvm-config", "--prefix").strip();
        Shell.output(
                "gcc",
                "-O1",
                Resources.FOLDER.resolve("declared.c"),
                "-o",
                LISTER,
                "-I" + llvm + "/include",
                "-L" + llvm + "/lib",
                "-lclang");
    }

    static Declarations of(Compiler compiler, Set<String> leftOut) throws IOException {
        Macros macros = new Macros(compiler.preprocessed());
        Path file = compiler.write("preprocessed", macros.text + questions(macros, leftOut));
        List<?> dialect = compiler.isGcc() ? List.of("-include", Resources.FOLDER.resolve("gcc-words.h")) : List.of();
        List<Name> lines = Shell.output(LISTER, file, "-undef", "-w", "-ferror-limit=0", dialect, compiler.standard())
                .lines()
                .map(line -> line.split("\t", -1))
                .map(cells -> new Name(cells[0], cells[1], cells[2], cells[3], cells[4]))
                .distinct()
                .toList();
        List<Name> names = new ArrayList<>(lines);
        // What is not in the module's text comes from the questions after it.
        names.removeIf(name -> name.kind.matches("inline|integer") || name.file.equals("questions"));
        for (Macros.Macro macro : macros.defined.values()) {
            if (macro.isFromFile()) {
                names.add(new Name("macro", macro.name(), "", "", macro.file()));
            }
        }
        return new Declarations(
                names,
                macros,
                lines.stream()
                        .filter(name -> name.kind.equals("inline"))
                        .map(name -> name.flattened().getLast())
                        .collect(toSet()),
                lines.stream()
                        .filter(name -> name.kind.equals("integer"))
                        .map(Name::qualified)
                        .toList());
    }

    /** Returns a variable for each macro that was left out, after the definitions that they need. */
    private static String questions(Macros macros, Set<String> leftOut) {
        StringBuilder definitions = new StringBuilder("# 1 \"questions\"\n");
        StringBuilder variables = new StringBuilder();
        macros.defined.forEach((name, macro) -> {
            definitions.append("#define " + name + macro.rest() + "\n");
            if ((leftOut.contains(name) || leftOut.contains("macro " + name))
                    && !macro.takesArguments()
                    && !macro.rest().isBlank()
                    && macros.isHarmless(name)) {
                variables.append("static const __typeof__((%1$s)) sweep_macro_%1$s = (%1$s);\n".formatted(name));
            }
        });
        return definitions.append(variables).toString();
    }

    /** Returns a qualified name without what may be written in several ways. */
    String plain(String name) {
        int at = name.indexOf("operator");
        while (at > 0 && name.charAt(at - 1) != ':') {
            at = name.indexOf("operator", at + 1);
        }
        boolean operator = at >= 0 && !name.substring(at).matches("(?s)operator\\w.*");
        String scopes = operator ? name.substring(0, at) : name;
        for (String before = ""; scopes.contains("<") && !scopes.equals(before); ) {
            before = scopes;
            scopes = scopes.replaceAll("<[^<>]*>", "");
        }
        if (scopes.contains("::")) {
            for (String namespace : inlineNamespaces) {
                scopes = ("::" + scopes).replace("::" + namespace + "::", "::").substring(2);
            }
        }
        if (!operator) {
            return scopes;
        }
        // libclang spells the type of a conversion canonically, so all conversions count as one name.
        String symbol = name.substring(at + "operator".length()).replace(" ", "");
        return scopes + "operator" + (symbol.matches("(?!(new|delete|co_await)\\b)[\\w:].*") ? " conversion" : symbol);
    }
}
