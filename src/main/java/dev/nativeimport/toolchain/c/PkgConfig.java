package dev.nativeimport.toolchain.c;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Command;
import dev.nativeimport.host.Words;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The flags of the packages in the {@code pkg_config} setting. */
public record PkgConfig(List<String> compileFlags, List<String> linkFlags) {
    public static PkgConfig of(Job job) {
        List<String> packages = job.config().list(Key.PKG_CONFIG);
        if (packages.isEmpty()) {
            return new PkgConfig(List.of(), List.of());
        }
        List<String> program = job.words("PKG_CONFIG").isEmpty() ? List.of("pkg-config") : job.words("PKG_CONFIG");
        Entry entry = job.step("packages", Words.join(program) + "\n" + Words.join(packages), null, draft -> {
            Compiler.recordPrograms(
                    program,
                    job.environment(),
                    draft.inputs(),
                    "Install it (on Debian or Ubuntu: apt install pkg-config), or use the settings libraries and include_dirs.");
            draft.note("cflags", ask(job, draft, program, "--cflags", packages));
            draft.note("libs", ask(job, draft, program, "--libs", packages));
            recordDescriptions(job, draft, program, packages);
        });
        // As system headers, a package's macros do not become constants of the module, nor its warnings ours.
        List<String> compileFlags = Words.split(entry.note("cflags"), "pkg-config").stream()
                .flatMap(flag -> flag.startsWith("-I/") ? Stream.of("-isystem", flag.substring(2)) : Stream.of(flag))
                .toList();
        return new PkgConfig(compileFlags, Words.split(entry.note("libs"), "pkg-config"));
    }

    /** Records the {@code .pc} file of each package and of all that it requires, and each place searched before it. */
    private static void recordDescriptions(Job job, Draft draft, List<String> program, List<String> packages)
            throws IOException {
        Stream.of("PKG_CONFIG_LIBDIR", "PKG_CONFIG_SYSROOT_DIR").forEach(draft.inputs()::variable);
        List<Path> folders = new ArrayList<>(job.folders("PKG_CONFIG_PATH"));
        folders.addAll(job.folders("PKG_CONFIG_LIBDIR"));
        Stream.of(ask(job, draft, program, "--variable=pc_path", List.of("pkg-config"))
                        .split(":", -1))
                .filter(path -> path.startsWith("/"))
                .map(Path::of)
                .forEach(folders::add);
        Set<String> seen = new HashSet<>();
        for (Deque<String> pending = new ArrayDeque<>(packages); !pending.isEmpty(); ) {
            for (String name : pending.remove().split("[\\s,]+", -1)) {
                if (name.matches("[^<>=!\\d$].*") && seen.add(name)) {
                    Stream<Path> places = name.endsWith(".pc")
                            ? Stream.of(job.module().folder().resolve(name))
                            : folders.stream().map(folder -> folder.resolve(name + ".pc"));
                    places.filter(draft.inputs()::lookedAt).findFirst().ifPresent(file -> {
                        draft.inputs().used(file);
                        TextFile.decode(draft.inputs().read(file, Limits.SETTINGS_FILE))
                                .lines()
                                .filter(line -> line.startsWith("Requires"))
                                .forEach(line -> pending.add(line.substring(line.indexOf(':') + 1)));
                    });
                }
            }
        }
    }

    private static String ask(Job job, Draft draft, List<String> program, String question, List<String> packages)
            throws IOException {
        Command.Result result = job.run(
                draft,
                Stream.of(program, List.of(question), packages)
                        .flatMap(List::stream)
                        .toList());
        if (!result.succeeded()) {
            String name = packages.stream()
                    .filter(known -> result.errors().contains(known.split(" ", -1)[0]))
                    .findFirst()
                    .orElse(packages.getFirst());
            throw result.failure(job.config().origin(Key.PKG_CONFIG, name) + ": pkg-config cannot provide the package "
                    + name + ". Install its development files, or add the folder of its .pc file to PKG_CONFIG_PATH.");
        }
        return result.text().strip();
    }
}
