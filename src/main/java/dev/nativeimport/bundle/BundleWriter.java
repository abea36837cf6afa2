package dev.nativeimport.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.cache.Release;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.host.Host;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.TomlText;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Root;
import dev.nativeimport.stored.ApiReader;
import dev.nativeimport.stored.ApiWriter;
import dev.nativeimport.stored.BundleFormat;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts builds into the bundle of their module, beside the libraries that are there for other platforms. */
public final class BundleWriter {
    /** The settings for running that travel with a library. The others concern a developer's machine. */
    private static final List<Key> SHIPPED = List.of(Key.CRITICAL, Key.ERRNO, Key.ISOLATE, Key.TIMEOUT, Key.UNLOAD);

    private static final Set<Key> OF_THIS_MACHINE =
            Set.of(Key.COMPILER, Key.ENV, Key.OPTIMIZE, Key.PROFILE, Key.COVERAGE, Key.NO_PROFILE);

    /**
     * What goes into a bundle for one platform.
     *
     * @param config the settings for running the library
     * @param ownFiles the sources, headers and settings files that are the module's own
     * @param pins the versions of the crates in the library, or null
     * @param sourceDigest the SHA-256 of the source from which the library was built
     */
    public record Shipment(
            ModuleSource module,
            String platform,
            Path library,
            Api api,
            Config config,
            List<Path> ownFiles,
            @Nullable String pins,
            String sourceDigest) {}

    private final List<Shipment> shipments;
    private final ModuleSource module;
    private final Path directory;
    private final Path folder;
    private final Set<String> platforms;
    private final SortedMap<String, String> properties = new TreeMap<>();
    private final SortedMap<String, byte[]> files = new TreeMap<>();
    private final Set<String> outdated = new TreeSet<>();

    private BundleWriter(List<Shipment> shipments, Path directory) {
        this.shipments = shipments;
        this.module = shipments.getFirst().module();
        this.platforms = shipments.stream().map(Shipment::platform).collect(Collectors.toSet());
        this.directory = directory;
        this.folder = directory.resolve(BundleFormat.FOLDER).resolve(module.name());
    }

    /** Gathers a bundle for a class path folder. It writes nothing. */
    public static BundleWriter prepare(List<Shipment> shipments, Path directory, String version, Config ambient)
            throws IOException {
        BundleWriter writer = new BundleWriter(shipments, directory);
        writer.properties.putAll(Map.of(
                BundleFormat.WRITER_KEY,
                Release.VERSION,
                BundleFormat.VERSION_KEY,
                version,
                BundleFormat.GIVEN_KEY,
                given(ambient)));
        Path base = writer.addSources();
        writer.keepOtherPlatforms(base);
        for (Shipment shipment : shipments) {
            writer.addLibrary(shipment);
        }
        return writer;
    }

    /** Adds the files that the module's language is to find when it imports, by their paths under the root. */
    public void addImports(Map<String, byte[]> imports) {
        files.keySet().removeIf(file -> file.startsWith(BundleFormat.IMPORTS));
        imports.forEach((file, content) -> files.put(BundleFormat.IMPORTS + file, content));
    }

    private void addLibrary(Shipment shipment) throws IOException {
        String platform = shipment.platform();
        files.put(
                platform + "/" + shipment.library().getFileName(), Limits.read(shipment.library(), Limits.BINARY_FILE));
        files.put(platform + "/" + BundleFormat.SIGNATURES, ApiWriter.write(shipment.api()));
        SHIPPED.stream()
                .filter(shipment.config()::has)
                .forEach(key -> properties.put(
                        BundleFormat.SETTING_KEY + platform + "/" + key,
                        String.join(",", shipment.config().list(key))));
    }

