package dev.nativeimport.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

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
import dev.nativeimport.stored.BundleFormat;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes one build into the bundle of its module, beside the libraries that are there for other platforms. */
public final class BundleWriter {
    /** The settings for running that travel with a library. The others concern a developer's machine. */
    private static final List<Key> SHIPPED = List.of(Key.CRITICAL, Key.ERRNO, Key.ISOLATE, Key.TIMEOUT, Key.UNLOAD);

    private static final Set<Key> OF_THIS_MACHINE =
            Set.of(Key.COMPILER, Key.ENV, Key.OPTIMIZE, Key.PROFILE, Key.COVERAGE, Key.NO_PROFILE);

    private final Built built;
    private final ModuleSource module;
    private final Path directory;
    private final Path folder;
    private final String platform;
    private final SortedMap<String, String> properties = new TreeMap<>();
    private final SortedMap<String, byte[]> files = new TreeMap<>();

    private BundleWriter(Built built, Path directory) {
        this.built = built;
        this.module = requireNonNull(built.module());
        String target = built.entry().note(Built.TARGET_NOTE);
        this.platform = target;
        this.directory = directory;
        this.folder = directory.resolve(BundleFormat.FOLDER).resolve(built.name());
    }

    /** Returns the platform of the library. */
    public String platform() {
        return platform;
    }

    /** Gathers a bundle for a class path folder. Nothing is written before {@link #save}. */
    public static BundleWriter prepare(Built built, Path directory, String version, Config ambient) throws IOException {
        BundleWriter writer = new BundleWriter(built, directory);
        String platform = writer.platform;
        writer.properties.putAll(Map.of(
                "format", Bundle.FORMAT, "nativeimport", Release.VERSION, "version", version, "given", given(ambient)));
        Path base = writer.addSources();
        writer.keepOtherPlatforms(base);
        writer.files.put(
                platform + "/" + built.library().getFileName(), Limits.read(built.library(), Limits.BINARY_FILE));
        writer.files.put(platform + "/" + Built.SIGNATURES, built.entry().bytes(Built.SIGNATURES));
        SHIPPED.stream()
                .filter(built.config()::has)
                .forEach(key -> writer.properties.put(
                        "setting/" + platform + "/" + key,
                        String.join(",", built.config().list(key))));
        return writer;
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
                if (TomlText.of(value).contains("/") && key != Key.CLASSPATH_INCLUDES) {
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
        for (Path file : built.ownFiles().stream()
                .filter(file -> !file.startsWith(built.cache().store()) || file.equals(module.file()))
                .toList()) {
            Path common = base;
            while (!file.startsWith(common)) {
                common = Folders.parent(common);
            }
            // Going higher would put this machine's folders into the bundle.
            if (common.equals(base)
                    || (common.getNameCount() > 1
                            && !Path.of(Host.CURRENT.home()).startsWith(common))) {
                base = common;
                own.add(file);
            } else {
                Messages.warn(file + " lies outside the project, so the bundle of " + built.name() + " leaves it out.");
            }
        }
        for (Path file : own) {
            files.put(Bundle.SOURCES + base.relativize(file), Limits.read(file, Limits.SOURCE_FILE));
        }
        if (!Digests.sha256(requireNonNull(files.get(Bundle.SOURCES + base.relativize(module.file()))))
                .equals(built.sourceDigest())) {
            throw new BuildException(module.file() + " changed while it was being bundled. Try again.");
        }
        properties.put("source", base.relativize(module.file()).toString());
        properties.put("root", base.relativize(module.root()).toString());
        return base;
    }

    /** Keeps what is there for other platforms, provided that it was built from the files as they are now. */
    private void keepOtherPlatforms(Path base) throws IOException {
        Bundle old = Bundle.find(built.name(), List.of(new Root(directory, List.of())), null);
        if (old == null) {
            return;
        }
        SortedMap<String, String> sources = old.under("sha256/" + Bundle.SOURCES);
        // Each platform may have headers of its own; any other new file changes the build.
        boolean current = Stream.of("source", "given")
                        .allMatch(key -> Objects.equals(
                                properties.get(key), old.descriptor().getProperty(key)))
                && sources.entrySet().stream()
                        .allMatch(file ->
                                Inputs.digest(base.resolve(file.getKey())).equals(file.getValue()))
                && files.keySet().stream()
                        .allMatch(file -> file.matches(".*\\.h(pp|h)?")
                                || sources.containsKey(file.substring(Bundle.SOURCES.length())));
        Set<String> others = old.platforms();
        others.remove(platform);
        if (!current && !others.isEmpty()) {
            Messages.warn("removed the libraries of " + built.name() + " for " + String.join(", ", others)
                    + ": they were built from older sources. Bundle for those platforms again.");
        }
        if (current) {
            for (String file : old.under("sha256/").keySet()) {
                Path stored = Folders.inside(folder, file, folder);
                if (!file.startsWith(platform + "/") && Files.isRegularFile(stored)) {
                    files.putIfAbsent(file, Limits.read(stored, Limits.BINARY_FILE));
                }
            }
            old.under("setting/")
                    .forEach((key, value) -> properties.compute(
                            "setting/" + key, (_, _) -> key.startsWith(platform + "/") ? null : value));
        }
    }

    /** Replaces the module's bundle, which stays as it was if the new one cannot be written whole. */
    public void save() throws IOException {
        Path draft = directory.resolve(Folders.uniqueName(".draft-"));
        try {
            writeInto(draft.resolve("new"));
            Files.createDirectories(Folders.parent(folder));
            if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
                Files.move(folder, draft.resolve("old"));
            }
            Files.move(draft.resolve("new"), folder);
        } finally {
            Folders.delete(draft);
        }
    }

    private void writeInto(Path draft) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Folders.write(draft.resolve(file.getKey()), file.getValue());
            properties.put("sha256/" + file.getKey(), Digests.sha256(file.getValue()));
        }
        Properties descriptor = new Properties();
        descriptor.putAll(properties);
        StringWriter text = new StringWriter();
        descriptor.store(text, null);
        // Without the line that has the date.
        Folders.write(
                draft.resolve(BundleFormat.DESCRIPTOR),
                text.toString()
                        .lines()
                        .filter(line -> !line.startsWith("#"))
                        .collect(joining("\n", "", "\n"))
                        .getBytes(UTF_8));
    }
}
