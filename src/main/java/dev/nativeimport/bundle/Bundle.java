package dev.nativeimport.bundle;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.Root;
import dev.nativeimport.stored.BundleFormat;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A module as it was shipped: prebuilt libraries, and the sources to build another. This is its descriptor. */
public final class Bundle {
    private final String name;
    private final Location location;
    private final Properties descriptor = new Properties();

    /** Where the files of a bundle are read from. Its text is for messages. */
    interface Location {
        byte @Nullable [] read(String file) throws IOException;
    }

    private record InRoot(Root root, String folder) implements Location {
        @Override
        public byte @Nullable [] read(String file) throws IOException {
            return root.read(folder + file);
        }

        @Override
        public String toString() {
            return root.location() + (root.isJar() ? "!/" : File.separator) + folder;
        }
    }

    private record InLoader(ClassLoader loader, String folder) implements Location {
        @Override
        public byte @Nullable [] read(String file) throws IOException {
            try (InputStream in = loader.getResourceAsStream(folder + file)) {
                return in == null ? null : in.readNBytes(Limits.BINARY_FILE);
            }
        }

        @Override
        public String toString() {
            return folder;
        }
    }

    private Bundle(String name, Location location) {
        this.name = name;
        this.location = location;
    }

    /** Returns the bundle in the first root that has one for a module, or null. */
    public static @Nullable Bundle in(List<Root> roots, String name) {
        for (Root root : roots) {
            if (root.bundledNames().contains(name)) {
                return new Bundle(name, new InRoot(root, BundleFormat.FOLDER + name + "/")).open();
            }
        }
        return null;
    }

    /** Returns the bundle among a loader's resources, which may be in no folder or plain jar; or null. */
    static @Nullable Bundle in(ClassLoader loader, String name) {
        return JavaNames.isClassName(name)
                ? new Bundle(name, new InLoader(loader, BundleFormat.FOLDER + name + "/")).open()
                : null;
    }

    static @Nullable Bundle at(String name, Location location) {
        return new Bundle(name, location).open();
    }

    /** Returns the module's class file, if the bundle lies in a root that has that too; else null. */
    byte @Nullable [] classBeside() {
        try {
            return location instanceof InRoot place ? place.root.read(name.replace('.', '/') + ".class") : null;
        } catch (IOException _) {
            return null;
        }
    }

    private @Nullable Bundle open() {
        try {
            byte[] text = location.read(BundleFormat.DESCRIPTOR);
            if (text == null) {
                return null;
            }
            descriptor.load(new StringReader(TextFile.decode(text)));
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(String.valueOf(e.getMessage()));
        }
        if (!List.of(BundleFormat.FIRST, BundleFormat.SECOND).contains(get(BundleFormat.FORMAT_KEY))) {
            throw tooNew("has format " + descriptor.getProperty(BundleFormat.FORMAT_KEY)
                    + ", and this nativeimport reads up to format " + BundleFormat.SECOND);
        }
        return this;
    }

    BuildException damaged(String problem) {
        return new BuildException("the bundle " + location + " is damaged: " + problem + ". Fetch or build it again.");
    }

    BuildException tooNew(String problem) {
        return new BuildException("the bundle " + location + " " + problem + ". Use nativeimport "
                + get(BundleFormat.WRITER_KEY) + " or later.");
    }

    public String name() {
        return name;
    }

    /** Returns where it lies, as far as its class loader tells. */
    public String place() {
        return location.toString();
    }

    Location location() {
        return location;
    }

    /** Returns a property, or nothing. */
    String get(String key) {
        return descriptor.getProperty(key, "");
    }

    /** Returns each property whose name has a prefix, without that. */
    SortedMap<String, String> under(String prefix) {
        SortedMap<String, String> found = new TreeMap<>();
        for (String key : descriptor.stringPropertyNames()) {
            if (key.startsWith(prefix)) {
                found.put(key.substring(prefix.length()), descriptor.getProperty(key));
            }
        }
        return found;
    }

    /** Returns the version of what was shipped. */
    public String version() {
        return get(BundleFormat.VERSION_KEY);
    }

    public String sourceDigest() {
        return get(BundleFormat.DIGEST_KEY + BundleFormat.SOURCES + get(BundleFormat.SOURCE_KEY));
    }

    /** Returns the name of the module's source file. */
    public String fileName() {
        String source = get(BundleFormat.SOURCE_KEY);
        return source.substring(source.lastIndexOf('/') + 1);
    }

    /** Returns the platforms that it has a library for. */
    public Set<String> platforms() {
        Set<String> platforms = new TreeSet<>();
        for (String file : under(BundleFormat.DIGEST_KEY).keySet()) {
            if (BundleFormat.isSignatures(file)) {
                platforms.add(file.substring(0, file.indexOf('/')));
            }
        }
        return platforms;
    }
}
