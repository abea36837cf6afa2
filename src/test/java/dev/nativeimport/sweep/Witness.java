package dev.nativeimport.sweep;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** A separately compiled program that prints values and layouts, through the macros of witness.h. */
final class Witness {
    private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");

    private final Declarations declared;
    private final StringBuilder withMacros = new StringBuilder();
    private final StringBuilder withoutMacros = new StringBuilder();
    private final Set<String> undefined = new TreeSet<>();
    private final Map<String, String> answers = new HashMap<>();
    private int questions;

    Witness(Declarations declared) {
        this.declared = declared;
    }

    /** Asks about a macro, and returns the key of the answer. */
    String askOfMacro(String printer, String macro) {
        return add(withMacros, printer, macro);
    }

    /** Asks with the module's macros out of the way: one may have the name of a member, as {@code sa_handler} has. */
    String ask(String printer, String arguments) {
        WORD.matcher(arguments).results().forEach(word -> {
            if (declared.macros().defined.containsKey(word.group())) {
                undefined.add(word.group());
            }
        });
        return add(withoutMacros, printer, arguments);
    }

    private String add(StringBuilder statements, String printer, String arguments) {
        String key = String.valueOf(questions++);
        statements.append("  SWEEP_" + printer + "(\"" + key + "\", " + arguments + ");\n");
        return key;
    }

    void testify(Compiler compiler) throws IOException {
        if (questions == 0) {
            return;
        }
        StringBuilder program = new StringBuilder("#include \"" + Resources.FOLDER.resolve("witness.h") + "\"\n");
        program.append("#undef main\nint main(void) {\n").append(withMacros);
        undefined.forEach(name -> program.append("#undef " + name + "\n"));
        program.append(withoutMacros).append("  return 0;\n}\n");
        compiler.outputOf(program.toString())
                .lines()
                .map(line -> line.split("\t", -1))
                .forEach(cells -> answers.put(cells[0], cells[1]));
    }

    String answer(String key) {
        return answers.get(key);
    }

    long number(String key) {
        return Long.parseLong(answer(key));
    }
}
