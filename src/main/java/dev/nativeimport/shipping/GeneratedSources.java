package dev.nativeimport.shipping;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.builder.Leased;
import dev.nativeimport.builder.Order;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.source.ModuleSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** A folder of generated Java sources. */
public final class GeneratedSources {
    private GeneratedSources() {}

    /** Writes the class of each module that {@code declared} does not claim, and returns the files. */
    public static List<Path> write(
            Installation installation,
            List<ModuleSource> modules,
            Predicate<String> declared,
            Path directory,
            Failures failures) {
        return failures.forEach(
                modules, module -> declared.test(module.name()) ? null : write(installation, module, directory));
    }

    private static Path write(Installation installation, ModuleSource module, Path directory) throws IOException {
        Path file = file(directory, module.name());
        if (Files.exists(file) && !GeneratedClass.wrote(file)) {
            throw new ConfigException(
                    file + " exists and was not generated, so it stays. Generate into another folder.");
        }
        try (Leased leased = Leased.of(new Order(installation.project(), module), List.of())) {
            Folders.write(file, leased.build().javaSource().getBytes(UTF_8));
        }
        return file;
    }

    /** Returns the place of a module's source. */
    public static Path file(Path directory, String module) {
        return directory.resolve(module.replace('.', '/') + ".java");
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