    /** Returns what each platform of the new bundle offers, those that are kept from the old one too. */
    public Map<String, Api> apis() throws IOException {
        Map<String, Api> apis = new TreeMap<>();
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            if (BundleFormat.isSignatures(file.getKey())) {
                apis.put(firstFolder(file.getKey()), ApiReader.read(file.getValue()));
            }
        }
        return apis;
    }

    private static String firstFolder(String path) {
        return path.split("/", 2)[0];
    }

    /** Returns the settings that no file gave and that a build from the bundled sources needs, as TOML. */
    private static String given(Config ambient) {
        Config building = ambient.only(Key.Reach.BUILDING);
        StringBuilder lines = new StringBuilder();
        for (Key key : Key.values()) {
            List<Assignment> sets = building.effective(key);
            Object value = sets.isEmpty()
                    ? ""
                    : sets.getFirst().value() instanceof Map
                            ? building.table(key)
                            : sets.getFirst().value() instanceof List
                                    ? building.list(key)
                                    : sets.getFirst().value();
            if (!sets.isEmpty() && !OF_THIS_MACHINE.contains(key)) {
                if (Folders.hasFolder(TomlText.of(value)) && key != Key.CLASSPATH_INCLUDES) {
                    Messages.warn(
                            sets.getFirst().origin() + ": " + key
                                    + " names a path, so the bundle leaves it out, and a build from its sources would lack it. Set it in a file.");
                } else {
                    lines.append(key).append(" = ").append(TomlText.of(value)).append('\n');
                }
            }
        }
        return lines.toString();
    }

    /** Adds the module's own files in their places relative to one another, and returns the folder above them all. */
    private Path addSources() throws IOException {
        List<Path> own = new ArrayList<>();
        Path base = module.root();
        for (Path file : shipments.stream()
                .flatMap(shipment -> shipment.ownFiles().stream())
                .distinct()
                .toList()) {
            Path common = base;
            while (!file.startsWith(common) && common.getParent() != null) {
                common = Folders.parent(common);
            }
            // Going higher would put this machine's folders into the bundle.
            if (file.startsWith(base)
                    || (common.getNameCount() > 1
                            && !Path.of(Host.CURRENT.home()).startsWith(common))) {
                base = common;
                own.add(file);
            } else {
                Messages.warn(
                        file + " lies outside the project, so the bundle of " + module.name() + " leaves it out.");
            }
        }
        for (Path file : own) {
            files.put(
                    BundleFormat.SOURCES + Folders.slashed(base.relativize(file)),
                    Limits.read(file, Limits.SOURCE_FILE));
        }
        if (shipments.getFirst().pins() instanceof String pins) {
            files.put(pinsFile(base), pins.getBytes(UTF_8));
        }
        String digest = Digests.sha256(
                requireNonNull(files.get(BundleFormat.SOURCES + Folders.slashed(base.relativize(module.file())))));
        if (!shipments.stream().map(Shipment::sourceDigest).allMatch(digest::equals)) {
            throw new BuildException(module.file() + " changed while it was being bundled. Try again.");
        }
        properties.put(BundleFormat.SOURCE_KEY, Folders.slashed(base.relativize(module.file())));
        properties.put(BundleFormat.ROOT_KEY, Folders.slashed(base.relativize(module.root())));
        return base;
    }

    private String pinsFile(Path base) {
        return BundleFormat.SOURCES + Folders.slashed(base.relativize(module.pins()));
    }

    /** The pins that are shipped need be in no file of the user's. */
    private String presentDigest(Path base, String source) {
        return (BundleFormat.SOURCES + source).equals(pinsFile(base))
                        && files.get(pinsFile(base)) instanceof byte[] pins
                ? Digests.sha256(pins)
                : Inputs.digest(base.resolve(source));
    }

    /** Keeps what is there for other platforms, provided that it was built from the files as they are now. */
    private void keepOtherPlatforms(Path base) throws IOException {
        Bundle old = Bundle.in(List.of(new Root(directory)), module.name());
        if (old == null) {
            return;
        }
        SortedMap<String, String> sources = old.under(BundleFormat.DIGEST_KEY + BundleFormat.SOURCES);
        // Each platform may have headers of its own; any other new file changes the build.
        boolean current = Stream.of(BundleFormat.SOURCE_KEY, BundleFormat.GIVEN_KEY)
                        .allMatch(key -> Objects.equals(properties.get(key), old.get(key)))
                && sources.entrySet().stream()
                        .allMatch(file -> presentDigest(base, file.getKey()).equals(file.getValue()))
                && files.keySet().stream()
                        .allMatch(file -> file.matches(".*\\.h(pp|h)?")
                                || sources.containsKey(file.substring(BundleFormat.SOURCES.length())));
        if (!current) {
            outdated.addAll(old.platforms());
            outdated.removeAll(platforms);
        } else {
            for (String file : old.under(BundleFormat.DIGEST_KEY).keySet()) {
                Path stored = Folders.inside(folder, file, folder);
                if (!platforms.contains(firstFolder(file)) && Files.isRegularFile(stored)) {
                    files.putIfAbsent(file, Limits.read(stored, Limits.BINARY_FILE));
                }
            }
            old.under(BundleFormat.SETTING_KEY)
                    .forEach((key, value) -> properties.compute(
                            BundleFormat.SETTING_KEY + key,
                            (_, _) -> platforms.contains(firstFolder(key)) ? null : value));
        }
    }

    /** Returns the place of the bundle. */
    public Path folder() {
        return folder;
    }

    /** Returns all that the new bundle holds, by the paths under its folder. */
    public Map<String, byte[]> contents() throws IOException {
        files.forEach((name, content) -> properties.put(BundleFormat.DIGEST_KEY + name, Digests.sha256(content)));
        properties.put(BundleFormat.FORMAT_KEY, BundleFormat.of(files));
        Properties descriptor = new Properties();
        descriptor.putAll(properties);
        StringWriter text = new StringWriter();
        descriptor.store(text, null);
        Map<String, byte[]> contents = new TreeMap<>(files);
        // Without the line that has the date.
        contents.put(
                BundleFormat.DESCRIPTOR,
                text.toString()
                        .lines()
                        .filter(line -> !line.startsWith("#"))
                        .collect(joining("\n", "", "\n"))
                        .getBytes(UTF_8));
        return contents;
    }

    /** Says which libraries of the old bundle the new one lacks. For when it has been saved. */
    public void warnOfOutdated() {
        if (!outdated.isEmpty()) {
            Messages.warn("removed the libraries of " + module.name() + " for " + String.join(", ", outdated)
                    + ": they were built from older sources. Bundle for those platforms again.");
        }
    }
}
