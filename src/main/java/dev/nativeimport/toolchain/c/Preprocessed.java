package dev.nativeimport.toolchain.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.files.Limits;
import dev.nativeimport.host.Command;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A source as the compiler's parser sees it, with the definitions of its macros.
 *
 * @param rule the dependency file that lists what was read
 */
record Preprocessed(String text, Path rule) {
    private static final Pattern CHARACTER_NAME = Pattern.compile("\\\\U(000\\p{XDigit}{5})");

    static Preprocessed of(Job job, Draft draft, Flags flags, Path source) throws IOException {
        Path output = draft.scratch().resolve("source.i");
        Path rule = draft.scratch().resolve("source.d");
        Command.Result result = job.run(
                draft,
                flags.command(List.of(
                        "-w",
                        "-E",
                        "-dD",
                        "-MD",
                        "-MT",
                        "source",
                        "-MF",
                        rule.toString(),
                        "-o",
                        output.toString(),
                        "-x",
                        flags.dialect.language,
                        source.toString())));
        if (!result.succeeded()) {
            throw result.failure("cannot preprocess " + job.module().name() + ":");
        }
        String text = new String(Limits.read(output, Limits.SOURCE_FILE), UTF_8);
        // gcc spells the letters of a name that are beyond ASCII by their numbers.
        return new Preprocessed(
                CHARACTER_NAME
                        .matcher(text)
                        .replaceAll(name ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(name.group(1), 16)))),
                rule);
    }
}
