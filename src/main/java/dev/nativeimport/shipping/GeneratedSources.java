package dev.nativeimport.shipping;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.builder.Builder;
import dev.nativeimport.builder.Leased;
import dev.nativeimport.builder.Order;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.project.Project;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Root;
import dev.nativeimport.targets.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A folder of generated Java sources. */
public final class GeneratedSources {
    private GeneratedSources() {}

    /** Returns a test for the modules whose class is the user's: on the class path, or in a source on the roots. */
    public static Predicate<String> declaredAmong(List<ModuleSource> modules, Installation installation) {
        Project project = installation.project();
        Set<String> inOtherLanguages = modules.isEmpty()
                ? Set.of()
                : OtherLanguages.classesUnder(
                        project.ownRoots().stream().map(Root::location).toList(), project);
        return name -> inOtherLanguages.contains(name) || installation.loader().isDeclared(name);
    }

    /** Writes the class of each module that {@code declared} does not claim, for this machine and any {@code targets}. Returns the files. */
    public static List<Path> write(
            Installation installation,
            List<ModuleSource> modules,
            Predicate<String> declared,
            Path directory,
            List<Destination> targets,
            Failures failures) {
        return failures.forEach(
                modules,
                module -> declared.test(module.name()) ? null : write(installation, module, directory, targets));
    }

    private static Path write(Installation installation, ModuleSource module, Path directory, List<Destination> targets)
            throws IOException {
        Path file = file(directory, module.name());
        if (Files.exists(file) && !GeneratedClass.wrote(file)) {
            throw new ConfigException(
                    file + " exists and was not generated, so it stays. Generate into another folder.");
        }
        Folders.write(file, source(installation, module, targets).getBytes(UTF_8));
        return file;
    }

    private static String source(Installation installation, ModuleSource module, List<Destination> targets) {
        if (targets.isEmpty()) {
            try (Leased leased = Leased.of(new Order(installation.project(), module), List.of())) {
                return leased.build().javaSource();
            }
        }
        try (PlatformBuilds built = new PlatformBuilds(installation.project(), module, targets, List.of())) {
            Map<String, Api> platforms = built.apis();
            addThisMachine(installation, module, platforms);
            return built.classSource(platforms, _ -> {});
        }
    }

    /** A project's own tests run here, whatever it ships. */
    static void addThisMachine(Installation installation, ModuleSource module, Map<String, Api> platforms) {
        platforms.computeIfAbsent(
                Host.CURRENT.platform(),
                _ -> new Builder(new Order(installation.project(), module))
                        .obtain(List.of())
                        .api());
    }

    /** Returns the place of a module's source. */
    public static Path file(Path directory, String module) {
        return directory.resolve(module.replace('.', '/') + ".java");
    }

    /** Deletes the source of a module, if it is there and was generated. */
    public static void remove(Path directory, String module) throws IOException {
        Path file = file(directory, module);
        if (Files.exists(file) && GeneratedClass.wrote(file)) {
            Files.delete(file);
        }
    }

    /** Returns the names of the classes whose sources lie in a folder. */
    public static List<String> namesIn(Path directory) throws IOException {
        try (Stream<Path> files = Files.isDirectory(directory) ? Files.walk(directory) : Stream.empty()) {
            return files.map(file -> Folders.slashed(directory.relativize(file)))
                    .filter(name -> name.endsWith(".java"))
                    .map(name -> name.replaceFirst("\\.java$", "").replace('/', '.'))
                    .toList();
        }
    }
}
