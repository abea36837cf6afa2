package dev.nativeimport.toolchain.cc;

import dev.nativeimport.command.Words;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.targets.LinkerSyntax;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Surface;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Goes through the flags that users give, in whatever spelling. Each is kept, dropped as harmless to lose, or refused by name. */
final class UserFlags {
    /** Signatures come from the debug info, and these would remove, thin or move it. */
    private static final String AGAINST_DEBUG_INFO =
            "-s|--debug.*|-g(?!cc-|en-|3$|gdb3$|z$|z=zlib$|(no-)?column-info$).*|-fdebug-types-section"
                    + "|-femit-struct-debug-.*|-feliminate-unused-debug-.*|-fno-standalone-debug|-flimit-debug-info";

    /** We ask for our own list of headers, and ours must be whole. */
    private static final String DEPENDENCY_FILES =
            "-M(|M|D|MD|G|P|V|[FTQJ].+)|--(write-|user-|write-user-|print-missing-file-)?dependencies";

    /** The result is a shared library whose functions Java looks up. */
    private static final String AGAINST_A_LIBRARY =
            "-c|-shared|-(no-)?pie|-fno-(pic|PIC)|-f(no-)?(pie|PIE)|-fwhole-program|-fvisibility-ms-compat";

    /** These change the form of what we read back from the compiler, or would warn about our glue. */
    private static final String AGAINST_PROBES =
            "-P|-CC?|-d[DMNIU]|-fdirectives-only|-Wsystem-headers|-Werror=system-headers|-fdiagnostics-format=.*";

    private static final Pattern DROPPED =
            Pattern.compile(String.join("|", AGAINST_DEBUG_INFO, DEPENDENCY_FILES, AGAINST_A_LIBRARY, AGAINST_PROBES));
    private static final Pattern DROPPED_WITH_NEXT = Pattern.compile("-M[FTQJ]|-fvisibility");

    /** The word after one of these is no flag of the driver's, whatever it looks like. */
    static final Pattern TAKES_A_VALUE = Pattern.compile(
            "-X(assembler|clang|preprocessor|linker)|-mllvm|-[DUIT]|-include|-imacros|-isystem|-iquote|-idirafter|--param"
                    + "|-(weak_)?framework|-isysroot|-arch");

    /** These mean nothing to a compile, and are not passed on from there to the link. */
    private static final List<String> STATIC_LINKING = List.of("-static", "-static-pie");

    private static final List<Refusal> REFUSALS = List.of(
            new Refusal(
                    "-m(16|32|x32)|-mabi=ilp32",
                    "-m64|-mabi=lp64",
                    "it makes code for another size of pointer than the JVM's"),
            new Refusal(
                    "-fcall-used-.*|-fcall-saved-.*|-fdefault-calling-conv=.*|-regcall",
                    "",
                    "it changes which registers a call may use"),
            new Refusal("-fleading-underscore", "-fno-leading-underscore", "it changes the name of every symbol"),
            new Refusal(
                    "-E|-S|-o|--output.*|-fsyntax-only|-emit-llvm|-r|-static|-static-pie",
                    "",
                    "with it the result is no shared library"));

    private static final int MOST_RESPONSE_FILES = 100;

    private final Job job;
    private final LinkerSyntax linker;
    private final boolean windows;
    private final List<String> kept = new ArrayList<>();
    private final Map<String, String> asWritten = new HashMap<>();
    private final Deque<String> pending;
    private int responseFiles;
    private String current = "";
    private String awaitingLinkerValue = "";

    /** A later flag that matches {@code undoneBy} takes the refusal back. */
    private record Refusal(String flags, String undoneBy, String reason) {}

    private UserFlags(Job job, Target target, List<String> words) {
        this.linker = target.linker();
        this.windows = target.destination().isWindows();
        this.job = job;
        this.pending = new ArrayDeque<>(words);
    }

    /** Returns the flags to use, with those of response files in place of the files. */
    static List<String> vet(Job job, Target target, List<String> words) {
        return new UserFlags(job, target, words).vet(List.of());
    }

    /** Like {@link #vet(Job, Target, List)}, for flags that are given for compiling. */
    static List<String> vetForCompiling(Job job, Target target, List<String> words) {
        return new UserFlags(job, target, words).vet(STATIC_LINKING);
    }

    private List<String> vet(List<String> alsoDropped) {
        while (!pending.isEmpty()) {
            current = pending.remove();
            String usual = Spellings.forDriver(current, this::next);
            asWritten.put(usual, current);
            take(usual);
        }
        if (!awaitingLinkerValue.isEmpty()) {
            throw lacksValue(awaitingLinkerValue);
        }
        kept.removeAll(alsoDropped);
        REFUSALS.forEach(this::refuse);
        refuse(new Refusal(
                windows ? "-mabi=sysv" : "-mabi=ms",
                windows ? "-mabi=ms" : "-mabi=sysv",
                "it changes the calling convention of every function"));
        return kept;
    }

