package dev.nativeimport.toolchain.cc;

import dev.nativeimport.files.Folders;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.Optimization;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The arguments with which one dialect of one module is compiled. */
public final class Flags {
    /** What a bundle's debug info has for the folder of a jar's headers. */
    private static final String CLASS_PATH = "/classpath";

    public final Compiler compiler;
    final Dialect dialect;

    private final Job job;
    private final Config config;
    private final List<String> arguments = new ArrayList<>();
    private final List<Path> systemDirs = new ArrayList<>();

    Flags(Job job, Dialect dialect, Dialect main, PkgConfig packages) {
        this.job = job;
        this.config = job.config();
        this.dialect = dialect;
        this.compiler = Compilers.find(job, dialect);
        Groundwork.refuseInstruments(job, compiler);
        List<String> inherited = Stream.of("CPPFLAGS", dialect.flagsVariable)
                .flatMap(name -> job.words(name).stream())
                .toList();

        // Folders are searched in order, so stronger layers come first; of other flags the last one wins.
        if (job.module().isTemplate()) {
            add("-iquote", job.module().folder().toString());
        }
        config.list(Key.INCLUDE_DIRS).forEach(folder -> add("-I" + folder));
        job.jarIncludes().forEach(folder -> add("-isystem", folder.toString()));
        job.packageFolders(compiler.target(), "include").forEach(folder -> add("-idirafter", folder.toString()));
        add("-pipe");
        arguments.addAll(Groundwork.flags(job, compiler));
        if (dialect == Dialect.CPP) {
            // This is gnu++20 under the name that gcc 9 knows too.
            add(isOldGcc() ? "-std=gnu++14" : "-std=gnu++2a");
        }
        boolean chosen = config.has(Key.OPTIMIZE);
        arguments.addAll(chosen ? inherited : optimization());
        arguments.addAll(chosen ? optimization() : inherited);
        arguments.addAll(packages.compileFlags());
        standard(main);
        if (config.flag(Key.PARALLEL)) {
            add("-fopenmp");
        }
        arguments.addAll(new Sanitizing(job).compileFlags());
        macros();
        arguments.addAll(config.list(Key.COMPILE_ARGS));
        List<String> vetted = UserFlags.vetForCompiling(job, compiler.target(), arguments);
        arguments.clear();
        arguments.addAll(vetted);
        debugInfo();
        if (!compiler.target().isLinux()) {
            // There the object files are read, for their symbols or their debug info.
            arguments.removeIf(word -> word.startsWith("-flto"));
        }
        if (job.isForABundle()) {
            hidePaths();
        }
        systemDirs.addAll(compiler.includeDirs());
        systemDirs.addAll(folders("-isystem", "-idirafter"));
        folders("--sysroot=").stream()
                .filter(root -> !job.module().folder().startsWith(root))
                .forEach(systemDirs::add);
        systemDirs.addAll(inheritedSystemDirs());
        systemDirs.add(Path.of(CLASS_PATH));
    }

    private void add(String... words) {
        arguments.addAll(List.of(words));
    }

    private boolean isOldGcc() {
        return !compiler.isClang() && compiler.majorVersion() < 8;
    }

    private List<String> optimization() {
        if (config.optimization() == Optimization.DEBUG) {
            return List.of("-O0");
        }
        // Fused multiply-add would make results depend on the processor.
        List<String> words = new ArrayList<>(List.of("-O3", "-ffp-contract=off"));
        words.addAll(
                job.tunesFor(compiler.target()) ? compiler.target().thisProcessorFlags(compiler.isClang()) : List.of());
        return words;
    }

    boolean dependsOnProcessor() {
        return arguments.stream().anyMatch(word -> word.endsWith("=native"));
    }

    private void standard(Dialect main) {
        String standard = config.text(Key.STD);
        if (standard.matches("\\d.*")) {
            standard = main.language + standard;
        }
        if (!standard.isEmpty() && (standard.contains("++") ? Dialect.CPP : Dialect.C) == dialect) {
            add("-std=" + standard);
        }
    }

    private void macros() {
        Map<String, String> strongest = new LinkedHashMap<>();
        for (Assignment assignment : config.all()) {
            if (assignment.key() == Key.DEFINE_MACROS || assignment.key() == Key.UNDEF_MACROS) {
                assignment
                        .words()
                        .forEach(macro -> strongest.put(
                                macro.split("[=(]", -1)[0],
                                (assignment.key() == Key.DEFINE_MACROS ? "-D" : "-U") + macro));
            }
        }
        strongest.forEach((name, flag) -> {
            if (flag.startsWith("-D") && arguments.stream().anyMatch(earlier -> earlier.startsWith("-D" + name))) {
                add("-U" + name);
            }
            add(flag);
        });
    }

