package dev.nativeimport.toolchain.c;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Command;
import dev.nativeimport.host.Words;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of the compiler: a source, glue of ours, or the glue with the source ahead of it.
 *
 * @param number tells the units of a module apart
 */
record Unit(int number, @Nullable Path source, Dialect dialect, String glue) {
    static final String OBJECT = "unit.o";
    static final String OWN_FILES_NOTE = "own files";

    Unit withGlue(String text) {
        return new Unit(number, source, dialect, text);
    }

    String glueName() {
        return "nativeimport-glue-" + number + dialect.ending();
    }

    /** Returns the arguments that name what to compile. */
    List<String> inputArguments(Job job) {
        List<String> words = new ArrayList<>();
        if (source == null || !source.toString().matches(".*\\.[sS]")) {
            words.addAll(List.of("-x", dialect.language));
        }
        if (glue.isEmpty()) {
            words.add(requireNonNull(source).toString());
            return words;
        }
        if (source != null) {
            words.addAll(include(job, source));
        }
        // The file includes itself to count as a system header, in which the user's warning flags find nothing.
        String text = TextFile.resource(Unit.class, "glue-frame.h")
                .replace("SELF", glueName())
                .replace("GLUE_TEXT", glue);
        words.add(job.text(glueName(), text).toString());
        return words;
    }

    /** clang pastes this path between quotes, so a folder with a quote in its name must stay out of it. */
    static List<String> include(Job job, Path source) {
        return List.of(
                "-include",
                (source.toString().contains("\"") ? job.module().folder().relativize(source) : source).toString());
    }

    /** Returns the cache entry with the object file. */
    Entry compile(Job job, Flags flags, Measuring measuring) {
        List<String> extra = new ArrayList<>(measuring.compileFlags(this, flags));
        if (source == null) {
            // Nobody reads the debug info of our own glue, and it gains nothing from the slowest optimisations.
            extra.addAll(List.of("-O1", "-g0"));
        }
        List<String> input = inputArguments(job);
        String marking = measuring.marking(this, flags);
        return job.step(
                "object",
                source + "\n" + job.module().folder() + "\n" + Words.join(flags.command(extra)) + "\n"
                        + Words.join(input) + "\n" + marking,
                source,
                draft -> {
                    if (source != null) {
                        TextFile.requireUtf8(source);
                    }
                    Path rule = draft.scratch().resolve("unit.d");
                    List<String> listed = Stream.concat(
                                    input.stream(), Stream.of("-MD", "-MT", OBJECT, "-MF", rule.toString()))
                            .toList();
                    if (!marking.isEmpty()) {
                        Path marked = draft.scratch().resolve(dialect == Dialect.C ? "unit.i" : "unit.ii");
                        run(job, draft, flags.command(extra), listed, "-E", marked);
                        Files.writeString(
                                marked,
                                measuring.mark(
                                        new String(Limits.read(marked, Limits.SOURCE_FILE), UTF_8), this, flags));
                        listed = List.of("-w", marked.toString());
                    }
                    run(
                            job,
                            draft,
                            flags.command(extra),
                            listed,
                            "-c",
                            draft.output().resolve(OBJECT));
                    draft.note(
                            Measuring.COUNTS_NOTE,
                            extra.contains("--coverage")
                                    ? draft.output().resolve("unit.gcda").toString()
                                    : "");
                    // Plain assembly is not preprocessed, and gets no dependency file.
                    if (!Files.exists(rule)) {
                        Files.writeString(
                                rule, OBJECT + ": " + String.valueOf(source).replace(" ", "\\ "));
                    }
                    List<Path> files = Headers.record(job, flags, rule, draft.inputs(), null);
                    draft.note(
                            OWN_FILES_NOTE,
                            files.stream()
                                    .map(Path::toString)
                                    .filter(flags::isOwn)
                                    .collect(joining("\n")));
                });
    }

    private void run(Job job, Draft draft, List<String> compiler, List<String> input, String stage, Path output)
            throws IOException {
        Command.Result result = job.run(
                draft,
                Stream.of(compiler, input, List.of(stage, "-o", output.toString()))
                        .flatMap(List::stream)
                        .toList());
        if (!result.succeeded()) {
            throw result.failure("cannot compile " + job.module().name() + ":" + advice(result.errors()));
        }
        job.log().relay(String.valueOf(source), result.errors());
    }

    private static String advice(String diagnostics) {
        if (diagnostics.contains("No space left on device")) {
            return " the disk of the cache is full. Make room, or set cache_dir.";
        }
        return diagnostics.contains(": No such file or directory") || diagnostics.contains("' file not found")
                ? " a header is missing. Install the package that has it, or add its folder to include_dirs."
                : "";
    }
}
