package dev.nativeimport.toolchain.rust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Asks rustc for the types of functions and constants, by their names. It infers each type and writes its
 * {@code type_name} into an object file, so an alias, an import or a type of the user's that is called {@code String}
 * misleads nobody.
 *
 * @param refused rustc's reason against each question that has no answer
 */
record TypeProbe(Map<Question, List<String>> answers, Map<Question, String> refused) {
    private static final String CRATE = "nativeimport_types";
    private static final String NEXT = ", " + CRATE + "::Next, ";
    private static final Pattern ANSWER =
            Pattern.compile("\\(" + CRATE + "::Function(\\d{1,9}), ([^\\x00]*?), " + CRATE + "::End\\)");

    static TypeProbe ask(Job job, Flags flags, Crate crate, List<Question> questions) throws IOException {
        TypeProbe probe = new TypeProbe(new HashMap<>(), new HashMap<>());
        if (questions.isEmpty()) {
            return probe;
        }
        Path object = job.draft().scratch().resolve("types.o");
        List<String> command = new ArrayList<>(flags.forGlue(crate.rlib()));
        command.addAll(List.of(
                "--crate-type=rlib",
                "--crate-name=" + CRATE,
                "-Cdebuginfo=0",
                "-Cno-prepopulate-passes",
                "-Ccodegen-units=1",
                "-Clinker-plugin-lto=no",
                "--emit=obj",
                "-o",
                object.toString()));
        String prelude = TextFile.resource(TypeProbe.class, "type-probe.rs")
                + (questions.stream().allMatch(Question::isSimple)
                        ? ""
                        : TextFile.resource(TypeProbe.class, "object-probe.rs"));
        new GlueCrate(
                        job,
                        "nativeimport-types.rs",
                        prelude,
                        command,
                        "cannot read the types of " + job.module().name() + ":")
                .compile(IntStream.range(0, questions.size()).boxed().toList(), i -> line(i, questions.get(i)))
                .refused()
                .forEach((i, reason) -> probe.refused.put(questions.get(i), reason));
        ANSWER.matcher(new String(Limits.read(object, Limits.BINARY_FILE), ISO_8859_1))
                .results()
                .forEach(match -> probe.answers.put(
                        questions.get(Integer.parseInt(match.group(1))),
                        List.of(new String(match.group(2).getBytes(ISO_8859_1), UTF_8).split(NEXT, -1))));
        return probe;
    }

    private static String line(int number, Question question) {
        return "%2$s!(Function%1$d, ask%1$d, %3$s);".formatted(number, question.macro(), question.arguments());
    }

    @Nullable
    List<String> answer(Question question) {
        return answers.get(question);
    }

    String refusal(Question question) {
        return "rustc did not tell its type: " + refused.getOrDefault(question, "it gave no reason");
    }
}
