package dev.nativeimport.toolchain.cc;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Entry;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Host;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.ctext.Declaration;
import dev.nativeimport.toolchain.ctext.Dialect;
import dev.nativeimport.toolchain.ctext.Outline;
import dev.nativeimport.toolchain.ctext.Syntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What {@code profile} and {@code coverage} add to a build. With both off, that is nothing. */
public final class Measuring {
    /** Lines of a C function's name, then the name, file and line that the user knows it by. */
    public static final String PLACES_NOTE = "places";

    /** For each file {@code N.gcno} of the entry, a line with the path at which the library writes its counts. */
    public static final String COUNTS_NOTE = "counts";

    public static final String GCOV_NOTE = "gcov";

    private static final String LEAVE_OUT = " __attribute__((no_instrument_function)) ";

    private final Job job;
    private final boolean profile;
    private final boolean coverage;
    private final Optional<Map<String, String>> names;

    /** For a generated source, {@code names} has the user's name for each function that is theirs. */
    Measuring(Job job, Optional<Map<String, String>> names) {
        this.job = job;
        this.names = names;
        this.profile = job.config().flag(Key.PROFILE);
        this.coverage = job.config().flag(Key.COVERAGE);
    }

    /** Returns the C that is linked in to count and to report, or nothing. */
    String runtime() {
        return (profile ? TextFile.resource(Measuring.class, "profiler.h") : "")
                + (coverage ? TextFile.resource(Measuring.class, "coverage.h") : "");
    }

    List<String> compileFlags(SourceUnit unit, Flags flags) {
        List<String> words = new ArrayList<>();
        // C++ shims are watched too: clang reports no exits while an exception passes, so theirs must stand for those.
        if (profile && (unit.source() != null || (unit.dialect() == Dialect.CPP && flags.compiler.isClang()))) {
            words.add("-finstrument-functions");
            if (!flags.compiler.isClang()) {
                words.add(flags.searchPath().stream()
                        .filter(folder -> !flags.isOwn(folder.toString()))
                        .map(folder -> folder.toString().replace(",", "\\,"))
                        .collect(joining(",", "-finstrument-functions-exclude-file-list=", "")));
            }
        }
        if (coverage && unit.source() != null) {
            words.addAll(List.of("-O0", "--coverage", "-fprofile-update=atomic"));
            words.addAll(
                    unit.dialect() == Dialect.CPP && !flags.compiler.isClang() && names.isEmpty()
                            ? List.of("-fkeep-static-functions")
                            : List.of());
        }
        return words;
    }

    List<String> linkFlags() {
        return coverage ? List.of("--coverage") : List.of();
    }

    /** Returns a text for the cache key if a unit's preprocessed source must be marked, else nothing. */
    String marking(SourceUnit unit, Flags flags) {
        boolean needed = profile
                && compileFlags(unit, flags).contains("-finstrument-functions")
                && !unit.isAssembly()
                && (flags.compiler.isClang() || job.config().has(Key.NO_PROFILE) || names.isPresent());
        return needed ? "without " + job.config().list(Key.NO_PROFILE) : "";
    }

    /**
     * Returns preprocessed text in which the functions to leave out have the attribute for that. gcc's own option
     * matches any part of a name, and clang has none.
     */
    String mark(String preprocessed, SourceUnit unit, Flags flags) {
        List<String> patterns = job.config().list(Key.NO_PROFILE);
        StringBuilder marked = new StringBuilder();
        int copied = 0;
        Outline outline = new Outline(preprocessed, unit.dialect());
        for (Declaration declaration : outline.declarations) {
            Syntax.Declarator function =
                    declaration.defined ? declaration.syntax().function() : null;
            if (function == null) {
                continue;
            }
            String name = function.name();
            String known = names.isPresent() && unit.number() == 0 ? names.get().get(name) : name;
            boolean foreign = outline.systemFiles.contains(declaration.file) && unit.dialect() == Dialect.C;
            if (known == null
                    || foreign
                    || patterns.stream()
                            .anyMatch(pattern -> Glob.matchesName(pattern.replaceFirst(".*::", ""), known))) {
                int start = function.start()
                        - (declaration.tokens.at(function.start() - 1).equals("(") ? 1 : 0);
                marked.append(preprocessed, copied, declaration.tokens.offset(start))
                        .append(LEAVE_OUT);
                copied = declaration.tokens.offset(start);
            }
        }
        String text = marked.append(preprocessed, copied, preprocessed.length()).toString();
        return flags.compiler.isClang() && unit.dialect() == Dialect.CPP ? withoutSystemHeaders(text, flags) : text;
    }

    /** C++ has too many forms of function to mark one by one, and clang has a pragma for a whole region. */
    private static String withoutSystemHeaders(String text, Flags flags) {
        boolean[] inside = {false};
        return Pattern.compile("(?m)^# \\d+ \"(.*)\"[ \\d]*$").matcher(text).replaceAll(marker -> {
            boolean system = Folders.isAbsolute(marker.group(1)) && !flags.isOwn(marker.group(1));
            String pragma = system == inside[0]
                    ? ""
                    : system
                            ? "#pragma clang attribute push(" + LEAVE_OUT + ", apply_to = function)\n"
                            : "#pragma clang attribute pop\n";
            inside[0] = system;
            return Matcher.quoteReplacement(pragma + marker.group());
        });
    }

    /** Copies into the library's entry what gcov needs beside the counts. */
    void keepNotes(List<Entry> objects, Compiler compiler) throws IOException {
        if (!coverage) {
            return;
        }
        List<Entry> counted = objects.stream()
                .filter(object -> object.outputs().containsKey("unit.gcno"))
                .toList();
        for (int i = 0; i < counted.size(); i++) {
            Files.write(
                    job.draft().output().resolve(i + ".gcno"), counted.get(i).bytes("unit.gcno"));
        }
        job.draft()
                .note(
                        COUNTS_NOTE,
                        counted.stream().map(object -> object.note(COUNTS_NOTE)).collect(joining("\n")));
        String tool = compiler.isClang() ? "llvm-cov" : "gcov";
        Path program = Stream.of(tool + "-" + compiler.majorVersion(), tool)
                .map(name -> Host.CURRENT.which(name, System.getenv("PATH")))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() ->
                        new BuildException("coverage needs " + tool + ". Install it (on Debian or Ubuntu: apt install "
                                + (compiler.isClang() ? "llvm" : "gcc") + ")."));
        job.draft().note(GCOV_NOTE, program + (compiler.isClang() ? "\ngcov" : ""));
    }
}
