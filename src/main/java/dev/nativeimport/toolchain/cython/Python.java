package dev.nativeimport.toolchain.cython;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.command.Command;
import dev.nativeimport.command.Words;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The interpreter that has Cython, and what {@code cython-driver.py} tells through it: lines of escaped, tab-separated fields. */
record Python(Entry entry) {
    private static final String REMEDY =
            "Install Cython and Python's development files (on Debian or Ubuntu: apt install cython3 python3-dev), or name the cython command in CYTHON.";

    private static final List<String> DRIVER_PARTS = List.of("tree", "types", "classes", "names", "imports");

    static Python find(Job job) {
        List<String> commands = job.variable("CYTHON").isEmpty()
                ? List.of("cython", "cython3")
                : List.of(job.words("CYTHON").getFirst());
        return new Python(job.step("compiler", "cython", Words.join(commands), null, draft -> {
            Stream.of("PYTHONPATH", "PYTHONHOME", "PYENV_VERSION").forEach(draft.inputs()::variable);
            String complaints = "";
            for (String interpreter : interpreters(job, draft, commands)) {
                Command.Result result = run(job, draft, draft.output(), interpreter, List.of("probe"));
                if (result.succeeded()) {
                    for (List<String> fields : answer(draft)) {
                        draft.note(fields.get(0), fields.get(1));
                        if (Files.isRegularFile(Path.of(fields.get(1)))) {
                            draft.inputs().usedBinary(Path.of(fields.get(1)));
                        }
                    }
                    return;
                }
                complaints += interpreter + ": " + result.errors();
            }
            throw new BuildException(
                    "cannot find a Python that has Cython, its headers and a shared library. " + REMEDY,
                    List.of(),
                    complaints.strip());
        }));
    }

    /** The python3 on the PATH may not be the one that has Cython, so the one that runs the command comes first. */
    private static Set<String> interpreters(Job job, Draft draft, List<String> commands) throws IOException {
        List<String> names = new ArrayList<>();
        for (String command : commands) {
            draft.inputs().observe(Fact.Kind.PROGRAM, command);
            Path script = job.which(command);
            if (script != null) {
                draft.inputs().usedBinary(script);
                try (InputStream in = Files.newInputStream(script)) {
                    Pattern.compile("\\A#!.*?([^\\s!]*python[\\d.]*)")
                            .matcher(new String(in.readNBytes(512), UTF_8))
                            .results()
                            .forEach(match -> names.add(match.group(1)));
                }
                // Version managers and long virtual environments start with a shell script.
                names.add(script.resolveSibling("python3").toString());
            }
        }
        draft.inputs().observe(Fact.Kind.PROGRAM, "python3");
        names.add("python3");
        return names.stream()
                .map(name -> job.which(name))
                .filter(Objects::nonNull)
                .map(Path::toString)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    String get(String fact) {
        return entry.note(fact);
    }

    /** Runs the driver, which writes its answer into {@code folder}. */
    static Command.Result run(Job job, Draft draft, Path folder, String interpreter, List<String> arguments)
            throws IOException {
        Path driver = job.cache()
                .text("compiler", "nativeimport-driver.py", TextFile.resource(Python.class, "cython-driver.py"));
        List<String> words = new ArrayList<>(List.of(
                interpreter,
                "-B",
                "-Xutf8",
                driver.toString(),
                folder.resolve("answer").toString()));
        for (String part : DRIVER_PARTS) {
            String file = "nativeimport_" + part + ".py";
            words.add(job.cache()
                    .text("compiler", file, TextFile.resource(Python.class, file))
                    .toString());
        }
        words.add("--");
        words.addAll(arguments);
        return job.run(draft, words);
    }

    static List<List<String>> answer(Draft draft) throws IOException {
        return answer(draft.output());
    }

    static List<List<String>> answer(Path folder) throws IOException {
        return Files.readAllLines(folder.resolve("answer")).stream()
                .map(line -> Stream.of(line.split("\t", -1))
                        .map(field -> URLDecoder.decode(field, UTF_8))
                        .toList())
                .toList();
    }
}
