package dev.nativeimport.build;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Lease;
import dev.nativeimport.cache.Request;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Host;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.TomlLayer;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Root;
import dev.nativeimport.stored.ApiReader;
import dev.nativeimport.stored.BundleFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A module as it was shipped: prebuilt libraries, and the sources to build another. docs/shipping.md gives the format. */
public final class Bundle {
    static final String FORMAT = BundleFormat.CURRENT;
    static final String SOURCES = "sources/";

    private final String name;
    private final Origin origin;
    private final Properties descriptor = new Properties();

    /** Where the files of a bundle are read from. */
    private record Origin(@Nullable Root root, @Nullable ClassLoader loader, String prefix) {
        byte @Nullable [] read(String file) throws IOException {
            if (root != null) {
                return root.read(prefix + file);
            }
            try (InputStream in = requireNonNull(loader).getResourceAsStream(prefix + file)) {
                return in == null ? null : in.readNBytes(Limits.BINARY_FILE);
            }
        }

        @Override
        public String toString() {
            return root != null ? root.location() + (root.isJar() ? "!/" : "/") + prefix : prefix;
        }
    }

    private Bundle(String name, Origin origin, byte[] text) throws IOException {
        this.name = name;
        this.origin = origin;
        descriptor.load(new StringReader(TextFile.decode(text)));
        if (!BundleFormat.READABLE.contains(descriptor.getProperty("format", ""))) {
            throw new BuildException("the bundle " + origin + " has format " + descriptor.getProperty("format")
                    + ", and this nativeimport reads format " + FORMAT + ". Use nativeimport "
                    + descriptor.getProperty("nativeimport", "") + " or later.");
        }
    }

    static @Nullable Bundle find(String name, List<Root> roots, @Nullable ClassLoader loader) {
        Root home = null;
        for (Root root : roots) {
            home = home == null && root.bundledNames().contains(name) ? root : home;
        }
        Origin origin = new Origin(home, loader, BundleFormat.FOLDER + name + "/");
        try {
            byte[] text = home == null && (loader == null || !JavaNames.isClassName(name))
                    ? null
                    : origin.read(BundleFormat.DESCRIPTOR);
            return text == null ? null : new Bundle(name, origin, text);
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(origin, String.valueOf(e.getMessage()));
        }
    }

    private static BuildException damaged(Origin origin, String problem) {
        return new BuildException("the bundle " + origin + " is damaged: " + problem + ". Fetch or build it again.");
    }

    /** Returns the version of what was shipped. */
    public String version() {
        return descriptor.getProperty("version", "");
    }

    String sourceDigest() {
        return descriptor.getProperty("sha256/" + SOURCES + descriptor.getProperty("source"), "");
    }

    String fileName() {
        String source = descriptor.getProperty("source", "");
        return source.substring(source.lastIndexOf('/') + 1);
    }

    Properties descriptor() {
        return descriptor;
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

    Set<String> platforms() {
        return under("sha256/").keySet().stream()
                .filter(file -> file.endsWith("/" + Built.SIGNATURES) && !file.startsWith(SOURCES))
                .map(file -> file.substring(0, file.indexOf('/')))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    boolean fitsHere() {
        return descriptor.containsKey("sha256/" + Host.CURRENT.platform() + "/" + Built.SIGNATURES);
    }

    Built unpackLibrary(Project project) {
        String platform = Host.CURRENT.platform() + "/";
        Config config = Config.EMPTY;
        for (Map.Entry<String, String> setting : under("setting/" + platform).entrySet()) {
            config = config.then(
                    new Config(List.of(Assignment.parse(setting.getKey(), setting.getValue(), origin.toString()))));
        }
        Entry entry = unpack(project, platform, "");
        try {
            return read(entry, config, project);
        } catch (IOException _) {
            // Perhaps cleaned away just now.
            try (Lease _ = Cache.lease(entry)) {
                return read(unpack(project, platform, ""), config, project);
            } catch (IOException e) {
                throw damaged(origin, "its signatures cannot be read, as " + e.getMessage());
            }
        }
    }

    private Built read(Entry entry, Config config, Project project) throws IOException {
        return new Built(
                name,
                ApiReader.read(entry.bytes(Built.SIGNATURES)),
                config.then(project.ambient()),
                project.cache(),
                entry,
                null,
                this);
    }

    Pipeline unpackSources(Project project) {
        Path folder = unpack(project, SOURCES, SOURCES).file(SOURCES);
        String root = descriptor.getProperty("root", "");
        Path source = Folders.inside(folder, descriptor.getProperty("source", ""), origin);
        String given = descriptor.getProperty("given", "");
        Config config = given.isEmpty()
                ? Config.EMPTY
                : TomlLayer.ofFile(source, given, false).resolve(new Layers.Situation(name, new Inputs(), null));
        return new Pipeline(
                project,
                new ModuleSource(name, source, root.isEmpty() ? folder : Folders.inside(folder, root, origin)),
                config.then(project.ambient()),
                List.of(),
                false,
                true);
    }

    /** Copies a folder of the bundle into the cache, checking each file against its digest. */
    private Entry unpack(Project project, String folder, String into) {
        SortedMap<String, String> digests = under("sha256/" + folder);
        Request request = new Request(name, "unpacked", folder + digests, null);
        Entry entry = project.cache().find(request);
        return entry != null ? entry : copy(project, request, folder, into, digests);
    }

    private Entry copy(
            Project project, Request request, String folder, String into, SortedMap<String, String> digests) {
        Entry entry = project.cache().build(request, false, draft -> {
            for (Map.Entry<String, String> file : digests.entrySet()) {
                Path copy = Folders.inside(draft.output().resolve(into), file.getKey(), origin);
                byte[] content;
                try {
                    content = origin.read(folder + file.getKey());
                } catch (IOException e) {
                    throw damaged(origin, String.valueOf(e.getMessage()));
                }
                if (content == null || !Digests.sha256(content).equals(file.getValue())) {
                    throw damaged(
                            origin,
                            folder
                                    + file.getKey()
                                    + (content == null ? " is missing" : " is not the file that was bundled"));
                }
                Folders.write(copy, content);
            }
        });
        Sweeper.trimSoon(project.cache(), project.ambient().cacheSize(), entry);
        return entry;
    }
}
