package dev.nativeimport.shipping;

import dev.nativeimport.builder.Build;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.project.Finder;
import dev.nativeimport.project.Project;
import dev.nativeimport.source.Language;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.stored.BundleFormat;
import dev.nativeimport.targets.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * What must be shipped with some modules because they import it: other modules, which get bundles of their own, and
 * scripts. Each bundle of one root carries the same scripts, so that its modules share them when they run.
 */
final class Companions {
    private final Project project;
    private final List<Destination> targets;
    private final Set<ModuleSource> modules = new LinkedHashSet<>();
    private final Map<ModuleSource, List<ModuleSource>> imported = new ConcurrentHashMap<>();
    private final Map<Path, Map<String, byte[]>> byRoot = new ConcurrentHashMap<>();

    /** Builds each module that has imports. One that fails, or imports one that does, is added to {@code failures}. */
    Companions(Project project, List<ModuleSource> chosen, List<Destination> targets, Failures failures) {
        this.project = project;
        this.targets = targets;
        for (List<ModuleSource> next = chosen; !next.isEmpty(); ) {
            modules.addAll(next);
            List<ModuleSource> importers = next.stream()
                    .filter(module -> Language.hasImports(module.fileName()))
                    .toList();
            next = failures.forEach(importers, this::follow).stream()
                    .flatMap(List::stream)
                    .distinct()
                    .filter(module -> !modules.contains(module))
                    .toList();
        }
        while (modules.removeIf(module -> isLost(module, failures))) {
            // Those that import it are lost in turn.
        }
    }

    private boolean isLost(ModuleSource module, Failures failures) {
        if (!Language.hasImports(module.fileName())) {
            return false;
        }
        List<String> lacking = imported.getOrDefault(module, List.of()).stream()
                .map(ModuleSource::name)
                .filter(failures.modules()::contains)
                .toList();
        if (!lacking.isEmpty()) {
            failures.add(
                    module.name(),
                    new BuildException(
                            module.name() + " imports " + String.join(", ", lacking)
                                    + ", which cannot be bundled. Mend that, or list it under exclude if the import may fail."));
        }
        return failures.modules().contains(module.name());
    }

    private List<ModuleSource> follow(ModuleSource module) throws IOException {
        try (PlatformBuilds built = new PlatformBuilds(project, module, targets, List.of())) {
            Build build = built.builds().getFirst();
            Map<String, byte[]> files = byRoot.computeIfAbsent(module.root(), _ -> new ConcurrentHashMap<>());
            for (Path script : build.scripts()) {
                files.put(Folders.slashed(module.root().relativize(script)), Limits.read(script, Limits.SOURCE_FILE));
            }
            // An empty file gives the module's package its folder.
            files.putIfAbsent(
                    module.name().replace('.', '/') + Language.CYTHON.endings().getFirst(), new byte[0]);
            List<ModuleSource> siblings = build.imports().stream()
                    .map(name -> new Finder(project).find(name, project.ownRoots()))
                    .filter(Objects::nonNull)
                    .filter(source -> Language.hasImports(source.fileName()) && !source.equals(module))
                    .toList();
            imported.put(module, siblings);
            return siblings;
        }
    }

    /** Returns those that were chosen and those that they import, without any that cannot be shipped. */
    List<ModuleSource> modules() {
        return List.copyOf(modules);
    }

    /** Warns of each earlier bundle in a folder that has one of these scripts, and would run a copy of its own. */
    void warnOfThoseApart(Path directory) {
        Set<String> written = modules.stream().map(ModuleSource::name).collect(Collectors.toSet());
        String[] bundles = directory.resolve(BundleFormat.FOLDER).toFile().list((_, name) -> !written.contains(name));
        for (String other : bundles == null ? new String[0] : bundles) {
            Path imports = directory.resolve(BundleFormat.FOLDER).resolve(other).resolve(BundleFormat.IMPORTS);
            byRoot.values().stream()
                    .flatMap(files -> files.entrySet().stream())
                    .filter(file -> file.getValue().length > 0 && Files.exists(imports.resolve(file.getKey())))
                    .map(Map.Entry::getKey)
                    .sorted()
                    .findFirst()
                    .ifPresent(file -> Messages.warn(other + " was bundled apart, and may not share the state of "
                            + file + " with these modules. Bundle them all in one command."));
        }
    }

    /** Returns the files that a module's bundle carries for its imports, by their paths under its root. */
    Map<String, byte[]> files(ModuleSource module) {
        return Language.hasImports(module.fileName()) ? byRoot.getOrDefault(module.root(), Map.of()) : Map.of();
    }
}
