package dev.nativeimport.toolchain.c;

import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Command;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Links object files into the library of a module, and records the libraries that took part. */
public final class Link {
    // With the first three, gcc links code that changes the floating-point mode of the whole JVM.
    private static final Pattern NEVER =
            Pattern.compile("-ffast-math|-Ofast|-funsafe-math-optimizations|-s|-Wl,(-s|-S|--strip-all|--strip-debug)");
    private static final Pattern ALSO_FOR_LINKING =
            Pattern.compile("-[fmOLlB].+|-pthread|-stdlib=.*|--target=.*|--sysroot=.*|--coverage|-Wl,.*|-g.*");

    private Link() {}

    static void run(Job job, Flags flags, List<Path> objects, PkgConfig packages, List<String> extra)
            throws IOException {
        List<String> libraries = libraryArguments(job, packages);
        List<String> words = new ArrayList<>(flags.compiler.words());
        words.addAll(List.of("-shared", "-o", job.library().toString()));
        objects.forEach(object -> words.add(object.toString()));
        flags.arguments().stream()
                .filter(ALSO_FOR_LINKING.asMatchPredicate())
                .filter(word -> !word.matches("-mllvm|-fno-eliminate-unused-debug-types|-fstandalone-debug")
                        && !word.endsWith("=native"))
                .forEach(words::add);
        words.addAll(extra);
        // A missing symbol must fail here and not end the JVM; and a call must reach the module's own function, not
        // libc's.
        words.add("-Wl,-z,defs,-z,now,-Bsymbolic,-t");
        words.addAll(libraries);
        words.add("-lm");
        words.removeIf(NEVER.asMatchPredicate());
        Command.Result result = job.run(job.draft(), words);
        if (!result.succeeded()) {
            throw result.failure("cannot link " + job.module().name() + ": "
                    + advice(job, flags.compiler, libraries, result.errors()));
        }
        job.log().relay("link", result.errors());
        // With -t the linker lists what it read: a path, with an archive's member in parentheses.
        for (String line : result.text().lines().distinct().toList()) {
            Stream.of(line, line.replaceFirst("\\([^()]*\\)$", ""), line.replaceFirst(".*?\\((/.*)\\).*", "$1"))
                    .map(name -> Folders.resolve(job.module().folder(), name))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .ifPresent(job.inputs()::usedBinary);
        }
        recordLibraries(job, libraries, flags.compiler.libraryDirs());
    }

    /** Links with no libraries, which takes a fraction of the time. The result can be read, and must not be loaded. */
    static boolean sketch(Job job, Flags flags, List<Path> objects) throws IOException {
        Stream<String> options =
                Stream.of("-shared", "-nostdlib", "-o", job.library().toString());
        return job.run(
                        job.draft(),
                        Stream.of(
                                        flags.compiler.words().stream(),
                                        options,
                                        objects.stream().map(Path::toString))
                                .flatMap(words -> words)
                                .toList())
                .succeeded();
    }

    /** Returns the arguments for a compiler driver that the settings for linking ask for. */
    public static List<String> libraryArguments(Job job, PkgConfig packages) {
        List<String> words = new ArrayList<>();
        job.config().list(Key.LIBRARY_DIRS).forEach(folder -> words.add("-L" + folder));
        // A library that only `export` or `owned` needs would otherwise be dropped.
        words.add("-Wl,--push-state,--no-as-needed");
        words.addAll(job.words("LDFLAGS"));
        words.addAll(job.config().list(Key.LINK_ARGS));
        job.config()
                .list(Key.LIBRARIES)
                .forEach(name -> words.add(
                        name.contains("/")
                                ? name
                                : name.matches("lib.*\\.(a|so[.\\d]*)") ? "-l:" + name : "-l" + name));
        words.addAll(packages.linkFlags());
        words.addAll(job.words("LDLIBS"));
        words.add("-Wl,--pop-state");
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

    private static List<Path> searchPath(Job job, List<String> words, List<Path> systemDirs) {
        return Stream.of(Flags.folders(words, job.module().folder(), "-L"), job.folders("LIBRARY_PATH"), systemDirs)
                .flatMap(List::stream)
                .toList();
    }

    /** Records the files that the arguments name or find, and each place where another would be found first. */
    public static void recordLibraries(Job job, List<String> words, List<Path> systemDirs) {
        Flags.recordFiles(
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

    private static String advice(Job job, Compiler compiler, List<String> words, String diagnostics) {
        for (String name : job.config().list(Key.LIBRARIES)) {
            String word = name.contains("/") ? name : words.contains("-l:" + name) ? "-l:" + name : "-l" + name;
            if (diagnostics.contains(name)
                    && candidates(word, searchPath(job, words, compiler.libraryDirs()))
                            .noneMatch(Files::exists)) {
                return "the library " + name + " (" + job.config().origin(Key.LIBRARIES, name) + ") is not there. "
                        + (name.startsWith("lib") && !name.contains(".")
                                ? "Leave \"lib\" out of its name, install"
                                : "Install")
                        + " its development package, or add its folder to library_dirs.";
            }
        }
        return diagnostics.contains("undefined")
                ? "something is used and not defined. Define it, or add its file to sources or its library to libraries."
                : "the linker failed.";
    }
}
