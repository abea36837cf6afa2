package dev.nativeimport.toolchain.cc;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.command.Command;
import dev.nativeimport.files.Limits;
import dev.nativeimport.host.Host;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.ctext.Macros;
import dev.nativeimport.toolchain.ctext.Outline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A source as the compiler's parser sees it, with the definitions of its macros.
 *
 * @param rule the dependency file that lists what was read
 */
public record Preprocessed(String text, Path rule) {

    private static final Pattern CHARACTER_NAME = Pattern.compile("\\\\U(000\\p{XDigit}{5})");

    public static Preprocessed of(Job job, Draft draft, Flags flags, Path source) throws IOException {
        Path rule = draft.scratch().resolve("source.d");
        return new Preprocessed(
                run(job, draft, flags, source, "-dD", "-MD", "-MT", "source", "-MF", rule.toString()), rule);
    }

    /** Returns the outline of this text, whose directives end with the macros as the compiler has them. */
    public Outline outline(Job job, Draft draft, Flags flags, Path source) throws IOException {
        Outline outline = new Outline(text, flags.dialect);
        if (Headers.signs(Headers.listed(job, rule)).contains(Headers.RESTORES_A_MACRO)) {
            List<String> definitions = run(
                            job,
                            draft,
                            flags,
                            source,
                            "-dM",
                            "-MD",
                            "-MF",
                            draft.scratch().resolve("macros.d").toString())
                    .lines()
                    .toList();
            outline.directives.addAll(Macros.corrections(outline.directives, definitions));
        }
        return outline;
    }

    private static String run(Job job, Draft draft, Flags flags, Path source, String... options) throws IOException {
        Path output = draft.scratch().resolve("source.i");
        List<String> words = new ArrayList<>(List.of(options));
        words.addAll(List.of("-w", "-E", "-o", output.toString(), "-x", flags.dialect.language, source.toString()));
        Command.Result result = job.run(draft, flags.command(words));
        if (!result.succeeded()) {
            throw result.failure("cannot preprocess " + job.module().name() + ":");
        }
        // gcc spells the letters of a name that are beyond ASCII by their numbers.
        return CHARACTER_NAME
                .matcher(Host.CURRENT.decode(Limits.read(output, Limits.SOURCE_FILE)))
                .replaceAll(name -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(name.group(1), 16))));
    }
}
