package dev.nativeimport.toolchain.rust;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.ToolFolder;
import dev.nativeimport.command.Words;
import dev.nativeimport.files.Digests;
import dev.nativeimport.host.Host;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.TomlText;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The crates of the setting {@code crates}. Cargo builds them for an empty package, in a folder that all modules share,
 * and a step keeps copies. The module itself is compiled by rustc alone, as one without crates is.
 *
 * @param options what tells rustc of them
 * @param files the sources of those that are given by a path
 */
record Dependencies(List<String> options, List<Path> files) {
    private static final String PACKAGE = "nativeimport-crates";
    private static final String LOCK = "Cargo.lock";
    private static final String FILES_NOTE = "files";
    private static final Pattern LOCKED = Pattern.compile("(?m)^name = \"(.*)\"\\s+version = \"(.*)\"");

    static Dependencies build(Job job, Flags flags) throws IOException {
        if (job.config().table(Key.CRATES).isEmpty()) {
            return new Dependencies(List.of(), List.of());
        }
        String manifest = manifest(job, flags);
        String pins = job.inputs().textIfPresent(job.module().pins());
        String compiling = Words.join(flags.compiler.words()) + " " + flags.compiler.version() + "\n"
                + Words.join(flags.forDependencies(Cargo.home(job))) + "\n"
                + (flags.tunesForThisCpu() ? Host.CURRENT.cpu() : "");
        String key = String.join(
                "\n",
                job.module().folder().toString(),
                Words.join(Cargo.program(job)),
                manifest,
                pins == null ? "" : Digests.sha256(pins),
                compiling);
        Entry entry = job.step("crates", key, null, draft -> {
            try (ToolFolder shared = ToolFolder.enter(draft.cache(), "cargo")) {
                Path folder = writePackage(job, shared, manifest, pins);
                make(job, draft, flags, folder, shared.room("build-" + Digests.shortHash(compiling)));
            }
        });
        Files.copy(entry.file(LOCK), job.draft().output().resolve(Job.PINS));
        warnOfUnpinned(job, pins, new String(entry.bytes(LOCK), UTF_8));
        return new Dependencies(
                Harvest.options(entry),
                entry.note(FILES_NOTE).lines().map(Path::of).toList());
    }

    /** Debug info would show the functions that a crate exports, and only the module's own are to be bound. */
    private static String manifest(Job job, Flags flags) {
        String crates = job.config().table(Key.CRATES).entrySet().stream()
                .map(crate -> TomlText.of(crate.getKey()) + " = " + TomlText.of(crate.getValue()))
                .collect(joining("\n"));
        return """
                [package]
                name = "%s"
                version = "0.0.0"
                edition = "2021"
                [lib]
                path = "empty.rs"
                [workspace]
                [profile.release]
                opt-level = %d
                debug = false
                debug-assertions = %s
                [dependencies]
                %s
                """.formatted(PACKAGE, flags.level(), flags.level() == 0, crates);
    }

    /** The lock file of an earlier build stays, so that versions hold and the registry is not asked again. */
    private static Path writePackage(Job job, ToolFolder shared, String manifest, @Nullable String pins)
            throws IOException {
        Path folder = shared.room("package-" + Digests.shortHash(job.config().table(Key.CRATES) + "\n" + pins));
        Files.writeString(folder.resolve("Cargo.toml"), manifest);
        Files.writeString(folder.resolve("empty.rs"), "");
        if (pins != null) {
            Files.writeString(folder.resolve(LOCK), pins);
        } else if (job.config().flag(Key.FORCE)) {
            Files.deleteIfExists(folder.resolve(LOCK));
        }
        return folder;
    }

    private static void make(Job job, Draft draft, Flags flags, Path folder, Path buildFolder) throws IOException {
        Cargo cargo = new Cargo(job, draft, flags, folder.resolve("Cargo.toml"), buildFolder);
        Json metadata = cargo.resolve();
        String root = metadata.get("resolve").text("root");
        List<PathCrate> local = metadata.list("packages").stream()
                .filter(each ->
                        each.text("source").equals("null") && !each.text("id").equals(root))
                .map(each -> new PathCrate(each, buildFolder))
                .toList();
        for (PathCrate crate : local) {
            if (crate.takeIfChanged() || job.config().flag(Key.FORCE)) {
                cargo.forget(crate.spec());
            }
        }
        List<Json> reports = cargo.build();
        List<Path> files = new ArrayList<>();
        for (PathCrate crate : local) {
            files.addAll(crate.record(draft.inputs(), reports));
        }
        new Harvest(draft, buildFolder, Rustc.triple(job)).gather(metadata, reports);
        Files.copy(folder.resolve(LOCK), draft.output().resolve(LOCK));
        draft.note(FILES_NOTE, files.stream().distinct().map(Path::toString).collect(joining("\n")));
    }

    private static void warnOfUnpinned(Job job, @Nullable String pins, String lock) {
        if (pins == null) {
            return;
        }
        Set<String> unpinned = versions(lock);
        unpinned.removeAll(versions(pins));
        if (!unpinned.isEmpty()) {
            job.log()
                    .warn(job.module().pins() + " does not pin " + String.join(", ", unpinned)
                            + ". Run: nativeimport pin " + job.module().name());
        }
    }

    private static Set<String> versions(String lock) {
        Set<String> versions = new TreeSet<>();
        LOCKED.matcher(lock)
                .results()
                .filter(match -> !match.group(1).equals(PACKAGE))
                .forEach(match -> versions.add(match.group(1) + " " + match.group(2)));
        return versions;
    }
}
