package dev.nativeimport.toolchain.cython;

import dev.nativeimport.cache.Entry;
import dev.nativeimport.command.Command;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Limits;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Job;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/**
 * The C that Cython wrote for a module, and what the driver said of it.
 *
 * @param records each is its kind and then its fields
 */
record Translation(Path folder, List<List<String>> records) {
    private static final String TRANSLATE = "translate";

    static Translation of(Job job, Python python, Path pyxbld) throws IOException {
        Path folder = step(job, python, pyxbld, TRANSLATE).folder();
        return new Translation(folder, Python.answer(folder));
    }

    /** Returns one that has the module's settings and no C, and so can be had of a source with errors. */
    static Translation settingsOnly(Job job, Python python, Path pyxbld) throws IOException {
        Path folder = step(job, python, pyxbld, "settings").folder();
        return new Translation(folder, Python.answer(folder));
    }

    /** Returns the fields of each record of a kind. */
    List<List<String>> all(String kind) {
        return records.stream()
                .filter(fields -> fields.getFirst().equals(kind))
                .map(fields -> fields.subList(1, fields.size()))
                .toList();
    }

    String only(String kind) {
        return all(kind).getFirst().getFirst();
    }

    Path source() {
        return folder.resolve(only("output"));
    }

    private static Entry step(Job job, Python python, Path pyxbld, String command) {
        String level = job.config().text(Key.STD);
        if (!level.matches("|2|3|3str|(c|gnu).*")) {
            throw new ConfigException(job.config().origin(Key.STD, level)
                    + ": for Cython, std is the language level: 2, 3 or 3str. Found \"" + level + "\".");
        }
        List<String> search = new ArrayList<>(
                List.of(job.module().folder().toString(), job.module().root().toString()));
        search.addAll(job.config().list(Key.INCLUDE_DIRS));
        job.jarIncludes().forEach(folder -> search.add(folder.toString()));
        String shortLevel = level.matches("\\d.*") ? level : "";
        return job.step(
                "cython",
                String.join(
                        "\n",
                        command,
                        job.source().toString(),
                        shortLevel,
                        python.entry().folder().getFileName().toString(),
                        search.toString()),
                job.source(),
                draft -> {
                    if (draft.inputs().lookedAt(pyxbld)) {
                        draft.inputs().read(pyxbld, Limits.SETTINGS_FILE);
                    }
                    List<String> arguments = new ArrayList<>(List.of(
                            command,
                            job.source().toString(),
                            pyxbld.toString(),
                            job.module().name(),
                            draft.output().toString(),
                            shortLevel));
                    arguments.addAll(search);
                    Command.Result result = Python.run(job, draft, draft.output(), python.get("executable"), arguments);
                    if (!result.succeeded()) {
                        // Cython names a file by its path from the folder that it runs in.
                        String errors = result.errors()
                                .replaceAll(
                                        "(?m)^(?=[^/\\s][^:\\n]*\\.p(yx?|xd|xi):\\d+:)",
                                        Matcher.quoteReplacement(job.module().folder() + File.separator));
                        throw new BuildException(
                                "cannot compile " + job.module().name() + ":",
                                result.command().words(),
                                errors.strip());
                    }
                    job.log().relay("cython", result.transcript());
                    for (List<String> fields : Python.answer(draft)) {
                        switch (fields.getFirst()) {
                            case "read" ->
                                Stream.of(Path.of(fields.get(1)))
                                        .filter(Files::exists)
                                        .forEach(draft.inputs()::used);
                            case "sought" -> draft.inputs().lookedAt(Path.of(fields.get(1)));
                            case "warning" -> job.log().warn(fields.get(1));
                            default -> {}
                        }
                    }
                    if (command.equals(TRANSLATE)) {
                        Translation translation = new Translation(draft.output(), Python.answer(draft));
                        Widths.ask(translation.source(), translation.all("question"));
                    }
                });
    }
}
