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

/** Learns what a C or C++ compiler is. The answer is cached, so this rarely runs a process. */
final class CompilerFacts {
    private static final List<String> VARIABLES = List.of(
            "COMPILER_PATH",
            "GCC_EXEC_PREFIX",
            "CCC_OVERRIDE_OPTIONS",
            "SOURCE_DATE_EPOCH",
            "LD_RUN_PATH",
            "DEVELOPER_DIR",
            "SDKROOT",
            "MACOSX_DEPLOYMENT_TARGET");
    private static final Pattern VERSION = Pattern.compile("(?m)^.*\\b(gcc|clang) version (\\S+)");
    private static final Pattern PROGRAM = Pattern.compile("(?m)^ (?:\"([^\"]+)\"|(\\S+)) -");

    private CompilerFacts() {}

    /** Throws with {@code remedy} if the words are no gcc or clang. */
    static Entry entry(Job job, Dialect dialect, List<String> words, String remedy) {
        return job.step("compiler", dialect.ending().substring(1), Words.join(words), null, draft -> {
            job.recordPrograms(draft, words, remedy);
            VARIABLES.forEach(draft.inputs()::variable);
            probe(job, draft, words, dialect, remedy);
        });
    }

    /** Returns whether it builds for a Windows whose debug info or C runtime we cannot use: Microsoft's, or Cygwin's. */
    static boolean isForeign(Entry entry) {
        return entry.note("target").matches(".*-(msvc|cygwin|cygnus|msys)[\\d.]*");
    }

    static Compiler compiler(List<String> words, Entry entry) {
        return new Compiler(
                words,
                Compiler.Family.valueOf(entry.note("family").toUpperCase(Locale.ROOT)),
                entry.note("version"),
                Target.of(entry.note("target"), !entry.note("zig").isEmpty()),
                entry.note("includes").lines().map(Path::of).toList(),
                entry.note("libraries").lines().map(Path::of).toList(),
                entry.facts());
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
                Files.createFile(draft.scratch().resolve("empty" + dialect.ending()))
                        .toString());
        String text = result.errors();
        Matcher version = VERSION.matcher(text);
        if (!result.succeeded() || !version.find()) {
            throw result.failure(Words.join(words) + " is not a working gcc or clang. " + remedy);
        }
        draft.note("family", version.group(1));
        draft.note("version", version.group(2));
        String triple = lines(text, "Target: ").findFirst().orElse(Platform.arch());
        draft.note("target", triple);
        // The driver is a small program; these do the work.
        List<Path> programs = PROGRAM.matcher(text)
                .results()
                .map(match -> new File(match.group(match.group(1) == null ? 2 : 1)))
                .filter(File::isFile)
                .map(File::toPath)
                .toList();
        programs.forEach(draft.inputs()::usedBinary);
        boolean zig = programs.stream()
                .anyMatch(program -> program.getFileName().toString().matches("(?i)zig(\\.exe)?"));
        draft.note("zig", zig ? "yes" : "");
        Target target = Target.of(triple, zig);
        List<Path> added = Stream.of("CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH")
                .flatMap(name -> job.folders(name).stream())
                .filter(folder -> !target.isSystemHeader(folder))
                .toList();
        String searched = text.substring(
                text.indexOf("<...>") + 1, Math.max(text.indexOf("<...>") + 1, text.indexOf("End of search list")));
        // A folder that does not exist yet may come first once it does.
        Stream<String> missing =
                lines(text, "ignoring nonexistent directory \"").map(line -> line.substring(0, line.length() - 1));
        draft.note(
                "includes",
                folders(
                        Stream.concat(
                                missing, lines(searched, " ").map(line -> line.replace(" (framework directory)", ""))),
                        added));
        // zig answers for this machine, whatever it builds for.
        String dirs = zig && !target.platform().equals(Host.CURRENT.platform())
                ? ""
                : lines(ask(job, draft, words, "-print-search-dirs").text(), "libraries: =")
                        .findFirst()
                        .orElse("");
        draft.note(
                "libraries",
                folders(
                        Stream.concat(
                                Stream.of(dirs.split(File.pathSeparator, -1)),
                                target.localLibraryDirs().stream().map(Path::toString)),
                        List.of()));

        if (!zig) {
            recordAssembler(job, draft, words);
        }
    }

    private static void recordAssembler(Job job, Draft draft, List<String> words) throws IOException {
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
