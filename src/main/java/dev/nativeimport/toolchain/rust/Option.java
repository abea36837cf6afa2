package dev.nativeimport.toolchain.rust;

import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.toolchain.Job;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One option of rustc, whichever way it was spelled. {@code --codegen opt_level=2} has the name {@code -Copt-level}.
 *
 * @param value what follows the name, or nothing
 * @param words the option as it was given
 */
record Option(String name, String value, List<String> words) {
    private static final String LETTERS_WITH_VALUES = "ACDFLWZlo";
    private static final Map<String, String> SHORT_NAMES = Map.of("--codegen", "-C");
    private static final Set<String> WITH_VALUES = Set.of(
            "--allow",
            "--cap-lints",
            "--cfg",
            "--check-cfg",
            "--codegen",
            "--color",
            "--crate-name",
            "--crate-type",
            "--deny",
            "--diagnostic-width",
            "--edition",
            "--emit",
            "--error-format",
            "--explain",
            "--extern",
            "--forbid",
            "--force-warn",
            "--json",
            "--out-dir",
            "--print",
            "--remap-path-prefix",
            "--remap-path-scope",
            "--sysroot",
            "--target",
            "--warn");

    /** Reads arguments, and records each {@code @file} among them as an input. */
    static List<Option> parse(Job job, List<String> arguments) {
        Deque<String> rest = new ArrayDeque<>(
                arguments.stream().flatMap(word -> expanded(job, word)).toList());
        List<Option> options = new ArrayList<>();
        while (!rest.isEmpty()) {
            String word = rest.remove();
            boolean letter =
                    word.length() > 1 && word.charAt(0) == '-' && LETTERS_WITH_VALUES.indexOf(word.charAt(1)) >= 0;
            String[] halves = letter ? new String[] {word.substring(0, 2), word.substring(2)} : word.split("=", 2);
            boolean apart = (letter ? word.length() == 2 : WITH_VALUES.contains(word)) && !rest.isEmpty();
            String value = apart ? rest.remove() : halves.length > 1 ? halves[1] : "";
            options.add(of(
                    SHORT_NAMES.getOrDefault(halves[0], halves[0]),
                    value,
                    apart ? List.of(word, value) : List.of(word)));
        }
        return options;
    }

    private static Stream<String> expanded(Job job, String word) {
        return word.startsWith("@")
                ? TextFile.decode(job.inputs()
                                .read(Folders.resolve(job.module().folder(), word.substring(1)), Limits.SETTINGS_FILE))
                        .lines()
                : Stream.of(word);
    }

    private static Option of(String name, String value, List<String> words) {
        if (!name.equals("-C") && !name.equals("-Z")) {
            return new Option(name, value, words);
        }
        String[] halves = value.split("=", 2);
        return new Option(name + halves[0].replace('_', '-'), halves.length > 1 ? halves[1] : "", words);
    }

    @Override
    public String toString() {
        return String.join(" ", words);
    }
}