    /** Signatures are read from the debug info. Before version 5 it does not show what is atomic. */
    private void debugInfo() {
        if (compiler.target().zig()) {
            // For Windows it would write Microsoft's kind as well.
            add("-gdwarf32");
        }
        // For Windows, older clangs write version 5 with wrong offsets.
        boolean faulty = compiler.isClang()
                && compiler.majorVersion() < 16
                && compiler.target().destination().isWindows();
        add(
                faulty ? "-gdwarf-4" : "-gdwarf-5",
                arguments.contains("-g3") || arguments.contains("-ggdb3") ? "-g3" : "-g2");
        if (isOldGcc()) {
            // It describes no function that it has made a copy of an equal one.
            add("-fno-ipa-icf");
        }
        if (dialect == Dialect.C) {
            add("-fno-eliminate-unused-debug-types");
        } else {
            // A unique symbol would keep the first version's statics through every reload.
            add(compiler.isClang() ? "-fstandalone-debug" : "-fno-gnu-unique");
        }
    }

    private void hidePaths() {
        String option = isOldGcc() ? "-fdebug-prefix-map=" : "-ffile-prefix-map=";
        List<Path> elsewhere = new ArrayList<>(folders("-I", "-iquote"));
        job.helpers().forEach(helper -> elsewhere.add(Folders.parent(helper)));
        elsewhere.add(job.module().folder());
        elsewhere.stream()
                .distinct()
                .filter(folder -> !folder.startsWith(job.module().root()))
                .forEach(folder -> add(option + folder + "=" + folder.getFileName()));
        add(option + job.module().root() + "=.", option + job.cache().store() + "=generated");
        job.jarIncludes().forEach(folder -> add(option + folder + "=" + CLASS_PATH));
    }

    /** Returns the compiler's words, the arguments, and then {@code more}. */
    public List<String> command(List<String> more) {
        return Stream.of(compiler.words(), arguments, more)
                .flatMap(List::stream)
                .toList();
    }

    /** Returns flags under which a compile warns of nothing, and names every error briefly. */
    public List<String> forTrials() {
        return compiler.isClang()
                ? List.of("-w", "-Wno-fatal-errors", "-ferror-limit=0", "-fno-caret-diagnostics", "-fno-spell-checking")
                : List.of(
                        "-w",
                        "-Wno-fatal-errors",
                        "-fmax-errors=0",
                        "-fno-diagnostics-show-caret",
                        "-ftrack-macro-expansion=0");
    }

    public List<String> arguments() {
        return arguments;
    }

    /** Returns the folders that follow some options, joined to them or as the next word. */
    public List<Path> folders(String... options) {
        List<String> words = new ArrayList<>(arguments);
        words.addAll(Spellings.handedOn(arguments, "-Wp,"));
        return folders(words, job.module().folder(), options);
    }

    static List<Path> folders(List<String> words, Path base, String... options) {
        List<Path> folders = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            for (String option : options) {
                if (words.get(i).startsWith(option)) {
                    boolean separate = words.get(i).equals(option) && i + 1 < words.size();
                    folders.add(Folders.resolve(
                            base, separate ? words.get(i + 1) : words.get(i).substring(option.length())));
                    break;
                }
            }
        }
        return folders;
    }

    /** Returns the folders of system headers that the environment adds. */
    List<Path> inheritedSystemDirs() {
        return job.folders(dialect == Dialect.C ? "C_INCLUDE_PATH" : "CPLUS_INCLUDE_PATH");
    }

    /** Returns every folder in which headers are sought, in order. */
    List<Path> searchPath() {
        return Stream.of(
                        folders("-iquote"),
                        folders("-I"),
                        job.folders("CPATH"),
                        folders("-isystem"),
                        inheritedSystemDirs(),
                        compiler.includeDirs(),
                        folders("-idirafter"))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    public boolean isOwn(String file) {
        if (!Folders.isAbsolute(file)) {
            return !file.isEmpty() && !file.startsWith("<") && !file.startsWith(CLASS_PATH);
        }
        Path path = Folders.tidy(Path.of(file));
        // A folder with the module in it does not make the module's files the system's.
        return systemDirs.stream()
                .filter(folder -> !(path.startsWith(job.module().root())
                        && job.module().folder().startsWith(folder)))
                .noneMatch(path::startsWith);
    }
}
