package dev.nativeimport.toolchain.cython;

import dev.nativeimport.command.Command;
import dev.nativeimport.files.Folders;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.Language;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds what a module imports from under its root, for a bundle to carry. */
final class Imports {
    private Imports() {}

    static void note(Job job, Python python, Translation translation) throws IOException {
        Path root = job.module().root();
        List<String> arguments = new ArrayList<>(
                List.of("scripts", root.toString(), job.module().folder().toString()));
        translation.all("import").forEach(fields -> arguments.add(fields.getFirst()));
        // An import by a computed name is made known by listing its file.
        job.config().list(Key.DEPENDS).stream()
                .flatMap(pattern -> job.inputs().glob(pattern).stream())
                .filter(file -> file.startsWith(root) && Language.hasImports(file.toString()))
                .forEach(file -> arguments.add(Folders.slashed(root.relativize(file))
                        .replaceFirst("(/__init__)?\\.\\w+$", "")
                        .replace('/', '.')));
        Command.Result result =
                Python.run(job, job.draft(), job.draft().scratch(), python.get("executable"), arguments);
        if (!result.succeeded()) {
            throw result.failure("cannot find what " + job.module().name() + " imports:");
        }
        for (List<String> fields : Python.answer(job.draft().scratch())) {
            switch (fields.getFirst()) {
                case "import" -> job.draft().append(Job.IMPORTS_NOTE, fields.get(1));
                case "sought" -> job.inputs().lookedAt(Path.of(fields.get(1)));
                default -> {
                    job.inputs().used(Path.of(fields.get(1)));
                    if (Path.of(fields.get(1)).startsWith(root)) {
                        job.draft().append(Job.SCRIPTS_NOTE, fields.get(1));
                    }
                }
            }
        }
    }
}
