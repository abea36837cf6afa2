package dev.nativeimport.toolchain.cc;

import dev.nativeimport.command.Words;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.targets.LinkerSyntax;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The files that the words of a command name, such as response files, scripts and profiles. */
final class NamedFiles {
    /** Macros and folders, and the options that name a file to write. */
    private static final Pattern NAMES_NO_INPUT = Pattern.compile("-[DUIL].*|-Wa,-a.*|-f(opt-info|dump|time-trace).*");

    private static final Pattern NAMES_NO_INPUT_NEXT = Pattern.compile("-aux-info|--serialize-diagnostics");

    private NamedFiles() {}

    /** Records them as inputs, and returns them. */
    static Set<Path> record(List<String> words, LinkerSyntax linker, Path base, Inputs inputs) {
        Set<Path> seen = new LinkedHashSet<>();
        String previous = "";
        for (Deque<String> pending = new ArrayDeque<>(words); !pending.isEmpty(); ) {
            String word = pending.remove();
            boolean noInput = NAMES_NO_INPUT_NEXT.matcher(previous).matches()
                    || linker.precedesNoInput(previous)
                    || linker.namesOutput(word);
            for (String part : noInput ? List.<String>of() : parts(word)) {
                if (Folders.fileNamed(base, part) instanceof Path file && seen.add(file)) {
                    inputs.used(file);
                    if (word.contains("@" + part)) {
                        pending.addAll(
                                Words.split(TextFile.decode(inputs.read(file, Limits.SETTINGS_FILE)), file.toString()));
                    }
                }
            }
            previous = word;
        }
        return seen;
    }

    private static List<String> parts(String word) {
        if (NAMES_NO_INPUT.matcher(word).matches() || word.length() > 4000) {
            return List.of();
        }
        return word.startsWith("-") ? List.of(word.split("[=,@]", -1)) : List.of(word.replaceFirst("^@", ""));
    }
}
