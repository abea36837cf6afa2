package dev.nativeimport.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Every item of the sweep, from its three tables. */
final class Plan {
    /** One header in this many is imported again without its library. */
    private static final int UNLINKED = 5;

    private final List<Item> items = new ArrayList<>();
    private int linkedHeaders;

    private Plan() {}

    static List<Item> items() {
        Plan plan = new Plan();
        Resources.table("libraries.txt").forEach(plan::library);
        List<FlagSet> flagSets = FlagSet.all();
        Resources.table("modules.txt").forEach(row -> plan.module(row, flagSets));
        return plan.items;
    }

    private void library(List<String> row) {
        String library = row.get(0);
        String file = row.get(1).equals("c") ? "Header.c" : "Header.cpp";
        List<String> link = Resources.words(row.get(3));
        for (String include : Packages.headers(library, Pattern.compile(row.get(4)), Integer.parseInt(row.get(2)))) {
            Map<String, String> files = Map.of(file, "#include <" + include + ">\n");
            Subject linked = new Subject(file, files, link, List.of("*"), new Subject.Header(library, include, true));
            String name = "header/" + library + "/" + include + ":";
            for (String compiler : linked.compilers()) {
                items.add(new Item(name + compiler, linked, compiler, FlagSet.NONE, false));
            }
            if (!link.isEmpty() && ++linkedHeaders % UNLINKED == 0) {
                Subject alone =
                        new Subject(file, files, link, List.of("*"), new Subject.Header(library, include, false));
                String compiler = alone.compilers().get(linkedHeaders % 2);
                items.add(new Item(name + compiler + ":unlinked", alone, compiler, FlagSet.NONE, false));
            }
        }
    }

    private void module(List<String> row, List<FlagSet> flagSets) {
        boolean example = row.get(0).startsWith("examples/");
        Subject subject = subject((example ? Resources.CHECKOUT : Resources.FOLDER).resolve(row.get(0)), row);
        boolean takesAdditions = !subject.file().matches(".*\\.(rs|pyx)");
        List<String> compilers = subject.compilers();
        for (String compiler : compilers) {
            add(subject, compiler, FlagSet.NONE, false);
            if (takesAdditions) {
                add(subject, compiler, FlagSet.NONE, true);
            }
        }
        int turn = items.size() / 2 + subject.file().length();
        for (FlagSet flags : flagSets) {
            List<String> able = compilers.stream()
                    .filter(compiler -> flags.appliesTo(subject, compiler))
                    .toList();
            turn++;
            for (int i = 0; i < able.size(); i++) {
                // The whole product would take too long. A fixture has the additions under one compiler and not under
                // the other, and an example has the compilers in turn.
                boolean chosen = i == turn % able.size();
                if (chosen || !example) {
                    add(subject, able.get(i), flags, !example && chosen);
                }
            }
        }
    }

    private static Subject subject(Path source, List<String> row) {
        String file = source.getFileName().toString();
        String calls = file.substring(0, file.indexOf('.')) + "Calls.java";
        Map<String, String> files = new HashMap<>();
        files.put(file, Resources.text(source));
        files.put(calls, Resources.text(Path.of("modules", calls)));
        Resources.words(row.get(3)).forEach(name -> files.put(name, Resources.text(source.resolveSibling(name))));
        return new Subject(
                file, files, Resources.words(row.get(1)), Resources.words(row.get(2)), new Subject.TestModule());
    }

    private void add(Subject subject, String compiler, FlagSet flags, boolean added) {
        String name = "module/" + subject.file() + ":" + compiler + ":" + flags.name() + (added ? ":added" : "");
        items.add(new Item(name, subject, compiler, flags, added));
    }
}
