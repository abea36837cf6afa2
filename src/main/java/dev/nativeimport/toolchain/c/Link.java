package dev.nativeimport.toolchain.c;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.command.Command;
import dev.nativeimport.files.Folders;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Links object files into the library of a module, and records the libraries that took part. */
public final class Link {
    /** With these, gcc links code that changes the floating-point mode of the whole JVM. */
    private static final Pattern NEVER = Pattern.compile("-ffast-math|-Ofast|-funsafe-math-optimizations");

    private static final Pattern ALSO_FOR_LINKING = Pattern.compile(
            "-[fmOLlB].+|-pthread|-stdlib=.*|--target=.*|--sysroot=.*|--ld-path=.*|--coverage|-Wl,.*|-g.*");
    private static final Pattern ONLY_FOR_COMPILING =
            Pattern.compile("-fno-eliminate-unused-debug-types|-fstandalone-debug|.*=native");

    private static final Pattern SANITIZER = Pattern.compile("__(ub|a|t|m)san_");
    private static final Pattern ABOUT_GLUE = Pattern.compile("nativeimport_address_|nativeimport-glue-");

    private final Job job;
    private final Flags flags;
    private final List<String> options = new ArrayList<>();
    private final List<String> libraries;
    private final LinkerProgram linker;
    private final Path rule;

    Link(Job job, Flags flags, PkgConfig packages, List<String> extra) {
        this.job = job;
        this.flags = flags;
        this.libraries = libraryArguments(job, packages);
        this.rule = job.draft().scratch().resolve("link.d");
        for (Iterator<String> words = flags.arguments().iterator(); words.hasNext(); ) {
            String word = words.next();
            if (UserFlags.TAKES_A_VALUE.matcher(word).matches() && words.hasNext()) {
                String value = words.next();
                options.addAll(word.equals("-Xlinker") ? List.of(word, value) : List.of());
            } else if (ALSO_FOR_LINKING.matcher(word).matches()
                    && !ONLY_FOR_COMPILING.matcher(word).matches()) {
                options.add(word);
            }
        }
        options.addAll(extra);
        // A call must reach the module's own function, not libc's.
        options.add("-Wl,-z,now,-Bsymbolic");
        options.addAll(libraries);
        options.add("-lm");
        options.removeIf(NEVER.asMatchPredicate());
        this.linker = LinkerProgram.of(job, flags.compiler.words(), options);
    }

    /** Writes the job's library. A missing symbol must fail here, and not end the JVM. */
    void library(List<Path> objects) throws IOException {
        Command.Result result = run(objects, List.of("-Wl,-z,defs"), options);
        if (!result.succeeded()) {
            throw result.failure("cannot link " + job.module().name() + ": " + advice(result.errors()));
        }
        // The C library has the linker warn of old functions, also where only our glue takes their addresses.
        job.log()
                .relay(
                        "link",
                        result.errors()
                                .lines()
                                .filter(line -> !ABOUT_GLUE.matcher(line).find())
                                .map(line -> line + "\n")
                                .collect(joining()));
        linker.record(job, rule, result.text(), searchPath(job, libraries, List.of()));
        recordLibraries(job, libraries, flags.compiler.libraryDirs());
    }

    /** Writes a library in which symbols may be missing, and returns the files that were read; or none if it fails. */
    List<Path> leniently(List<Path> objects) throws IOException {
        Command.Result result = run(objects, List.of(), options);
        return result.succeeded() ? linker.filesRead(job, rule, result.text()) : List.of();
    }

    /** Links with no libraries, which takes a fraction of the time. The result can be read, and must not be loaded. */
    boolean sketch(List<Path> objects) throws IOException {
        return run(
                        objects,
                        List.of("-nodefaultlibs"),
                        options.stream()
                                .filter(word -> word.matches("-flto.*|-fuse-ld=.*|--ld-path=.*|-g.*"))
                                .toList())
                .succeeded();
    }

    private Command.Result run(List<Path> objects, List<String> first, List<String> last) throws IOException {
        List<String> words = new ArrayList<>(flags.compiler.words());
        words.addAll(List.of("-shared", "-o", job.library().toString()));
        objects.forEach(object -> words.add(object.toString()));
        Stream.of(linker.listing(rule), first, last).forEach(words::addAll);
        return job.run(job.draft(), words);
    }

