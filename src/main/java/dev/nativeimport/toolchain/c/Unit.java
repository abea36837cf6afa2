package dev.nativeimport.toolchain.c;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Entry;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Command;
import dev.nativeimport.host.Words;
import dev.nativeimport.toolchain.Job;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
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
        String text = TextFile.resource(Unit.class, "glue-frame.h").replace("SELF", glueName()).replace("GLUE_TEXT", glue);
        words.add(job.text(glueName(), text).toString());
        return words;
    }

    /** clang pastes this path between quotes, so a folder with a quote in its name must stay out of it. */
    static List<String> include(Job job, Path source) {
        return List.of("-include", (source.toString().contains("\"") ? job.module().folder().relativize(source) : source).toString());
    }

    /** Returns the cache entry with the object file. */
    Entry compile(Job job, Flags flags, List<String> extra) {
        List<String> input = Stream.concat(extra.stream(), inputArguments(job).stream()).toList();
        return job.step("object", source + "\n" + job.module().folder() + "\n" + Words.join(flags.command(input)), source, draft -> {
            if (source != null) {
                requireReadable(source);
            }
            Path rule = draft.scratch().resolve("unit.d");
            List<String> words = new ArrayList<>(flags.command(input));
            words.addAll(List.of("-c", "-MD", "-MT", OBJECT, "-MF", rule.toString(), "-o", draft.output().resolve(OBJECT).toString()));
            Command.Result result = job.run(draft, words);
            if (!result.succeeded()) {
                throw result.failure("cannot compile " + job.module().name() + ":" + advice(result.errors()));
            }
            job.log().relay(String.valueOf(source), result.errors());
            // Plain assembly is not preprocessed, and gets no dependency file.
            if (!Files.exists(rule)) {
                Files.writeString(rule, OBJECT + ": " + String.valueOf(source).replace(" ", "\\ "));
            }
            List<Path> files = Headers.record(job, flags, rule, draft.inputs(), null);
            draft.note(OWN_FILES_NOTE, files.stream().map(Path::toString).filter(flags::isOwn).collect(joining("\n")));
        });
    }

    private static String advice(String diagnostics) {
        if (diagnostics.contains("No space left on device")) {
            return " the disk of the cache is full. Make room, or set cache_dir.";
        }
        return diagnostics.contains(": No such file or directory") || diagnostics.contains("' file not found")
                ? " a header is missing. Install the package that has it, or add its folder to include_dirs." : "";
    }

    static void requireReadable(Path source) throws IOException {
        try (InputStream in = new FileInputStream(source.toFile())) {
            Charset charset = TextFile.charset(in.readNBytes(4));
            if (!charset.equals(UTF_8)) {
                throw new BuildException(source + " is saved as " + charset + ", which compilers cannot read. Save it as UTF-8.");
            }
        } catch (FileNotFoundException e) {
            throw new BuildException("cannot read " + e.getMessage());
        }
    }
}
