package dev.nativeimport.toolchain.rust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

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

/**
 * Asks rustc for the types of functions and constants, by their names. It infers each type and writes its
 * {@code type_name} into an object file, so an alias, an import or a type of the user's that is called {@code String}
 * misleads nobody.
 *
 * @param types the result and then the type of each parameter, by the function's path
 * @param refused rustc's reason against each of the other functions
 */
record TypeProbe(Map<String, List<String>> types, Map<String, String> refused) {
    private static final String CRATE = "nativeimport_types";
    private static final String NEXT = ", " + CRATE + "::Next, ";
    private static final Pattern ANSWER =
            Pattern.compile("\\(" + CRATE + "::Function(\\d{1,9}), ([^\\x00]*?), " + CRATE + "::End\\)");

    static TypeProbe ask(Job job, Flags flags, Crate crate, List<Item> functions) throws IOException {
        TypeProbe probe = new TypeProbe(new HashMap<>(), new HashMap<>());
        if (functions.isEmpty()) {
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
        String prelude = TextFile.resource(TypeProbe.class, "type-probe.rs");
        new GlueCrate(
                        job,
                        "nativeimport-types.rs",
                        prelude,
                        command,
                        "cannot read the types of " + job.module().name() + ":")
                .compile(IntStream.range(0, functions.size()).boxed().toList(), i -> question(i, functions.get(i)))
                .refused()
                .forEach((i, reason) -> probe.refused.put(functions.get(i).path(), reason));
        ANSWER.matcher(new String(Limits.read(object, Limits.BINARY_FILE), ISO_8859_1))
                .results()
                .forEach(match -> probe.types.put(
                        functions.get(Integer.parseInt(match.group(1))).path(),
                        List.of(new String(match.group(2).getBytes(ISO_8859_1), UTF_8).split(NEXT, -1))));
        return probe;
    }

    private static String question(int number, Item function) {
        if (function.kind() == Item.Kind.CONSTANT) {
            return "ask!(Function%1$d, ask%1$d, || module::%2$s);".formatted(number, function.path());
        }
        String parameters = IntStream.range(
                        0, Prototype.of(function).parameters().size())
                .mapToObj(i -> ", A" + i)
                .collect(joining());
        return "ask!(Function%1$d, ask%1$d, module::%2$s%3$s);".formatted(number, function.path(), parameters);
    }
}
