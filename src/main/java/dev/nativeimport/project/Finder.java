package dev.nativeimport.project;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Root;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the source of a module on the source roots. */
public final class Finder {
    private final Project project;

    public Finder(Project project) {
        this.project = project;
    }

    /** Returns the source that a name has by its place or by an alias, or null. It may yet be another's helper. */
    public @Nullable ModuleSource find(String name, List<Root> roots) {
        List<ModuleSource> sources = candidates(name, roots);
        if (sources.size() > 1) {
            throw twoSources(sources);
        }
        return sources.isEmpty() ? null : sources.getFirst();
    }

    /** `cython Fast.pyx` and a template's own tools leave such files, and the message must name both. */
    private static ConfigException twoSources(List<ModuleSource> sources) {
        return new ConfigException(sources.getFirst().name() + " has two sources: "
                + sources.get(0).file() + " and " + sources.get(1).file()
                + ". Remove or rename one, or list it under exclude.");
    }

    /** Returns the sources for a name in the first root that has any. */
    private List<ModuleSource> candidates(String name, List<Root> roots) {
        if (!JavaNames.isClassName(name)) {
            return List.of();
        }
        for (Root root : roots) {
            List<ModuleSource> found = candidates(name, root);
            if (!found.isEmpty()) {
                return found;
            }
        }
        Path aliased = aliased(name, project.ambient());
        return aliased == null ? List.of() : List.of(new ModuleSource(name, aliased, Folders.parent(aliased)));
    }

    private List<ModuleSource> candidates(String name, Root root) {
        Config finding;
        try {
            finding = project.finding(root);
        } catch (ConfigException e) {
            if (BrokenFile.concerns(name, root)) {
                throw e;
            }
            return List.of();
        }
        if (aliased(name, finding) instanceof Path file) {
            return List.of(new ModuleSource(name, file, root.isJar() ? Folders.parent(file) : root.location()));
        }
        List<ModuleSource> sources = new ArrayList<>();
        for (String relative : root.sourcesOf(name, finding.flag(Key.COMPILE_PYTHON))) {
            Path folder =
                    root.isJar() ? Jars.unpack(root.location(), project.cache()).file(Jars.FILES) : root.location();
            if (!excluded(folder.resolve(relative), finding)) {
                sources.add(new ModuleSource(name, folder.resolve(relative), folder));
            }
        }
        return sources;
    }

    private static boolean excluded(Path file, Config finding) {
        for (String pattern : finding.list(Key.EXCLUDE)) {
            if (Glob.covers(pattern, file)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the source that has this name as its alias, or null. */
    private static @Nullable Path aliased(String name, Config finding) {
        if (!(finding.table(Key.ALIASES).get(name) instanceof String file)) {
            return null;
        }
        Path source = Path.of(file);
        if (!source.toFile().isFile() || !JavaNames.isClassName(name)) {
            throw new ConfigException(finding.origin(Key.ALIASES, name) + ": the alias " + name
                    + (source.toFile().isFile()
                            ? " is not a Java class name."
                            : " names " + file + ", which does not exist.")
                    + " Correct or remove it.");
        }
        return source;
    }

    /** Returns the names that may be modules in some roots. Reads no source. */
    public Set<String> names(List<Root> roots) {
        Set<String> names = new TreeSet<>();
        for (Root root : roots) {
            names.addAll(root.classNames(compilesPython(root)));
            names.addAll(aliases(root));
        }
        return names;
    }

    private boolean compilesPython(Root root) {
        try {
            return project.finding(root).flag(Key.COMPILE_PYTHON);
        } catch (ConfigException _) {
            return false;
        }
    }

    /** Under a broken file these are a guess, and {@link #find} reports the mistake for each. */
    private Set<String> aliases(Root root) {
        try {
            return project.finding(root).table(Key.ALIASES).keySet();
        } catch (ConfigException _) {
            return BrokenFile.possibleAliases(root);
        }
    }

    /** Whoever lists modules is to hear of a mistake in the project's own file, though not in one on the class path. */
    private void requireOwnFilesSound(List<Root> roots) {
        for (Root root : roots) {
            if (project.ownRoots().contains(root)) {
                var _ = project.finding(root);
            }
        }
    }

    /** Like {@link #names}, for one package. */
    public Set<String> namesIn(List<Root> roots, String packageName) {
        requireOwnFilesSound(roots);
        Set<String> names = new TreeSet<>();
        for (Root root : roots) {
            names.addAll(root.classNamesIn(packageName, compilesPython(root)));
            for (String alias : aliases(root)) {
                if (JavaNames.packageOf(alias).equals(packageName)) {
                    names.add(alias);
                }
            }
        }
        return names;
    }

    /**
     * Returns every module in some roots. A file that has an alias or is a helper is not a module by its place.
     *
     * @param failed is told of each name that should be a module's, and whose source cannot be told
     */
    public List<ModuleSource> all(List<Root> roots, BiConsumer<String, NativeImportException> failed) {
        requireOwnFilesSound(roots);
        List<List<ModuleSource>> byName = new ArrayList<>();
        for (String name : names(roots)) {
            try {
                byName.add(candidates(name, roots));
            } catch (NativeImportException e) {
                failed.accept(name, e);
            }
        }
        Claims claims = new Claims(project.ambient());
        List<ModuleSource> sources = byName.stream().flatMap(List::stream).toList();
        List<ModuleSource> owners = sources.stream().filter(claims::listsAny).toList();
        Set<Path> aliased =
                sources.stream().filter(Finder::isAlias).map(ModuleSource::file).collect(Collectors.toSet());
        Predicate<ModuleSource> isModule = source ->
                isAlias(source) || (!aliased.contains(source.file()) && claims.ownerOf(source, owners) == null);
        List<ModuleSource> modules = new ArrayList<>();
        for (List<ModuleSource> rivals : byName) {
            // Helpers may share a stem, since nobody asks for them by name.
            if (rivals.stream().anyMatch(isModule)) {
                if (rivals.size() == 1) {
                    modules.add(rivals.getFirst());
                } else {
                    failed.accept(rivals.getFirst().name(), twoSources(rivals));
                }
            }
        }
        return modules;
    }

    private static boolean isAlias(ModuleSource source) {
        return !source.sibling("").equals(source.root().resolve(source.name().replace('.', '/')));
    }

    /** Returns what to tell someone who takes this source for a module, or null if it is one. */
    public @Nullable String whyNoModule(ModuleSource source) {
        return ownerOf(source) instanceof ModuleSource owner
                ? source.file() + " is in the sources of " + owner.name() + ", so it is not a module itself. Use "
                        + owner.name() + "."
                : null;
    }

    /** Returns the module, in the same package or one above it, that has this source as its helper; or null. */
    private @Nullable ModuleSource ownerOf(ModuleSource source) {
        if (isAlias(source)) {
            return null;
        }
        List<Root> root = List.of(project.root(source.root()));
        List<ModuleSource> near = new ArrayList<>();
        for (String name = source.name(); !name.isEmpty(); ) {
            name = JavaNames.packageOf(name);
            for (String other : namesIn(root, name)) {
                try {
                    near.addAll(candidates(other, root));
                } catch (ConfigException _) {
                    // Whoever imports that module hears of it.
                }
            }
        }
        return new Claims(project.ambient()).ownerOf(source, near);
    }
}
