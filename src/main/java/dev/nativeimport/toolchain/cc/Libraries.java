package dev.nativeimport.toolchain.cc;

import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Key;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.Job;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The libraries that the arguments of a link name, and where the linker seeks them. */
public final class Libraries {
    private final Job job;
    private final Target target;
    private final List<String> words;
    private final List<Path> systemDirs;

    public Libraries(Job job, Target target, List<String> words, List<Path> systemDirs) {
        this.job = job;
        this.target = target;
        this.words = words;
        this.systemDirs = systemDirs;
    }

    /** Returns the arguments for a compiler driver that the settings for linking ask for. */
    public static List<String> arguments(Job job, Target target, PkgConfig packages) {
        List<String> given = new ArrayList<>(job.words("LDFLAGS"));
        given.addAll(job.config().list(Key.LINK_ARGS));
        job.config().list(Key.LIBRARIES).forEach(name -> given.add(argument(job, name, target)));
        job.config()
                .list(Key.FRAMEWORKS)
                .forEach(name -> given.addAll(target.linker().framework(name)));
        given.addAll(packages.linkFlags());
        given.addAll(job.words("LDLIBS"));
        job.packageFolders(target, "lib").forEach(folder -> given.add("-L" + folder));
        // A library that only `export` or `owned` needs would otherwise be dropped.
        List<String> words = UserFlags.vet(
                job, target, target.linker().linkingAll(job.config().list(Key.LIBRARY_DIRS), given));
        if (!job.isForABundle()) {
            // The loader must find each library where the linker did.
            Stream<Path> beside = words.stream()
                    .filter(word -> Folders.isAbsolute(word) && target.isSharedLibrary(word))
                    .map(word -> Folders.parent(Path.of(word)));
            Stream.concat(new Libraries(job, target, words, List.of()).searchPath(List.of()).stream(), beside)
                    .distinct()
                    .toList()
                    .forEach(folder -> words.addAll(target.linker().runPath(folder)));
        }
        return words;
    }

    /** An entry of the setting {@code libraries} is a path, a file's name or a library's. */
    private static String argument(Job job, String library, Target target) {
        if (Folders.hasFolder(library)) {
            return library;
        }
        if (!target.isLibrary(library)) {
            return "-l" + library;
        }
        if (target.linker().byFileName(library) instanceof String flag) {
            return flag;
        }
        return Stream.of(
                        job.config().list(Key.LIBRARY_DIRS).stream()
                                .map(Path::of)
                                .toList(),
                        job.packageFolders(target, "lib"),
                        target.platform().equals(Host.CURRENT.platform()) ? target.usualLibraryDirs() : List.<Path>of())
                .flatMap(List::stream)
                .map(folder -> folder.resolve(library))
                .filter(job.inputs()::lookedAt)
                .findFirst()
                .map(Path::toString)
                .orElse(library);
    }

    /** Returns whether the linker can find an entry of that setting. */
    boolean has(String library) {
        return candidates(argument(job, library, target)).anyMatch(Files::exists);
    }

    private List<Path> searchPath(List<Path> system) {
        Path base = job.module().folder();
        return Stream.of(
                        Flags.folders(words, base, "-L"),
                        job.folders("LIBRARY_PATH"),
                        system,
                        Flags.folders(Spellings.handedOn(words, "-Wl,"), base, "-L"))
                .flatMap(List::stream)
                .toList();
    }

    private Stream<Path> candidates(String word) {
        if (!word.startsWith("-l")) {
            return Stream.of(Path.of(word));
        }
        return places(
                searchPath(systemDirs),
                target.linker().fileNameIn(word) instanceof String file
                        ? List.of(file)
                        : target.libraryFiles(word.substring(2)));
    }

    private static Stream<Path> places(List<Path> folders, List<String> fileNames) {
        return folders.stream().flatMap(folder -> fileNames.stream().map(folder::resolve));
    }

    /**
     * Records all that a link depended on: the files that the linker says it {@code read}, those that the arguments
     * name, since not every linker tells, and each place where another library would be found first.
     */
    public void record(List<Path> read) {
        Inputs inputs = job.inputs();
        List<Path> folders = searchPath(List.of());
        for (Path file : read) {
            inputs.usedBinary(file);
            if (target.libraryName(file.getFileName().toString()) instanceof String name) {
                int own = folders.indexOf(Folders.parent(file));
                places(own < 0 ? folders : folders.subList(0, own + 1), target.libraryFiles(name))
                        .forEach(inputs::lookedAt);
            }
        }
        Predicate<String> isPath = word -> Folders.isAbsolute(word) && target.isLibrary(word);
        NamedFiles.record(
                words.stream().filter(isPath.negate()).toList(),
                target.linker(),
                job.module().folder(),
                inputs);
        for (String word : words) {
            if (word.startsWith("-l") || isPath.test(word)) {
                candidates(word).filter(inputs::lookedAt).findFirst().ifPresent(inputs::usedBinary);
            }
        }
    }
}
