package dev.nativeimport.source;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Stamp;
import dev.nativeimport.stored.BundleFormat;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A folder or a jar in which to look for the sources of modules. */
public final class Root {

    private final Path location;
    private final boolean jar;
    private final List<String> endings = new ArrayList<>();
    private @Nullable Set<String> jarSources;
    private @Nullable Stamp jarStamp;

    public Root(Path location) {
        this.location = location;
        this.jar = location.toFile().isFile();
        for (String ending : Language.allEndings()) {
            endings.add(ending);
            endings.add(ending + ModuleSource.TEMPLATE_ENDING);
        }
    }

    public Path location() {
        return location;
    }

    public boolean isJar() {
        return jar;
    }

    /** Returns the relative paths of the sources whose place gives them this class name. */
    public List<String> sourcesOf(String className) {
        List<String> found = new ArrayList<>();
        Set<String> entries = jar ? jarSources() : null;
        for (String ending : endings) {
            String relative = className.replace('.', '/') + ending;
            if (has(relative, entries)) {
                found.add(relative);
            }
        }
        return found;
    }

    /**
     * Like {@link #sourcesOf(String)}. If there are none and {@code scripts} count, it gives the Python file of that
     * name.
     */
    public List<String> sourcesOf(String className, boolean scripts) {
        List<String> found = sourcesOf(className);
        // Beside another source, a Python file is its slower twin or its script.
        return found.isEmpty() && scripts && scriptOf(className) instanceof String script ? List.of(script) : found;
    }

    /** Returns the relative path of the Python file whose place gives it this class name, or null. */
    private @Nullable String scriptOf(String className) {
        String relative = className.replace('.', '/') + Language.PYTHON_ENDING;
        return className(relative, true) != null && has(relative, jar ? jarSources() : null) ? relative : null;
    }

    private boolean has(String relative, @Nullable Set<String> entries) {
        File file = new File(location.toFile(), relative);
        return entries != null ? entries.contains(relative) : file.isFile() && Folders.isSpelled(file, relative);
    }

    /** Returns the class names that sources have by their place; and if {@code scripts}, those of Python files. */
    public Set<String> classNames(boolean scripts) {
        return classNames("", Integer.MAX_VALUE, scripts);
    }

    /** Like {@link #classNames(boolean)}, for one package and none below it. */
    public Set<String> classNamesIn(String packageName, boolean scripts) {
        return classNames(packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/", 0, scripts);
    }

    private Set<String> classNames(String prefix, int depth, boolean scripts) {
        Set<String> names = new TreeSet<>();
        if (!jar) {
            new Walk(names, depth, scripts).visit(new File(location.toFile(), prefix), prefix, new ArrayList<>());
            return names;
        }
        for (String entry : jarSources()) {
            if (!entry.startsWith(BundleFormat.FOLDER)
                    && entry.startsWith(prefix)
                    && (depth > 0 || entry.indexOf('/', prefix.length()) < 0)
                    && className(entry, scripts) instanceof String name) {
                names.add(name);
            }
        }
        return names;
    }

    /** Returns the names of the modules that have a bundle here. */
    public Set<String> bundledNames() {
        Set<String> names = new TreeSet<>();
        if (jar) {
            for (String entry : jarSources()) {
                if (entry.startsWith(BundleFormat.FOLDER) && entry.indexOf('/', BundleFormat.FOLDER.length()) > 0) {
                    names.add(entry.substring(
                            BundleFormat.FOLDER.length(), entry.indexOf('/', BundleFormat.FOLDER.length())));
                }
            }
            return names;
        }
        for (Path folder : Folders.list(location.resolve(BundleFormat.FOLDER))) {
            if (folder.resolve(BundleFormat.DESCRIPTOR).toFile().isFile()) {
                names.add(folder.getFileName().toString());
            }
        }
        return names;
    }

    /** Returns a file of this root as it is on disk now, or null if there is none. */
    public byte @Nullable [] read(String relative) throws IOException {
        if (!jar) {
            Path file = location.resolve(relative);
            return file.toFile().isFile() ? Limits.read(file, Limits.BINARY_FILE) : null;
        }
        try (ZipFile zip = new ZipFile(location.toFile())) {
            ZipEntry entry = zip.getEntry(relative);
            return entry == null ? null : zip.getInputStream(entry).readNBytes(Limits.BINARY_FILE);
        }
    }

    private @Nullable String className(String relative, boolean scripts) {
        if (relative.endsWith(Language.PYTHON_ENDING)) {
            // Such as __init__.py, which is its package.
            return scripts && !relative.endsWith("__" + Language.PYTHON_ENDING)
                    ? className(relative, Language.PYTHON_ENDING)
                    : null;
        }
        if (!relative.endsWith(".class")) {
            for (String ending : endings) {
                if (relative.endsWith(ending)) {
                    return className(relative, ending);
                }
            }
        }
        return null;
    }

    private static @Nullable String className(String relative, String ending) {
        String stem = relative.substring(0, relative.length() - ending.length());
        String name = stem.replace('/', '.');
        return stem.indexOf('.') < 0 && JavaNames.isClassName(name) ? name : null;
    }

    private synchronized Set<String> jarSources() {
        Stamp stamp = Host.CURRENT.stamp(location);
        if (jarSources == null || !Objects.equals(stamp, jarStamp)) {
            Set<String> sources = new HashSet<>();
            try (ZipFile zip = new ZipFile(location.toFile())) {
                for (Enumeration<? extends ZipEntry> entries = zip.entries(); entries.hasMoreElements(); ) {
                    String entry = entries.nextElement().getName();
                    if (className(entry, true) != null
                            || (entry.startsWith(BundleFormat.FOLDER)
                                    && entry.endsWith("/" + BundleFormat.DESCRIPTOR))) {
                        sources.add(entry);
                    }
                }
            } catch (IOException | IllegalArgumentException _) {
                // The JVM passes over a class path entry that is no jar, too.
            }
            jarSources = sources;
            jarStamp = stamp;
        }
        return jarSources;
    }

    private final class Walk {
        private final Set<String> names;
        private final int depth;
        private final boolean scripts;
        private int visited;

        Walk(Set<String> names, int depth, boolean scripts) {
            this.scripts = scripts;
            this.names = names;
            this.depth = depth;
        }

        void visit(File folder, String prefix, List<String> above) {
            String[] children = folder.list();
            // A link to a folder that we are inside would never end.
            if (children == null || above.contains(Folders.identity(folder))) {
                return;
            }
            visited += children.length;
            if (visited > Limits.NAMES_VISITED) {
                throw new ConfigException("the source root " + location + " holds more than " + Limits.NAMES_VISITED
                        + " names. Give a narrower folder as the path or class path.");
            }
            above.add(Folders.identity(folder));
            for (String child : children) {
                String name = className(prefix + child, scripts);
                if (name != null && new File(folder, child).isFile()) {
                    names.add(name);
                } else if (above.size() <= depth && JavaNames.isIdentifier(child)) {
                    visit(new File(folder, child), prefix + child + "/", above);
                }
            }
            above.removeLast();
        }
    }
}
