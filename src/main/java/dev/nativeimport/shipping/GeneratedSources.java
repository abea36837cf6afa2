package dev.nativeimport.shipping;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.build.Built;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Threads;
import dev.nativeimport.loader.Context;
import dev.nativeimport.source.ModuleSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A folder of generated Java sources. */
public final class GeneratedSources {
    private GeneratedSources() {}

    /** Writes the class of each module that {@code declared} does not claim, and returns the files. */
    public static List<Path> write(
            Context context, List<ModuleSource> modules, Predicate<String> declared, Path directory)
            throws IOException {
        List<ModuleSource> generated =
                modules.stream().filter(module -> !declared.test(module.name())).toList();
        List<Built> builds = Threads.inParallel(
                generated.stream()
                        .<Supplier<Built>>map(module ->
                                () -> context.project().pipeline(module).obtain())
                        .toList(),
                Runtime.getRuntime().availableProcessors());
        List<Path> files = new ArrayList<>();
        for (Built built : builds) {
            Path file = directory.resolve(built.name().replace('.', '/') + ".java");
            if (Files.exists(file) && !GeneratedClass.wrote(file)) {
                throw new ConfigException(
                        file + " exists and was not generated, so it stays. Generate into another folder.");
            }
            Folders.write(file, built.javaSource().getBytes(UTF_8));
            files.add(file);
        }
        return files;
    }

    /** Deletes each generated source under a folder, other than {@code kept}. */
    public static void prune(Path directory, List<Path> kept) throws IOException {
        for (Path file : Folders.list(directory)) {
            if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
                prune(file, kept);
            } else if (file.toString().endsWith(".java") && !kept.contains(file) && GeneratedClass.wrote(file)) {
                Files.delete(file);
            }
        }
    }
}
