package dev.nativeimport.toolchain.cc;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.command.Command;
import dev.nativeimport.command.Words;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Platform;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.settings.Key;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses a C or C++ compiler and learns what it is. The answer is cached, so this rarely runs a process. */
public final class Compilers {
    private static final List<String> VARIABLES =
            List.of("COMPILER_PATH", "GCC_EXEC_PREFIX", "CCC_OVERRIDE_OPTIONS", "SOURCE_DATE_EPOCH", "LD_RUN_PATH");
    private static final Pattern VERSION = Pattern.compile("(?m)^.*\\b(gcc|clang) version (\\S+)");
    private static final Pattern PROGRAM = Pattern.compile("(?m)^ \"?(/[^\"\\s]*(?:cc1|clang)[^\"\\s]*)\"? ");
    private static final Map<String, String> CPP_DRIVERS = Map.of("clang", "clang++", "gcc", "g++", "cc", "c++");

    private Compilers() {}

    public static Compiler find(Job job, Dialect dialect) {
        List<String> words = UserFlags.vet(job, Target.ofHost(), words(job, dialect));
        String remedy = "Install a " + dialect.language.toUpperCase(Locale.ROOT)
                + " compiler (on Debian or Ubuntu: apt install " + dialect.debianPackage + "), or name one in "
                + dialect.compilerVariable + " or the setting compiler.";
        Entry entry = job.step("compiler", dialect.ending().substring(1), Words.join(words), null, draft -> {
            job.recordPrograms(draft, words, remedy);
            VARIABLES.forEach(draft.inputs()::variable);
            probe(job, draft, words, dialect, remedy);
        });
        return new Compiler(
                words,
                Compiler.Family.valueOf(entry.note("family").toUpperCase(Locale.ROOT)),
                entry.note("version"),
                Target.of(entry.note("target")),
                entry.note("includes").lines().map(Path::of).toList(),
                entry.note("libraries").lines().map(Path::of).toList(),
                entry.facts());
    }

    private static List<String> words(Job job, Dialect dialect) {
        List<String> words =
                job.config().has(Key.COMPILER) ? job.config().list(Key.COMPILER) : job.words(dialect.compilerVariable);
        if (job.config().has(Key.COMPILER) && dialect == Dialect.CPP) {
            // One setting serves both dialects, and only the C++ driver links the C++ library.
            Pattern driver = Pattern.compile("(?<![^/-])(clang|gcc|cc)(?=(-[\\d.]+)?$)");
            return words.stream()
                    .map(word -> word.startsWith("-")
                            ? word
                            : driver.matcher(word).replaceFirst(match -> CPP_DRIVERS.get(match.group())))
                    .toList();
        }
        if (!words.isEmpty()) {
            return words;
        }
        String[] usual = dialect.usualCompilers.split(" ", -1);
        for (String name : usual) {
            job.inputs().observe(Fact.Kind.PROGRAM, name);
            if (job.which(name) != null) {
                return List.of(name);
            }
        }
        return List.of(usual[0]);
    }

    private static void probe(Job job, Draft draft, List<String> words, Dialect dialect, String remedy)
            throws IOException {
        Command.Result result = ask(
                job,
                draft,
                words,
                "-E",
                "-v",
                "-x",
                dialect.language,
                Host.CURRENT.nullDevice().toString());
        String text = result.errors();
        Matcher version = VERSION.matcher(text);
        if (!result.succeeded() || !version.find()) {
            throw result.failure(Words.join(words) + " is not a working gcc or clang. " + remedy);
        }
        draft.note("family", version.group(1));
        draft.note("version", version.group(2));
        String triple = lines(text, "Target: ").findFirst().orElse(Platform.arch());
        draft.note("target", triple);
        Target target = Target.of(triple);
        List<Path> added = Stream.of("CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH")
                .flatMap(name -> job.folders(name).stream())
                .filter(folder -> !target.isSystemHeader(folder))
                .toList();
        String searched = text.substring(
                text.indexOf("<...>") + 1, Math.max(text.indexOf("<...>") + 1, text.indexOf("End of search list")));
        // A folder that does not exist yet may come first once it does.
        Stream<String> missing =
                lines(text, "ignoring nonexistent directory \"").map(line -> line.substring(0, line.length() - 1));
        draft.note("includes", folders(Stream.concat(missing, lines(searched, " ")), added));
        String dirs = lines(ask(job, draft, words, "-print-search-dirs").text(), "libraries: =")
                .findFirst()
                .orElse("");
        draft.note(
                "libraries",
                folders(
                        Stream.concat(
                                Stream.of(dirs.split(File.pathSeparator, -1)),
                                target.localLibraryDirs().stream().map(Path::toString)),
                        List.of()));

        // The driver is a small program; these do the work.
        PROGRAM.matcher(text)
                .results()
                .map(match -> Path.of(match.group(1)))
                .filter(Files::isRegularFile)
                .forEach(draft.inputs()::usedBinary);
        String assembler = ask(job, draft, words, "-print-prog-name=as").text().strip();
        draft.inputs().observe(Fact.Kind.PROGRAM, assembler);
        if (Host.CURRENT.which(assembler, System.getenv("PATH")) instanceof Path program) {
            draft.inputs().usedBinary(program);
        }
    }

    private static Command.Result ask(Job job, Draft draft, List<String> words, String... question) throws IOException {
        return job.run(draft, Stream.concat(words.stream(), Stream.of(question)).toList(), Map.of("LC_ALL", "C"));
    }

    private static Stream<String> lines(String text, String prefix) {
        return text.lines().filter(line -> line.startsWith(prefix)).map(line -> line.substring(prefix.length()));
    }

    private static String folders(Stream<String> paths, List<Path> except) {
        return paths.filter(path -> Folders.isAbsolute(path))
                .map(path -> Folders.tidy(Path.of(path)))
                .filter(path -> !except.contains(path))
                .distinct()
                .map(Path::toString)
                .collect(joining("\n"));
    }
}
