package dev.nativeimport.toolchain.cc;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.command.Command;
import dev.nativeimport.command.Words;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.host.Host;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.settings.Key;
import dev.nativeimport.targets.Destination;
import dev.nativeimport.toolchain.Job;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The flags of the packages in the {@code pkg_config} setting. */
public record PkgConfig(List<String> compileFlags, List<String> linkFlags) {
    /**
     * What changes the answer. One family has a name for each variable of each package. pkgconf drops the folders that
     * the compiler's own variables list.
     */
    private static final List<String> VARIABLES = List.of(
            "PKG_CONFIG_*",
            "DESTDIR",
            "CPATH",
            "C_INCLUDE_PATH",
            "CPLUS_INCLUDE_PATH",
            "OBJC_INCLUDE_PATH",
            "LIBRARY_PATH");

    public static PkgConfig of(Job job) {
        List<String> packages = job.config().list(Key.PKG_CONFIG);
        if (packages.isEmpty()) {
            return new PkgConfig(List.of(), List.of());
        }
        List<String> program = job.words("PKG_CONFIG").isEmpty() ? usualProgram(job) : job.words("PKG_CONFIG");
        // Relative paths start in the module's folder.
        String key = Words.join(program) + "\n" + Words.join(packages) + "\n"
                + job.module().folder();
        Entry entry = job.step("packages", key, null, draft -> {
            draft.settle();
            VARIABLES.forEach(name -> draft.inputs().observe(Fact.Kind.VARIABLE, name));
            job.recordPrograms(
                    draft,
                    program,
                    "Install it (on Debian or Ubuntu: apt install pkg-config), or use the settings libraries and include_dirs.");
            draft.note("cflags", ask(job, draft, program, "--cflags", packages));
            draft.note("libs", ask(job, draft, program, "--libs", packages));
            new Descriptions(job, draft, program).record(packages);
        });
        // As system headers, a package's macros do not become constants of the module, nor its warnings ours.
        List<String> compileFlags = Words.split(entry.note("cflags"), "pkg-config").stream()
                .flatMap(flag -> flag.startsWith("-I") && Folders.isAbsolute(flag.substring(2))
                        ? Stream.of("-isystem", flag.substring(2))
                        : Stream.of(flag))
                .toList();
        return new PkgConfig(compileFlags, Words.split(entry.note("libs"), "pkg-config"));
    }

    /** This machine's packages are of no use for another platform. */
    private static List<String> usualProgram(Job job) {
        if (!(job.destination() instanceof Destination wanted)
                || wanted.platform().equals(Host.CURRENT.platform())
                || !job.variable("PKG_CONFIG_LIBDIR").isEmpty()) {
            return List.of("pkg-config");
        }
        String cross = wanted.triple() + "-pkg-config";
        if (job.which(cross) == null) {
            throw new ConfigException(job.module().name() + " has pkg_config, and this machine's packages are not for "
                    + wanted.platform() + ". Install " + cross
                    + ", or set PKG_CONFIG_LIBDIR under env in a rule for that os.");
        }
        return List.of(cross);
    }

    /** Records the files that pkg-config reads, and the places where it would prefer one. */
    private record Descriptions(Job job, Draft draft, List<String> program) {
        /** A package, and any version that is asked of it. */
        private static final Pattern REQUIREMENT = Pattern.compile("([^\\s,<>=!]+)(?:\\s*[<>=!]+\\s*[^\\s,]+)?");

        void record(List<String> packages) throws IOException {
            recordWrapped();
            Set<Path> folders = searchPath();
            Set<String> names = withRequired(packages);
            for (String name : names) {
                // A wrapper may search where no variable of ours says.
                for (Path file : places(name)) {
                    folders.add(Folders.parent(file));
                    recordIfPresent(file);
                }
            }
            for (String name : names) {
                boolean found = name.endsWith(".pc") && recordIfPresent(resolve(name));
                for (Path folder : folders) {
                    found |= recordIfPresent(folder.resolve(name + "-uninstalled.pc"));
                    found |= recordIfPresent(folder.resolve(name + ".pc"));
                }
                // pkgconf then reads every file, for one that provides the name.
                for (Path folder : found ? Set.<Path>of() : folders) {
                    draft.inputs().glob(Glob.under(folder, "*.pc")).forEach(draft.inputs()::used);
                }
            }
        }

        /** Records a wrapper's script, if that is an argument, and the programs that a wrapper is likely to run. */
        private void recordWrapped() {
            program.stream()
                    .skip(1)
                    .map(this::resolve)
                    .filter(Files::isRegularFile)
                    .forEach(draft.inputs()::used);
            for (String usual : List.of("pkg-config", "pkgconf")) {
                Path found = Host.CURRENT.which(usual, System.getenv("PATH"));
                if (found != null) {
                    draft.inputs().usedBinary(found);
                }
            }
        }

        private Set<Path> searchPath() throws IOException {
            Set<Path> folders = new LinkedHashSet<>(job.folders("PKG_CONFIG_PATH"));
            String others = job.variable("PKG_CONFIG_LIBDIR")
                    + File.pathSeparator
                    + answer(List.of("--variable=pc_path", "pkg-config"));
            Stream.of(others.split(File.pathSeparator, -1))
                    .filter(folder -> !folder.isEmpty())
                    .map(this::resolve)
                    .forEach(folders::add);
            return folders;
        }

        private Set<String> withRequired(List<String> packages) throws IOException {
            Set<String> names = new LinkedHashSet<>();
            for (Deque<String> pending = new ArrayDeque<>(names(String.join(" ", packages))); !pending.isEmpty(); ) {
                String name = pending.remove();
                if (names.add(name)) {
                    pending.addAll(names(answer(List.of("--print-requires", "--print-requires-private", name))));
                }
            }
            return names;
        }

        private static List<String> names(String requirements) {
            return REQUIREMENT
                    .matcher(requirements)
                    .results()
                    .map(match -> match.group(1))
                    .filter(name -> !name.startsWith("-"))
                    .toList();
        }

        /** Only pkgconf has {@code --path}. */
        private List<Path> places(String name) throws IOException {
            String files = answer(List.of("--path", name));
            if (!files.isEmpty()) {
                return files.lines().map(this::resolve).toList();
            }
            String folder = answer(List.of("--variable=pcfiledir", name));
            return folder.isEmpty() ? List.of() : List.of(resolve(folder).resolve(name + ".pc"));
        }

        private boolean recordIfPresent(Path file) {
            boolean present = draft.inputs().lookedAt(file);
            if (present) {
                draft.inputs().used(file);
            }
            return present;
        }

        private Path resolve(String path) {
            return Folders.resolve(job.module().folder(), path);
        }

        /** Returns nothing for a question that fails: a private requirement need not be installed. */
        private String answer(List<String> question) throws IOException {
            Command.Result result = job.run(
                    draft, Stream.concat(program.stream(), question.stream()).toList());
            return result.succeeded() ? result.text().strip() : "";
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
