package dev.nativeimport.toolchain.cc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.command.Command;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Threads;
import dev.nativeimport.objectfile.ObjectFile;
import dev.nativeimport.settings.Key;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Links object files into the library of a module, and records the libraries that took part. */
public final class Link {
    /** With these, gcc links code that changes the floating-point mode of the whole JVM. */
    private static final Pattern NEVER = Pattern.compile("-ffast-math|-Ofast|-funsafe-math-optimizations");

    private static final Pattern ALSO_FOR_LINKING = Pattern.compile(
            "-[fFmOLlB].+|-pthread|-stdlib=.*|--target=.*|--sysroot=.*|--ld-path=.*|--coverage|-Wl,.*|-g.*");
    private static final Pattern ONLY_FOR_COMPILING =
            Pattern.compile("-fno-eliminate-unused-debug-types|-fstandalone-debug|.*=native");

    private static final Pattern SANITIZER = Pattern.compile("__(ub|a|t|m)san_");
    private static final Pattern ABOUT_GLUE = Pattern.compile("nativeimport_address_|" + SourceUnit.GLUE_PREFIX);

    private final Job job;
    private final Flags flags;
    private final List<String> options = new ArrayList<>();
    private final Target target;
    private final Libraries libraries;
    private final LinkerProgram linker;
    private final Path rule;

    Link(Job job, Flags flags, PkgConfig packages, List<String> extra) {
        this.job = job;
        this.flags = flags;
        this.target = flags.compiler.target();
        List<String> linked = Libraries.arguments(job, target, packages);
        this.libraries = new Libraries(job, target, linked, flags.compiler.libraryDirs());
        this.rule = job.draft().scratch().resolve("link.d");
        for (Iterator<String> words = flags.arguments().iterator(); words.hasNext(); ) {
            String word = words.next();
            if (UserFlags.TAKES_A_VALUE.matcher(word).matches() && words.hasNext()) {
                String value = words.next();
                options.addAll(
                        word.matches("-Xlinker|-(weak_)?framework|-isysroot|-arch") ? List.of(word, value) : List.of());
            } else if (ALSO_FOR_LINKING.matcher(word).matches()
                    && !ONLY_FOR_COMPILING.matcher(word).matches()) {
                options.add(word);
            }
        }
        options.addAll(extra);
        String fileName = job.library(target).getFileName().toString();
        Stream.of(
                        target.linker().bindingToItself(),
                        target.linker().naming(fileName, job.isForABundle()),
                        linked,
                        target.usualLibraries(flags.compiler.isClang() && options.contains("-fopenmp")))
                .forEach(options::addAll);
        if (target.zig()) {
            // zig builds its runtime libraries for each level, which takes minutes.
            options.add("-O2");
        }
        options.removeIf(NEVER.asMatchPredicate());
        this.linker = LinkerProgram.of(job, target, flags.compiler.words(), options);
    }

    /** Writes the job's library. */
    public void library(List<Path> objects) throws IOException {
        Command.Result result = run(objects, target.linker().refusingUndefined(), options);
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
        libraries.record(linker.filesRead(job, rule, result.text()));
    }

    /** Writes a library in which symbols may be missing, and returns the files that were read; or none if it fails. */
    public List<Path> leniently(List<Path> objects) throws IOException {
        if (!target.linker().allowsUndefined()) {
            return List.of();
        }
        Command.Result result = run(objects, List.of(), options);
        return result.succeeded() ? linker.filesRead(job, rule, result.text()) : List.of();
    }

    /** Links with no libraries, which takes a fraction of the time. The result can be read, and must not be loaded. */
    public boolean sketch(List<Path> objects) throws IOException {
        return target.linker().allowsUndefined()
                && run(
                                objects,
                                List.of("-nodefaultlibs"),
                                options.stream()
                                        .filter(word -> word.matches("-flto.*|-fuse-ld=.*|--ld-path=.*|-g.*"))
                                        .toList())
                        .succeeded();
    }

    private Command.Result run(List<Path> objects, List<String> first, List<String> last) throws IOException {
        List<String> words = new ArrayList<>(flags.compiler.words());
        // Some linkers write other files beside the library.
        Path written = job.draft().scratch().resolve(job.library(target).getFileName());
        words.addAll(List.of("-shared", "-o", written.toString()));
        Stream.of(inputs(objects), linker.listing(rule), first, last).forEach(words::addAll);
        Command.Result result = job.run(job.draft(), words);
        if (result.succeeded() && Files.exists(written)) {
            ObjectFile.forgetTimes(written);
            Folders.rename(written, job.library(target));
        }
        return result;
    }

    /** Returns the words that name the objects, and what is to be exported from them. */
    private List<String> inputs(List<Path> objects) throws IOException {
        List<String> words =
                new ArrayList<>(objects.stream().map(Path::toString).toList());
        if (target.linker().exporting(() -> offered(objects)) instanceof String list) {
            words.add(Files.writeString(job.draft().scratch().resolve("exports.def"), list)
                    .toString());
        }
        if (String.join(" ", words).length() < Host.CURRENT.longestCommand() / 2) {
            return words;
        }
        String lines = words.stream()
                .map(word -> '"' + word.replace("\\", "\\\\").replace("\"", "\\\"") + "\"\n")
                .collect(joining());
        // Before version 13, gcc reads such a file in the system's encoding.
        Charset encoding = flags.compiler.isClang() || flags.compiler.majorVersion() >= 13
                ? UTF_8
                : Charset.forName(System.getProperty("native.encoding"));
        return List.of("@" + Files.write(job.draft().scratch().resolve("objects.txt"), lines.getBytes(encoding)));
    }

    /** Templates and inline functions are weak, and are never bound. */
    private static List<String> offered(List<Path> objects) {
        Set<String> names = new TreeSet<>();
        for (Path object : objects) {
            try {
                ObjectFile.read(object).offered().stream()
                        .filter(symbol -> !(symbol.weak() && symbol.name().startsWith("_Z")))
                        .forEach(symbol -> names.add(symbol.name()));
            } catch (IOException e) {
                throw Threads.rethrow(e);
            }
        }
        return List.copyOf(names);
    }

    private String advice(String diagnostics) {
        for (String name : job.config().list(Key.LIBRARIES)) {
            if (diagnostics.contains(name) && !libraries.has(name)) {
                String missing =
                        "the library " + name + " (" + job.config().origin(Key.LIBRARIES, name) + ") is not there. ";
                if (!target.platform().equals(Host.CURRENT.platform()) || (target.zig() && job.isForABundle())) {
                    return missing
                            + "This machine's libraries are not searched for this target: add a folder with one for "
                            + target.platform() + " to library_dirs, or list the library's files under sources.";
                }
                return missing
                        + (name.startsWith("lib") && !name.contains(".")
                                ? "Leave \"lib\" out of its name, install"
                                : "Install")
                        + " its development package, or add its folder to library_dirs.";
            }
        }
        for (String option : options) {
            if (option.startsWith("-fsanitize=")
                    && SANITIZER.matcher(diagnostics).find()) {
                return option + " needs a runtime that this compiler does not link into a library by itself."
                        + " Take the flag out, and use the setting sanitize.";
            }
        }

        return diagnostics.toLowerCase(Locale.ROOT).contains("undefined")
                ? "something is used and not defined. Define it, or add its file to sources or its library to libraries."
                : "the linker failed.";
    }
}
