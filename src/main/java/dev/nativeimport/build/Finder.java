package dev.nativeimport.build;

import dev.nativeimport.error.ConfigException;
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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the source of a module on the source roots. */
public final class Finder {
    private final Project project;

    Finder(Project project) {
        this.project = project;
    }

    /** Returns the source that a name has by its place or by an alias, or null. It may yet be another's helper. */
    public @Nullable ModuleSource find(String name, List<Root> roots) {
        if (!JavaNames.isClassName(name)) {
            return null;
        }
        for (Root root : roots) {
            ModuleSource found = find(name, root, project.finding(root));
            if (found != null) {
                return found;
            }
        }
        return project.ambient().table(Key.ALIASES).get(name) instanceof String file
                ? alias(name, file, null, project.ambient())
                : null;
    }

    private @Nullable ModuleSource find(String name, Root root, Config finding) {
        if (finding.table(Key.ALIASES).get(name) instanceof String file) {
            return alias(name, file, root, finding);
        }
        List<Path> files = new ArrayList<>();
        Path folder = root.location();
        for (String relative : root.sourcesOf(name)) {
            folder = root.isJar() ? Jars.unpack(root.location(), project.cache()) : folder;
            if (!excluded(folder.resolve(relative), finding)) {
                files.add(folder.resolve(relative));
            }
        }
        // `cython Fast.pyx` and a template's own tools leave such files, and the message must name both.
        if (files.size() > 1) {
            throw new ConfigException(name + " has two sources: " + files.get(0) + " and " + files.get(1)
                    + ". Remove or rename one, or list it under exclude.");
        }
        return files.isEmpty() ? null : new ModuleSource(name, files.getFirst(), folder);
    }

    private static boolean excluded(Path file, Config finding) {
        for (String pattern : finding.list(Key.EXCLUDE)) {
            if (Glob.covers(pattern, file)) {
                return true;
            }
        }
        return false;
    }

    private static ModuleSource alias(String name, String file, @Nullable Root root, Config finding) {
        Path source = Path.of(file);
        if (!source.toFile().isFile() || !JavaNames.isClassName(name)) {
            throw new ConfigException(finding.origin(Key.ALIASES, name) + ": the alias " + name
                    + (source.toFile().isFile()
                            ? " is not a Java class name."
                            : " names " + file + ", which does not exist.")
                    + " Correct or remove it.");
        }
        return new ModuleSource(name, source, root == null || root.isJar() ? Folders.parent(source) : root.location());
    }

    /** Returns the names that may be modules in some roots, in one package or in all. Reads no source. */
    public Set<String> names(List<Root> roots, @Nullable String packageName) {
        Set<String> names = new TreeSet<>();
        for (Root root : roots) {
            names.addAll(root.classNames(packageName));
            for (String alias : project.finding(root).table(Key.ALIASES).keySet()) {
                if (packageName == null
                        || alias.substring(0, Math.max(0, alias.lastIndexOf('.')))
                                .equals(packageName)) {
                    names.add(alias);
                }
            }
        }
        return names;
    }

    /** Returns every module in some roots. A file that has an alias or is a helper is not a module by its place. */
    public List<ModuleSource> all(List<Root> roots) {
        List<ModuleSource> sources = names(roots, null).stream()
                .map(name -> find(name, roots))
                .filter(Objects::nonNull)
                .toList();
        Claims claims = new Claims(project.ambient());
        List<ModuleSource> owners = sources.stream().filter(claims::listsAny).toList();
        Set<Path> aliased =
                sources.stream().filter(Finder::isAlias).map(ModuleSource::file).collect(Collectors.toSet());
        return sources.stream()
                .filter(source ->
                        isAlias(source) || (!aliased.contains(source.file()) && claims.ownerOf(source, owners) == null))
                .toList();
    }

    private static boolean isAlias(ModuleSource source) {
        return !source.sibling("").equals(source.root().resolve(source.name().replace('.', '/')));
    }

    /** Returns the module, in the same package or one above it, that has this source as its helper; or null. */
    public @Nullable ModuleSource ownerOf(ModuleSource source) {
        if (isAlias(source)) {
            return null;
        }
        List<Root> root = List.of(project.root(source.root()));
        List<ModuleSource> near = new ArrayList<>();
        for (String name = source.name(); !name.isEmpty(); ) {
            name = name.substring(0, Math.max(0, name.lastIndexOf('.')));
            for (String other : names(root, name)) {
                try {
                    Optional.ofNullable(find(other, root)).ifPresent(near::add);
                } catch (ConfigException _) {
                    // Whoever imports that module hears of it.
                }
            }
        }
        return new Claims(project.ambient()).ownerOf(source, near);
    }
}
