package dev.nativeimport.build;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.console.Messages;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.ModuleSource;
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
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Source roots under the settings of one importer or command. */
public final class Project {
    /** Beside a Maven project's {@code classes} folder, names the folder of its native sources. It goes in no jar. */
    public static final String EDITABLE = "nativeimport-editable.properties";

    private final Config ambient;
    private final List<Root> roots = new ArrayList<>();
    private final List<Root> ownRoots;
    private final Map<Path, Root> known = new ConcurrentHashMap<>();
    private final Set<String> forced = ConcurrentHashMap.newKeySet();
    private final Finder finder = new Finder(this);

    /** {@code ambient} has the layers that no file gives. The roots are its path, {@code more}, then the class path. */
    public Project(Config ambient, List<Path> more, List<Path> classPath) {
        this.ambient = ambient;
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
                if (editable.getProperty(String.valueOf(entry.getFileName())) instanceof String sources) {
                    add(root(Folders.resolve(entry, sources)), list);
                }
            } catch (IOException | IllegalArgumentException e) {
                Messages.warn("cannot read " + marker + " (" + e.getMessage() + "), so edits need a Maven run.");
            }
        }
        add(root(entry), list);
    }

    Root root(Path location) {
        Root root = new Root(location, Language.allEndings());
        return Objects.requireNonNullElse(known.putIfAbsent(location, root), root);
    }

    public List<Root> roots() {
        return roots;
    }

    /** Returns the roots that are not from the class path. */
    public List<Root> ownRoots() {
        return ownRoots;
    }

    /** Returns the roots, and after them those of a class path entry that another class loader may have. */
    public List<Root> rootsWith(@Nullable Path entry) {
        List<Root> all = new ArrayList<>(roots);
        if (entry != null) {
            addClassPath(entry, all);
        }
        return all;
    }

    public Config ambient() {
        return ambient;
    }

    public Finder finder() {
        return finder;
    }

    /** Returns the settings for finding things under a root. */
    public Config finding(Root root) {
        return root.isJar() ? ambient : finding(root.location());
    }

    private Config finding(Path root) {
        Path file = ProjectFile.find(root, null);
        return file == null ? ambient : ProjectFile.finding(file, ambient).then(ambient);
    }

    /** Returns the cache for what belongs to no root. */
    public Cache cache() {
        return cache(ownRoots.isEmpty() ? ambient : finding(ownRoots.getFirst()));
    }

    public Cache cacheOf(Path root) {
        for (Path folder = root; folder != null; folder = folder.getParent()) {
            if (Cache.isEntry(folder)) {
                return cache();
            }
        }
        return cache(ambient.has(Key.CACHE_DIR) ? ambient : finding(root));
    }

    static Cache cache(Config config) {
        return new Cache(config.has(Key.CACHE_DIR) ? Path.of(config.text(Key.CACHE_DIR)) : Host.CURRENT.cacheHome());
    }

    boolean firstTime(String request) {
        return forced.add(request);
    }

    /** Returns each folder of this name in a root or on the class path, unpacked if it is in a jar. */
    List<Path> classPathFolders(String name) {
        String relative = Path.of("/").resolve(name).normalize().toString().substring(1);
        List<Path> folders = new ArrayList<>();
        for (Root root : roots) {
            if (root.isJar()
                    ? Jars.hasFolder(root.location(), relative)
                    : Files.isDirectory(root.location().resolve(relative))) {
                folders.add((root.isJar() ? Jars.unpack(root.location(), cache()) : root.location()).resolve(relative));
            }
        }
        return folders;
    }

    public Pipeline pipeline(ModuleSource module) {
        return new Pipeline(this, module, ambient, List.of(), false, false);
    }

    /** Returns a build for a bundle: portable, and with no path of this machine in it. */
    public Built shippable(ModuleSource module, List<String> declared) {
        Pipeline pipeline = new Pipeline(this, module, ambient, List.of(), true, false);
        return Import.withDeclared(pipeline, pipeline.obtain(), declared);
    }

    /** Returns a module whose source is a string. */
    public ModuleSource inline(String language, String text) {
        String name = "Inline_" + Digests.sha256(language + "\n" + text).substring(0, 12);
        Path file = cache().text(name, name + Language.named(language).endings().getFirst(), text);
        return new ModuleSource(name, file, Folders.parent(file));
    }
}
