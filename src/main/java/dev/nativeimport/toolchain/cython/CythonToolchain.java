package dev.nativeimport.toolchain.cython;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Entry;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Command;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.DepFile;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Product;
import dev.nativeimport.toolchain.Surface;
import dev.nativeimport.toolchain.Toolchain;
import dev.nativeimport.toolchain.c.Assembly;
import dev.nativeimport.toolchain.c.Compilers;
import dev.nativeimport.toolchain.c.Dialect;
import dev.nativeimport.toolchain.c.Measuring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Builds Cython modules. */
public final class CythonToolchain implements Toolchain {
    @Override
    public Compiler compiler(Job job) {
        return Compilers.find(job, Dialect.C);
    }

    @Override
    public Product build(Job job) throws IOException {
        TextFile.requireUtf8(job.source());
        Python python = Python.find(job);
        Path pyxbld = job.module().sibling(".pyxbld");
        Entry translated = translate(job, python, pyxbld);
        Bridge bridge = new Bridge();
        Surface surface = new Surface();
        Map<String, String> comments = new HashMap<>();
        Map<String, List<String>> asked = new TreeMap<>();
        Map<String, String> names = new HashMap<>();
        List<Path> ownFiles = new ArrayList<>(Files.exists(pyxbld) ? List.of(pyxbld) : List.of());
        String output = "";
        for (List<String> fields : Python.answer(translated.folder())) {
            String subject = fields.get(1);
            switch (fields.getFirst()) {
                case "output" -> output = subject;
                case "setting" ->
                    asked.computeIfAbsent(subject, _ -> new ArrayList<>()).add(fields.get(2));
                case "class" -> surface.leaveOut(subject, "it is a class, and classes cannot cross");
                case "read" ->
                    ownFiles.addAll(
                            Path.of(subject).startsWith(Folders.parent(Path.of(python.get("version file"))))
                                    ? List.of()
                                    : List.of(Path.of(subject)));
                case "function" -> {
                    bridge.add(subject, fields.get(3), fields.subList(4, fields.size()));
                    comments.put(
                            subject,
                            fields.get(2)
                                    .lines()
                                    .map(String::strip)
                                    .collect(joining("\n"))
                                    .strip());
                }
                case "place" -> {
                    if (fields.get(3).startsWith("/")) {
                        names.put(subject, fields.get(2));
                        job.draft().append(Measuring.PLACES_NOTE, String.join("\t", fields.subList(1, 5)));
                    }
                }
                default -> {}
            }
        }
        Config config = settings(
                job, python, asked, Files.exists(pyxbld) ? pyxbld : job.module().file());
        for (String pattern : asked.containsKey("depends") ? config.list(Key.DEPENDS) : List.<String>of()) {
            ownFiles.addAll(
                    DepFile.record(pattern, config.origin(Key.DEPENDS, pattern), job.inputs(), job.log()::warn));
        }
        Assembly assembly = new Assembly(
                job.with(translated.file(output), config), Dialect.of(translated.file(output)), names::get);
        assembly.build(bridge.text(job.module(), job.shipping() ? "" : python.get("executable")));
        bridge.functions.forEach(function -> surface.add(function, _ -> null));
        ownFiles.addAll(assembly.ownFiles());
        return new Product(surface.finish(Library.read(job.library())), comments, ownFiles, assembly.target());
    }

    private static Entry translate(Job job, Python python, Path pyxbld) {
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
                            "translate",
                            job.source().toString(),
                            pyxbld.toString(),
                            job.module().name(),
                            draft.output().toString(),
                            shortLevel));
                    arguments.addAll(search);
                    Command.Result result = Python.run(job, draft, python.get("executable"), arguments);
                    if (!result.succeeded()) {
                        // Cython names a file by its path from the folder that it runs in.
                        String errors = result.errors()
                                .replaceAll(
                                        "(?m)^(?=[^/\\s][^:\\n]*\\.p(yx|xd|xi):\\d+:)",
                                        Matcher.quoteReplacement(job.module().folder() + "/"));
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
                });
    }

    /** Returns the settings for the C: what Python needs, what the module asks for in Python's ways, then ours. */
    private static Config settings(Job job, Python python, Map<String, List<String>> asked, Path origin) {
        Config config = Config.EMPTY
                .with(Key.LIBRARIES, List.of(python.get("library")), "Python")
                .with(
                        Key.COMPILE_ARGS,
                        List.of(
                                "-isystem",
                                python.get("include"),
                                "-iquote",
                                job.module().folder().toString(),
                                "-fwrapv",
                                "-fno-strict-aliasing",
                                "-DNDEBUG"),
                        "Python")
                // Python's objects point into the library for as long as the interpreter lives.
                .with(Key.LINK_ARGS, List.of("-Wl,-z,nodelete"), "Python");
        List<Assignment> own = asked.entrySet().stream()
                .map(entry -> Assignment.of(
                        Key.named(entry.getKey(), origin.toString()),
                        entry.getValue(),
                        origin.toString(),
                        job.module().folder()))
                .toList();
        return config.then(new Config(own))
                .then(new Config(job.config().all().stream()
                        .filter(set ->
                                set.key() != Key.STD || !set.words().getFirst().matches("\\d.*"))
                        .toList()));
    }
}
