package dev.nativeimport.settings;

import dev.nativeimport.files.Folders;
import dev.nativeimport.targets.LinkerSyntax;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Paths among the arguments of a compiler. The compiler runs in another folder than the one they were written in. */
public final class Arguments {
    private static final List<String> JOINED =
            List.of("-isystem", "-iquote", "-idirafter", "--sysroot=", "-I", "-L", "-B", "@");
    private static final List<String> SEPARATE =
            List.of("-isystem", "-iquote", "-idirafter", "--sysroot", "-I", "-L", "-B", "-T");

    private Arguments() {}

    /** Returns the words with their paths resolved. If {@code command}, the words start with a program. */
    public static List<String> absolute(List<String> words, Path base, boolean command) {
        List<String> resolved = new ArrayList<>();
        String previous = "";
        for (String word : words) {
            if (SEPARATE.contains(previous) || (command && resolved.isEmpty() && Folders.hasFolder(word))) {
                resolved.add(resolve(base, word));
            } else if (!word.startsWith("-") && !word.startsWith("@")) {
                boolean file = (Folders.hasFolder(word) || (!command && word.contains(".")))
                        && !previous.equals("-D")
                        && (Folders.fileNamed(base, word) != null || word.endsWith(".a") || word.endsWith(".o"));
                resolved.add(file ? resolve(base, word) : word);
            } else {
                resolved.add(SEPARATE.contains(word) ? word : joined(word, base));
            }
            previous = word;
        }
        return resolved;
    }

    private static String joined(String word, Path base) {
        List<String> flags = new ArrayList<>(JOINED);
        flags.addAll(LinkerSyntax.WITH_A_PATH);
        for (String flag : flags) {
            if (word.startsWith(flag) && word.length() > flag.length()) {
                return flag + resolve(base, word.substring(flag.length()));
            }
        }
        return word;
    }

    // "$ORIGIN", "=/usr/include" and Rust's "native=dir" are for the tool to resolve.
    private static String resolve(Path base, String path) {
        return path.startsWith("$") || Folders.isAbsolute(path) || path.contains("=")
                ? path
                : Folders.resolve(base, path).toString();
    }
}