    private void take(String word) {
        if (!awaitingLinkerValue.isEmpty() && !word.startsWith("-")) {
            forLinker(word);
        } else if (word.startsWith("@")) {
            responseFile(word).reversed().forEach(pending::push);
        } else if (word.matches("-fvisibility=(hidden|internal)")) {
            // clang wants some visibility to be given for -fsanitize=cfi.
            kept.add("-fvisibility=default");
        } else if (word.startsWith("-Wl,")) {
            List.of(word.substring(4).split(",", -1)).forEach(this::forLinker);
        } else if (word.equals("-Xlinker") || word.equals("--for-linker") || word.startsWith("--for-linker=")) {
            forLinker(word.contains("=") ? word.substring(word.indexOf('=') + 1) : next());
        } else if (linker.isHandedOn(word)) {
            List.of(word, next()).forEach(this::forLinker);
        } else if (word.startsWith("-Wp,")) {
            forPreprocessor(new ArrayDeque<>(List.of(word.substring(4).split(",", -1))));
        } else if (word.equals("-Xpreprocessor")) {
            Deque<String> words = new ArrayDeque<>(List.of(next()));
            while (word.equals(pending.peek())) {
                pending.remove();
                words.add(next());
            }
            forPreprocessor(words);
        } else if (TAKES_A_VALUE.matcher(word).matches()) {
            kept.addAll(List.of(word, next()));
        } else if (DROPPED_WITH_NEXT.matcher(word).matches()) {
            pending.poll();
        } else if (!DROPPED.matcher(word).matches()) {
            kept.add(word);
        }
    }

    private String next() {
        if (pending.isEmpty()) {
            throw lacksValue(current);
        }
        return pending.remove();
    }

    private ConfigException lacksValue(String option) {
        return new ConfigException(job.module().name() + " has the flag " + option
                + " with no value after it. Add one, or take the flag out.");
    }

    private List<String> responseFile(String word) {
        Path file = Folders.resolve(job.module().folder(), word.substring(1));
        if (!job.inputs().lookedAt(file)) {
            throw new ConfigException(
                    "the file of arguments " + file + " does not exist. Correct " + word + " in " + origin(word) + ".");
        }
        if (++responseFiles > MOST_RESPONSE_FILES) {
            throw new ConfigException(file
                    + " is among response files that name one another without end. Take out the one that leads back.");
        }
        return Words.split(TextFile.decode(job.inputs().read(file, Limits.SETTINGS_FILE)), file.toString());
    }

    private void forPreprocessor(Deque<String> words) {
        while (!words.isEmpty()) {
            String word = words.remove();
            // Given this way, -MD and -MMD are followed by the name of their file.
            if (word.matches("-M(D|MD|[FTQ])")) {
                words.poll();
            } else if (!word.matches(DEPENDENCY_FILES + "|" + AGAINST_PROBES)) {
                kept.addAll(word.contains(",") ? List.of("-Xpreprocessor", word) : List.of("-Wp," + word));
            }
        }
    }

    /** Takes one word for the linker. An option and its value may come in separate flags. */
    private void forLinker(String given) {
        if (!awaitingLinkerValue.isEmpty() && given.startsWith("-")) {
            throw lacksValue(awaitingLinkerValue);
        }
        String word = linker.joined(awaitingLinkerValue, given);
        awaitingLinkerValue = "";
        if (word.startsWith("@") && !word.matches("@(rpath|loader_path|executable_path).*")) {
            responseFile(word).forEach(this::forLinker);
        } else if (linker.awaitsValue(word)) {
            awaitingLinkerValue = word;
        } else if (linker.exportListIn(word) instanceof String list) {
            linker.exportListOption(withOurSymbols(Folders.resolve(job.module().folder(), list)))
                    .forEach(this::keepForLinker);
        } else if (word.startsWith("-l")) {
            kept.add(word);
        } else {
            linker.kept(word).forEach(this::keepForLinker);
        }
    }

    /** A list of the symbols to export would hide our glue with all else that it lacks, so a copy has ours too. */
    private Path withOurSymbols(Path list) {
        String text = job.inputs().lookedAt(list)
                ? linker.alsoExporting(TextFile.decode(job.inputs().read(list, Limits.SOURCE_FILE)), Surface.OURS)
                : null;
        return text == null ? list : job.text(list.getFileName().toString(), text);
    }

    private void keepForLinker(String word) {
        kept.addAll(word.contains(",") ? List.of("-Xlinker", word) : List.of("-Wl," + word));
    }

    private void refuse(Refusal refusal) {
        for (int i = kept.size() - 1;
                i >= 0 && (refusal.undoneBy.isEmpty() || !kept.get(i).matches(refusal.undoneBy));
                i--) {
            String flag = kept.get(i);
            if (flag.matches(refusal.flags)
                    && (i == 0 || !TAKES_A_VALUE.matcher(kept.get(i - 1)).matches())) {
                String written = asWritten.getOrDefault(flag, flag);
                throw new ConfigException(job.module().name() + " cannot be built with " + written + ": "
                        + refusal.reason + ". Take it out of " + origin(written) + ".");
            }
        }
    }

    private String origin(String flag) {
        Stream<String> settings = Stream.of(Key.COMPILE_ARGS, Key.LINK_ARGS, Key.COMPILER)
                .filter(key -> job.config().list(key).contains(flag))
                .map(key -> key + " (" + job.config().origin(key, flag) + ")");
        Stream<String> variables =
                Config.MAKE_VARIABLES.stream().filter(name -> job.words(name).contains(flag));
        return Stream.concat(settings, variables).findFirst().orElse("the response file or package that gives it");
    }
}
