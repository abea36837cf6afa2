package dev.nativeimport.project;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.Root;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;

/** Source roots under the settings of one importer or command. */
public final class Project {
    /** Beside a Maven project's {@code classes} folder, names the folders of its native sources, a line for each. It goes in no jar. */
    public static final String EDITABLE = "nativeimport-editable.properties";

    private final Config ambient;
    private final FindingSettings findingSettings;
    private final List<Root> roots = new ArrayList<>();
    private final List<Root> ownRoots;
    private final Map<Path, Root> known = new ConcurrentHashMap<>();
    private final Set<String> forced = ConcurrentHashMap.newKeySet();

    /** {@code ambient} has the layers that no file gives. The roots are its path, {@code more}, then the class path. */
    public Project(Config ambient, List<Path> more, List<Path> classPath) {
        this.ambient = ambient;
        this.findingSettings = new FindingSettings(ambient);
        for (String folder : ambient.list(Key.PATH)) {
            if (!new File(folder).exists()) {
                Messages.warn(ambient.origin(Key.PATH, folder) + ": the source root " + folder + " does not exist.");
            }
            add(root(Path.of(folder)), roots);
        }
        for (Path folder : more) {
            add(root(folder), roots);
        }
        ownRoots = List.copyOf(roots);
        for (Path entry : classPath) {
            addClassPath(entry, roots);
        }
    }

    private static void add(Root root, List<Root> list) {
        if (!list.contains(root)) {
            list.add(root);
        }
    }

    private void addClassPath(Path entry, List<Root> list) {
        File marker = entry.resolveSibling(EDITABLE).toFile();
        if (marker.isFile()) {
            try (InputStream in = new FileInputStream(marker)) {
                Properties editable = new Properties();
                editable.load(in);
                for (String sources : editable.getProperty(String.valueOf(entry.getFileName()), "")
                        .split("\n", -1)) {
                    if (!sources.isEmpty()) {
                        add(root(Folders.resolve(entry, sources)), list);
                    }
                }
            } catch (IOException | IllegalArgumentException e) {
                Messages.warn("cannot read " + marker + " (" + e.getMessage() + "), so edits need a Maven run.");
            }
        }
        add(root(entry), list);
    }

    Root root(Path location) {
        Root root = new Root(location);
        return Objects.requireNonNullElse(known.putIfAbsent(location, root), root);
    }

    public List<Root> roots() {
        return roots;
    }

    /** Returns the roots that are not from the class path. */
    public List<Root> ownRoots() {
        return ownRoots;
    }

    /** Returns some roots, and after them those of class path entries that another class loader may have. */
    public List<Root> rootsWith(List<Root> first, List<Path> entries) {
        List<Root> all = new ArrayList<>(first);
        for (Path entry : entries) {
            addClassPath(entry, all);
        }
        return all;
    }

    public Config ambient() {
        return ambient;
    }

    /** Returns the settings for finding things under a root. */
    public Config finding(Root root) {
        return root.isJar() ? ambient : finding(root.location());
    }

    private Config finding(Path root) {
        Path file = ProjectFile.find(root);
        return file == null ? ambient : findingSettings.of(file).then(ambient);
    }

    /** Returns the cache for what belongs to no root. */
    public Cache cache() {
        return FindingSettings.cacheUnder(ownRoots.isEmpty() ? ambient : finding(ownRoots.getFirst()));
    }

    /** Like {@link #cache}, for a library that has nothing else to do with the project's file, which may be broken. */
    public Cache cacheForPrebuilt() {
        try {
            return cache();
        } catch (ConfigException _) {
            return FindingSettings.cacheUnder(ambient);
        }
    }

    public Cache cacheOf(Path root) {
        for (Path folder = root; folder != null; folder = folder.getParent()) {
            if (Cache.isEntry(folder)) {
                return cache();
            }
        }
        return FindingSettings.cacheUnder(ambient.has(Key.CACHE_DIR) ? ambient : finding(root));
    }

    /** Returns whether a build is asked for the first time, which is when {@code force} applies. */
    public boolean firstTime(String request) {
        return forced.add(request);
    }

    /** Returns each folder of this name in a root or on the class path, unpacked if it is in a jar. */
    public List<Path> classPathFolders(String name, Inputs inputs) {
        List<Root> having = rootsWithFolder(name);
        inputs.record(Fact.Kind.CLASS_PATH_FOLDER, name, locations(having));
        List<Path> folders = new ArrayList<>();
        for (Root root : having) {
            Path base = root.location();
            if (root.isJar()) {
                Entry unpacked = Jars.unpack(base, cache());
                inputs.addAll(unpacked.facts());
                base = unpacked.file(Jars.FILES);
            }
            folders.add(base.resolve(within(name)));
        }
        return folders;
    }

    /** Returns whether the roots that have a folder are still those that {@link #classPathFolders} recorded. */
    public boolean stillHas(Fact folder) {
        return locations(rootsWithFolder(folder.subject())).equals(folder.value());
    }

    private List<Root> rootsWithFolder(String name) {
        List<Root> having = new ArrayList<>();
        for (Root root : roots) {
            if (root.isJar()
                    ? Jars.hasFolder(root.location(), within(name))
                    : Files.isDirectory(root.location().resolve(within(name)))) {
                having.add(root);
            }
        }
        return having;
    }

    /** Returns a name as a relative path that cannot lead out of a root. */
    private static String within(String name) {
        return Folders.slashed(Path.of(File.separator).resolve(name).normalize())
                .substring(1);
    }

    private static String locations(List<Root> roots) {
        StringJoiner locations = new StringJoiner("\n");
        for (Root root : roots) {
            locations.add(root.location().toString());
        }
        return locations.toString();
    }
}
