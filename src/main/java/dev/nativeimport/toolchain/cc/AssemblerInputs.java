package dev.nativeimport.toolchain.cc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.toolchain.Job;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records the files that {@code .incbin} and {@code .include} read. They are in no compiler's list of headers. */
public final class AssemblerInputs {
    /** A file with none of these words cannot make the assembler read another. */
    static final List<String> SIGNS = List.of(".incbin", ".INCBIN", ".include", ".INCLUDE");

    private static final Pattern DIRECTIVE =
            Pattern.compile("(?i)\\.(incbin|include)\\s*+(?:\"((?:[^\"\\\\\\n]|\\\\.)*+)\"|(\\\\))");
    private static final Pattern WORD = Pattern.compile("\"([^\"\\n\\x00]{1,999})\"|([^\\s,;\"\\x00]{1,999})");

    private final Inputs inputs;
    private final List<Path> folders;
    private final Set<Path> files = new LinkedHashSet<>();
    private final List<String> texts = new ArrayList<>();
    private boolean computed;

    private AssemblerInputs(List<Path> folders, Inputs inputs) {
        this.folders = folders;
        this.inputs = inputs;
    }

    /** Returns where the assembler looks for files under a compiler's flags. */
    static List<Path> searchPath(Job job, Flags flags) {
        List<String> words = flags.arguments().stream()
                .flatMap(word -> word.startsWith("-Wa,") ? Stream.of(word.split(",", -1)) : Stream.of(word))
                .filter(word -> !word.equals("-Xassembler"))
                .toList();
        return Stream.of(
                        List.of(job.module().folder()),
                        flags.folders("-I"),
                        Flags.folders(words, job.module().folder(), "-I"))
                .flatMap(List::stream)
                .toList();
    }

    /** Records what some assembly reads, and where another file would be found first. Returns the files. */
    public static Set<Path> record(String assembly, List<Path> searchPath, Inputs inputs) throws IOException {
        AssemblerInputs search = new AssemblerInputs(searchPath, inputs);
        search.scan(assembly);
        // Where a macro of the assembler's makes the name, any word that is a file's name may be its argument.
        for (int i = 0; search.computed && i < search.texts.size(); i++) {
            for (String word : WORD.matcher(search.texts.get(i))
                    .results()
                    .map(match -> match.group(match.group(1) != null ? 1 : 2))
                    .distinct()
                    .toList()) {
                if (word.matches(".*\\w[./]\\w.*")
                        && search.folders.stream()
                                .anyMatch(folder -> new File(folder.toFile(), word).isFile()
                                        || (Folders.isAbsolute(word) && new File(word).isFile()))) {
                    search.find(word);
                }
            }
        }
        return search.files;
    }

    static String read(Path file) throws IOException {
        return new String(Limits.read(file, Limits.BINARY_FILE), UTF_8);
    }

    private void scan(String text) throws IOException {
        texts.add(text);
        for (MatchResult directive : DIRECTIVE.matcher(text).results().toList()) {
            if (directive.group(2) == null || directive.group(2).contains("\\")) {
                computed = true;
            } else if (find(directive.group(2)) instanceof Path found
                    && directive.group(1).equalsIgnoreCase("include")) {
                scan(read(found));
            }
        }
    }

    /** Returns the file of a name, unless there is none or it is known already. */
    private @Nullable Path find(String name) {
        for (Path folder : folders) {
            Path file = Folders.resolve(folder, name);
            if (inputs.lookedAt(file)) {
                inputs.used(file);
                return files.add(file) ? file : null;
            }
        }
        return null;
    }
}
