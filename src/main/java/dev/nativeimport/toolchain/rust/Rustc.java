package dev.nativeimport.toolchain.rust;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.command.Command;
import dev.nativeimport.command.Words;
import dev.nativeimport.host.Host;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Key;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the Rust compiler, and records what makes it that one. */
final class Rustc {
    private static final String REMEDY =
            "Install Rust (on Debian or Ubuntu: apt install rustc), or name the compiler in RUSTC.";

    private Rustc() {}

    private static List<String> words(Job job) {
        List<String> chosen = job.config().list(Key.COMPILER);
        return chosen.stream().anyMatch(word -> word.contains("rustc"))
                ? chosen
                : job.words("RUSTC").isEmpty() ? List.of("rustc") : job.words("RUSTC");
    }

    private static Entry examined(Job job) {
        List<String> words = words(job);
        // rustup chooses a toolchain by the folder that it runs in.
        String key = Words.join(words) + "\n" + job.module().folder();
        return job.step("compiler", "rust", key, null, draft -> examine(job, draft, words));
    }

    static Compiler find(Job job) {
        Entry entry = examined(job);
        return new Compiler(
                words(job),
                Compiler.Family.RUSTC,
                entry.note("release"),
                Target.of(triple(job, entry)),
                List.of(),
                List.of(),
                entry.facts());
    }

    /** Returns the target, as rustc names it. */
    static String triple(Job job) {
        return triple(job, examined(job));
    }

    private static String triple(Job job, Entry compiler) {
        return Flags.given(job).stream()
                .filter(option -> option.name().equals("--target"))
                .map(Option::value)
                .findFirst()
                .orElse(compiler.note("host"));
    }

    /** Returns where the compiler's installation would have a program. */
    static Path tool(Job job, String name) {
        return Path.of(examined(job).note("sysroot"), "bin", name).toAbsolutePath();
    }

    private static void examine(Job job, Draft draft, List<String> words) throws IOException {
        job.recordPrograms(draft, words, REMEDY);
        Command.Result result =
                job.run(draft, Stream.concat(words.stream(), Stream.of("-vV")).toList());
        if (!result.succeeded()) {
            throw result.failure(Words.join(words) + " does not work. " + REMEDY);
        }
        result.text()
                .lines()
                .map(line -> line.split(": ", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts -> draft.note(parts[0], parts[1]));
        String sysroot = job.run(
                        draft,
                        Stream.concat(words.stream(), Stream.of("--print=sysroot"))
                                .toList())
                .text()
                .strip();
        draft.note("sysroot", sysroot);
        Path real = Path.of(sysroot, "bin", "rustc").toAbsolutePath();
        recordIfPresent(draft.inputs(), real);
        Path program = job.which(words.getFirst());
        if (program == null || !Files.exists(real) || !Files.isSameFile(program, real)) {
            recordChoice(draft.inputs(), job.module().folder());
        }
    }

    /** Records what rustup consults, for a program that only chooses the real compiler. */
    private static void recordChoice(Inputs inputs, Path start) {
        inputs.variable("RUSTUP_TOOLCHAIN");
        String home = Objects.toString(inputs.variable("RUSTUP_HOME"), Host.CURRENT.home() + "/.rustup");
        recordIfPresent(inputs, Path.of(home, "settings.toml").toAbsolutePath());
        for (Path folder = start; folder != null; folder = folder.getParent()) {
            recordIfPresent(inputs, folder.resolve("rust-toolchain"));
            recordIfPresent(inputs, folder.resolve("rust-toolchain.toml"));
        }
    }

    private static void recordIfPresent(Inputs inputs, Path file) {
        if (inputs.lookedAt(file)) {
            inputs.usedBinary(file);
        }
    }
}
