package dev.nativeimport.toolchain.cython;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Assignments;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.DepFile;
import dev.nativeimport.targets.LinkerSyntax;
import dev.nativeimport.toolchain.CompileCommand;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Product;
import dev.nativeimport.toolchain.Surface;
import dev.nativeimport.toolchain.Toolchain;
import dev.nativeimport.toolchain.cc.Compilation;
import dev.nativeimport.toolchain.cc.Compilers;
import dev.nativeimport.toolchain.cc.Measuring;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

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
        Translation translation = Translation.of(job, python, pyxbld);
        Config config = settings(job, python, translation, pyxbld);
        List<Path> ownFiles = ownFiles(job, python, translation, config, pyxbld);
        Bridge bridge = new Bridge(
                job.module().name(),
                translation.only("initialiser"),
                job.isForABundle() ? "" : python.get("executable"));
        Extension extension =
                Extension.build(job.with(translation.source(), config), translation, bridge, places(job, translation));

        Surface surface = new Surface(false);
        extension.calls().forEach(call -> surface.add(call.member(), _ -> null));
        extension.refused().forEach(surface::leaveOut);
        translation.all("left out").forEach(fields -> surface.leaveOut(fields.get(0), fields.get(1)));
        ownFiles.addAll(extension.compilation().ownFiles());
        return new Product(
                surface.finish(Library.read(extension.compilation().library())),
                comments(translation),
                ownFiles,
                extension.compilation().target());
    }

    @Override
    public List<CompileCommand> commands(Job job) throws IOException {
        Python python = Python.find(job);
        Path pyxbld = job.module().sibling(".pyxbld");
        Config config = settings(job, python, Translation.settingsOnly(job, python, pyxbld), pyxbld);
        return new Compilation(job.with(job.source(), config), Dialect.C).commands(false);
    }

    private static List<Path> ownFiles(Job job, Python python, Translation translation, Config config, Path pyxbld) {
        List<Path> files = new ArrayList<>(Files.exists(pyxbld) ? List.of(pyxbld) : List.of());
        Path cython = Folders.parent(Path.of(python.get("version file")));
        translation.all("read").stream()
                .map(fields -> Path.of(fields.getFirst()))
                .filter(file -> !file.startsWith(cython))
                .forEach(files::add);
        if (translation.all("setting").stream()
                .anyMatch(fields -> fields.getFirst().equals("depends"))) {
            for (String pattern : config.list(Key.DEPENDS)) {
                files.addAll(
                        DepFile.record(pattern, config.origin(Key.DEPENDS, pattern), job.inputs(), job.log()::warn));
            }
        }
        return files;
    }

    /** Notes where each function was written, and returns the user's name for each of Cython's. */
    private static Map<String, String> places(Job job, Translation translation) {
        Map<String, String> names = new HashMap<>();
        for (List<String> fields : translation.all("place")) {
            if (Folders.isAbsolute(fields.get(2))) {
                names.put(fields.get(0), fields.get(1));
                job.draft().append(Measuring.PLACES_NOTE, String.join("\t", fields));
            }
        }
        return names;
    }

    private static Map<String, String> comments(Translation translation) {
        Map<String, String> comments = new HashMap<>();
        translation
                .all("function")
                .forEach(fields -> comments.put(
                        fields.get(0),
                        fields.get(1)
                                .lines()
                                .map(String::strip)
                                .collect(joining("\n"))
                                .strip()));
        return comments;
    }

    /** Returns the settings for the C: what Python needs, what the module asks for in Python's ways, then ours. */
    private static Config settings(Job job, Python python, Translation translation, Path pyxbld) {
        Path origin = Files.exists(pyxbld) ? pyxbld : job.module().file();
        Map<String, List<String>> asked = new TreeMap<>();
        translation
                .all("setting")
                .forEach(fields -> asked.computeIfAbsent(fields.get(0), _ -> new ArrayList<>())
                        .add(fields.get(1)));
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
                .with(Key.LINK_ARGS, LinkerSyntax.NEVER_UNLOADED, "Python");
        List<Assignment> own = asked.entrySet().stream()
                .map(entry -> Assignments.of(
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