    /** Returns the arguments for a compiler driver that the settings for linking ask for. */
    public static List<String> libraryArguments(Job job, PkgConfig packages) {
        List<String> given = new ArrayList<>();
        // The older kind of run path also serves the libraries that the linked ones need.
        given.add("-Wl,--disable-new-dtags");
        job.config().list(Key.LIBRARY_DIRS).forEach(folder -> given.add("-L" + folder));
        // A library that only `export` or `owned` needs would otherwise be dropped.
        given.add("-Wl,--push-state,--no-as-needed");
        given.addAll(job.words("LDFLAGS"));
        given.addAll(job.config().list(Key.LINK_ARGS));
        job.config()
                .list(Key.LIBRARIES)
                .forEach(name -> given.add(
                        Folders.hasFolder(name)
                                ? name
                                : name.matches("lib.*\\.(a|so[.\\d]*)") ? "-l:" + name : "-l" + name));
        given.addAll(packages.linkFlags());
        given.addAll(job.words("LDLIBS"));
        given.add("-Wl,--pop-state");
        List<String> words = UserFlags.vet(job, given);
        if (!job.shipping()) {
            // The loader must find each library where the linker did.
            Stream<Path> beside = words.stream()
                    .filter(word -> word.matches("/.*\\.so[.\\d]*"))
                    .map(word -> Folders.parent(Path.of(word)));
            Stream.concat(searchPath(job, words, List.of()).stream(), beside)
                    .distinct()
                    .toList()
                    .forEach(folder -> words.addAll(List.of("-Xlinker", "-rpath", "-Xlinker", folder.toString())));
        }
        return words;
    }

    /** Returns the folders in which the linker seeks libraries under some arguments, in order. */
    public static List<Path> searchPath(Job job, List<String> words, List<Path> systemDirs) {
        return Stream.of(
                        Flags.folders(words, job.module().folder(), "-L"),
                        job.folders("LIBRARY_PATH"),
                        systemDirs,
                        Flags.folders(
                                Spellings.handedOn(words, "-Wl,"), job.module().folder(), "-L"))
                .flatMap(List::stream)
                .toList();
    }

    /** Records the files that the arguments name or find, and each place where another would be found first. */
    public static void recordLibraries(Job job, List<String> words, List<Path> systemDirs) {
        NamedFiles.record(
                words.stream()
                        .filter(word -> !word.matches("/.*\\.(a|so[.\\d]*)"))
                        .toList(),
                job.module().folder(),
                job.inputs());
        for (String word : words) {
            if (word.startsWith("-l") || word.matches("/.*\\.(a|so[.\\d]*)")) {
                candidates(word, searchPath(job, words, systemDirs))
                        .filter(job.inputs()::lookedAt)
                        .findFirst()
                        .ifPresent(job.inputs()::usedBinary);
            }
        }
    }

    private static Stream<Path> candidates(String word, List<Path> searchPath) {
        if (!word.startsWith("-l")) {
            return Stream.of(Path.of(word));
        }
        List<String> names = word.startsWith("-l:")
                ? List.of(word.substring(3))
                : List.of("lib" + word.substring(2) + ".so", "lib" + word.substring(2) + ".a");
        return searchPath.stream().flatMap(folder -> names.stream().map(folder::resolve));
    }

    private String advice(String diagnostics) {
        for (String name : job.config().list(Key.LIBRARIES)) {
            String word =
                    Folders.hasFolder(name) ? name : libraries.contains("-l:" + name) ? "-l:" + name : "-l" + name;
            if (diagnostics.contains(name)
                    && candidates(word, searchPath(job, libraries, flags.compiler.libraryDirs()))
                            .noneMatch(Files::exists)) {
                return "the library " + name + " (" + job.config().origin(Key.LIBRARIES, name) + ") is not there. "
                        + (name.startsWith("lib") && !name.contains(".")
                                ? "Leave \"lib\" out of its name, install"
                                : "Install")
                        + " its development package, or add its folder to library_dirs.";
            }
        }
        for (String option : options) {
            if (option.startsWith("-fsanitize=")
                    && SANITIZER.matcher(diagnostics).find()) {
                return option
                        + " needs a runtime that this compiler does not link into a library. Take the flag out, or use gcc.";
            }
        }
        return diagnostics.contains("undefined")
                ? "something is used and not defined. Define it, or add its file to sources or its library to libraries."
                : "the linker failed.";
    }
}
