package dev.nativeimport.toolchain.rust;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.command.Command;
import dev.nativeimport.command.Words;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Runs Cargo on one manifest of ours, with the module's own rustc and flags. */
final class Cargo {
    private static final String REMEDY = "The setting crates needs Cargo. Install the one that goes with your rustc"
            + " (on Debian or Ubuntu: apt install cargo), or name it in CARGO.";
    private static final Pattern NO_NETWORK =
            Pattern.compile("(?i)offline|network|failed to (download|fetch|update)|unable to update registry");

    private final Job job;
    private final Draft draft;
    private final Flags flags;
    private final List<String> program;
    private final Path manifest;
    private final Map<String, String> variables = new HashMap<>();
    private boolean offline;

    Cargo(Job job, Draft draft, Flags flags, Path manifest, Path buildFolder) {
        this.job = job;
        this.draft = draft;
        this.flags = flags;
        this.manifest = manifest;
        this.program = program(job);
        job.recordPrograms(draft, program, REMEDY);
        // Cargo runs rustc in the folders of crates, where rustup might choose another.
        Path rustc = Rustc.tool(job, "rustc");
        variables.put(
                "RUSTC",
                Files.exists(rustc) ? rustc.toString() : flags.compiler.words().getFirst());
        variables.put("CARGO_ENCODED_RUSTFLAGS", String.join("\u001f", flags.forDependencies(home(job))));
        variables.put("CARGO_TARGET_DIR", buildFolder.toString());
        variables.put("CARGO_BUILD_BUILD_DIR", buildFolder.toString());
        variables.put("CARGO_INCREMENTAL", "0");
        variables.put("CARGO_TERM_COLOR", "never");
        variables.put("CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS", "fallback");
        recordConfiguration();
    }

    /** Prefers the one beside the real rustc, since a later Cargo passes options that an earlier rustc refuses. */
    static List<String> program(Job job) {
        Path beside = Rustc.tool(job, "cargo");
        return !job.words("CARGO").isEmpty()
                ? job.words("CARGO")
                : List.of(Files.isExecutable(beside) ? beside.toString() : "cargo");
    }

    /** Returns where Cargo keeps its settings and what it has downloaded. */
    static Path home(Job job) {
        String chosen = job.variable("CARGO_HOME");
        return chosen.isEmpty()
                ? Path.of(Host.CURRENT.home(), ".cargo")
                : Folders.resolve(job.module().folder(), chosen);
    }

    private void recordConfiguration() {
        draft.inputs().variable("CARGO_PROFILE_*");
        List<Path> folders = new ArrayList<>(List.of(home(job)));
        for (Path folder = job.module().folder(); folder != null; folder = folder.getParent()) {
            folders.add(folder.resolve(".cargo"));
        }
        folders.stream()
                .flatMap(folder -> List.of(folder.resolve("config"), folder.resolve("config.toml")).stream())
                .filter(draft.inputs()::lookedAt)
                .forEach(draft.inputs()::used);
    }

    /** Chooses the versions that the lock file lacks, fetches them, and describes all packages. */
    Json resolve() throws IOException {
        String[] words = {"metadata", "--format-version=1", "--filter-platform", Rustc.triple(job)};
        Command.Result online = run(words);
        if (online.succeeded()) {
            return Json.parse(online.text());
        }
        if (online.errors().contains("failed to run `rustc`")) {
            throw failure(online, "cannot build", versions());
        }
        if (online.errors().contains("failed to parse lock file")) {
            throw online.failure(job.module().pins() + ": Cargo cannot read it. Delete it, and run: nativeimport pin "
                    + job.module().name());
        }
        boolean noNetwork = NO_NETWORK.matcher(online.errors()).find();
        offline = true;
        if (noNetwork && run(words) instanceof Command.Result downloaded && downloaded.succeeded()) {
            return Json.parse(downloaded.text());
        }
        throw failure(
                online,
                "cannot find",
                noNetwork
                        ? "Those that were never downloaded need the registry, and it cannot be reached. Go online, or check Cargo's settings"
                        : "Check their names, versions, features and paths");
    }

    void forget(String packageId) throws IOException {
        Command.Result result = run("clean", "--release", "--target", Rustc.triple(job), "--package", packageId);
        if (!result.succeeded()) {
            throw failure(result, "cannot clean", "Run nativeimport clean");
        }
    }

    /** Returns Cargo's report on each thing that was built, or was fresh. */
    List<Json> build() throws IOException {
        // With a target, our flags do not reach build scripts and macros.
        Command.Result result =
                run("build", "--release", "--target", Rustc.triple(job), "--message-format=json-render-diagnostics");
        if (!result.succeeded()) {
            throw failure(result, "cannot build", versions());
        }
        job.log().relay("crates", result.errors());
        return result.text()
                .lines()
                .filter(line -> line.startsWith("{\"reason\":"))
                .map(Json::parse)
                .toList();
    }

    private String versions() {
        return Words.join(program) + " ran rustc " + flags.compiler.version()
                + ", which must be as new as they and Cargo need";
    }

    private Command.Result run(String... arguments) throws IOException {
        List<String> words = new ArrayList<>(program);
        words.addAll(List.of(arguments));
        words.addAll(List.of("--quiet", "--manifest-path", manifest.toString()));
        if (offline) {
            words.add("--offline");
        }
        return job.run(draft, words, variables);
    }

    private BuildException failure(Command.Result result, String what, String advice) {
        return result.failure(job.config().effective(Key.CRATES).getLast().origin() + ": " + what + " the crates of "
                + job.module().name() + ". " + advice + ":");
    }
}
