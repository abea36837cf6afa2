package dev.nativeimport.toolchain.cython;

import static java.util.stream.Collectors.joining;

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
import java.util.function.BiConsumer;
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
        Translation translation = Translation.of(job, python, pyxbld);
        Config config = settings(job, python, translation, pyxbld);
        List<Path> ownFiles = ownFiles(job, python, translation, config, pyxbld);
        String file = job.module().fileName();
        Bridge bridge = new Bridge(
                job.module().name(),
                file.substring(file.lastIndexOf('.')),
                translation.only("initialiser"),
                job.isForABundle() ? "" : python.get("executable"),
                translation.all("class").stream().map(List::getFirst).toList());
        Extension extension =
                Extension.build(job.with(translation.source(), config), translation, bridge, places(job, translation));
        ownFiles.addAll(extension.compilation().ownFiles());
        if (job.isForABundle()) {
            Imports.note(job, python, translation);
        }
        return new Product(
                extension.api(translation, job.config().flag(Key.TYPED)),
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
        List<Path> installed = new ArrayList<>(List.of(Folders.parent(Path.of(python.get("version file")))));
        translation.all("installed").stream()
                .map(fields -> Path.of(fields.getFirst()))
                .filter(folder -> !job.module().file().startsWith(folder))
                .forEach(installed::add);
        translation.all("read").stream()
                .map(fields -> Path.of(fields.getFirst()))
                .filter(file -> installed.stream().noneMatch(file::startsWith))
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
        BiConsumer<String, String> add = (name, docstring) -> comments.merge(
                name,
                docstring.lines().map(String::strip).collect(joining("\n")).strip(),
                (first, next) -> first.isEmpty() ? next : first);
        Stream.of("class", "enum")
                .flatMap(kind -> translation.all(kind).stream())
                .forEach(fields -> add.accept(fields.get(0), fields.get(1)));
        translation
                .all("routine")
                .forEach(fields -> add.accept(
                        (fields.get(0).isEmpty() ? "" : fields.get(0) + ".") + fields.get(2), fields.get(3)));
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
        // NumPy's come before Python's, among which Debian has those of its own NumPy.
        List<String> numpy = translation.all("headers").stream()
                .flatMap(fields -> Stream.of("-isystem", fields.getFirst()))
                .toList();
        Config config = Config.EMPTY
                .with(Key.COMPILE_ARGS, numpy, "NumPy")
                .with(Key.LIBRARIES, List.of(python.get("library")), "Python")
                .with(
                        Key.COMPILE_ARGS,
                        List.of(
                                "-isystem",
                                python.get("include"),
                                "-iquote",
                                job.module().folder().toString(),
                                // It has the headers of what is cdef public or api.
                                "-iquote",
                                translation.folder().toString(),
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
