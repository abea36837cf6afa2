package dev.nativeimport.toolchain.rust;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.Optimization;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The command lines of rustc for one module: the user's options, less those that we must choose. */
final class Flags {
    /** The name by which our crates know the user's. */
    static final String USUAL_CRATE = "nativeimport_module";

    /** These say only what files rustc writes or how the standard library is joined, and a module is always one library. */
    private static final Set<String> IGNORED = Set.of(
            "--crate-type",
            "--emit",
            "--json",
            "--error-format",
            "--color",
            "-g",
            "-Cdebuginfo",
            "-Cextra-filename",
            "-Cincremental",
            "-Cprefer-dynamic",
            "-Crelocation-model",
            "-Csave-temps",
            "-Csplit-debuginfo");

    private static final Set<String> REFUSED =
            Set.of("-o", "--out-dir", "--print", "--test", "--explain", "-V", "--version", "-h", "--help");

    /** The crate remembers its native libraries, and our own code is not the user's to lint. */
    private static final Set<String> FOR_THE_SOURCE = Set.of("-l", "--cap-lints", "--force-warn");

    private static final Set<String> REPLACED = Set.of("--edition", "--crate-name");

    final Compiler compiler;
    private final Job job;
    private final List<Option> options;

    Flags(Job job, Compiler compiler) {
        this(job, compiler, given(job));
    }

    private Flags(Job job, Compiler compiler, List<Option> options) {
        this.job = job;
        this.compiler = compiler;
        this.options = options;
        options.forEach(this::check);
        if (tunesForThisCpu()) {
            job.inputs().observe(Fact.Kind.CPU, "");
        }
    }

    /** Returns the options that come from the user. */
    static List<Option> given(Job job) {
        List<String> words = new ArrayList<>(job.words("RUSTFLAGS"));
        for (String macro : job.config().list(Key.DEFINE_MACROS)) {
            words.add("--cfg=" + (macro.contains("=\"") ? macro : macro.replaceFirst("=(.*)", "=\"$1\"")));
        }
        words.addAll(job.config().list(Key.COMPILE_ARGS));
        return Option.parse(job, words);
    }

    Flags with(List<String> more) {
        return new Flags(
                job,
                compiler,
                Stream.concat(options.stream(), Option.parse(job, more).stream())
                        .toList());
    }

    private void check(Option option) {
        String value = option.value();
        String fault = "";
        if (REFUSED.contains(option.name())) {
            fault = "rustc would not write the library where it is needed. Remove it.";
        } else if (option.name().equals("-Ctarget-feature") && value.contains("+crt-static")) {
            fault = "a shared library cannot hold a C library of its own. Remove +crt-static.";
        } else if ((option.name().equals("-Clinker") && value.matches("(.*[/-])?(ld(\\.\\w+)?|lld|mold)"))
                || (option.name().equals("-Clinker-flavor") && value.matches("ld|ld\\.lld|gnu|gnu-lld"))) {
            fault = "the linker must be run by a C compiler. Choose it with -Clink-arg=-fuse-ld=NAME.";
        }
        if (!fault.isEmpty()) {
            String word = option.words().getFirst();
            String where = job.config().list(Key.COMPILE_ARGS).contains(word)
                    ? job.config().origin(Key.COMPILE_ARGS, word) + ": "
                    : "";
            throw new ConfigException(where + job.module().name() + " cannot be built with " + option + ": " + fault);
        }
    }

    List<String> values(String name) {
        return options.stream()
                .filter(option -> option.name().equals(name))
                .map(Option::value)
                .toList();
    }

    String last(String name, String otherwise) {
        return values(name).isEmpty() ? otherwise : values(name).getLast();
    }

    /** Returns the C compiler through which rustc links. */
    String linker() {
        return last("-Clinker", "cc");
    }

    /** Returns what the user's options hand to that compiler. */
    List<String> linkArguments() {
        return options.stream()
                .flatMap(option -> switch (option.name()) {
                    case "-Clink-arg" -> Stream.of(option.value());
                    case "-Clink-args" -> Stream.of(option.value().strip().split("\\s+", -1));
                    default -> Stream.empty();
                })
                .toList();
    }

    /** Returns the folders that are searched for crates and for native libraries. */
    List<Path> searchPath() {
        return Stream.concat(
                        values("-L").stream().map(Flags::withoutKind), job.config().list(Key.LIBRARY_DIRS).stream())
                .map(folder -> Folders.resolve(job.module().folder(), folder))
                .distinct()
                .toList();
    }

    static String withoutKind(String searched) {
        return searched.replaceFirst("^(dependency|crate|native|framework|all)=", "");
    }

    /** Returns the files that {@code --extern} names. */
    List<Path> externFiles() {
        return values("--extern").stream()
                .filter(value -> value.contains("="))
                .map(value -> Folders.resolve(job.module().folder(), value.substring(value.indexOf('=') + 1)))
                .toList();
    }

    boolean tunesForThisCpu() {
        return last("-Ctarget-cpu", job.tunesFor(compiler.target()) ? "native" : "")
                .equals("native");
    }

    /** Returns the command that reads the user's source as a crate of this name, still without its outputs. */
    List<String> forSource(String crateName) {
        List<String> words = command(Set.of());
        words.addAll(List.of(
                "--crate-type=rlib",
                "--crate-name=" + crateName,
                "--edition=" + edition(),
                job.source().toString()));
        return words;
    }

    /** Returns the command for a crate of ours that uses the user's. */
    List<String> forGlue(Path rlib) {
        List<String> words = command(FOR_THE_SOURCE);
        // What the user's crate depends on is found only by a search.
        externFiles().forEach(file -> words.add("-Ldependency=" + Folders.parent(file)));
        words.addAll(List.of("--cap-lints=allow", "--edition=2021", "--extern", USUAL_CRATE + "=" + rlib));
        return words;
    }

    /**
     * Returns the options for the crates that Cargo builds: those that decide what code is made. Lints, libraries and the
     * module's own {@code cfg} are not theirs.
     */
    List<String> forDependencies(Path cargoHome) {
        List<String> words = tuning();
        Stream.concat(
                        options.stream().filter(option -> option.name().matches("-[CZ].*|--sysroot|--remap-path-.*")),
                        Option.parse(job, job.words("RUSTFLAGS")).stream()
                                .filter(option -> option.name().equals("--cfg")))
                .filter(option -> !IGNORED.contains(option.name()))
                .forEach(option ->
                        words.addAll(option.name().equals("-Clto") ? List.of("-Cembed-bitcode=yes") : option.words()));
        words.addAll(remapping());
        if (job.isForABundle()) {
            words.add("--remap-path-prefix=" + cargoHome + "=cargo");
        }
        return words;
    }

    int level() {
        return job.config().optimization() == Optimization.DEBUG ? 0 : 3;
    }

    private List<String> tuning() {
        List<String> words = new ArrayList<>(List.of("-Copt-level=" + level()));
        if (job.tunesFor(compiler.target())) {
            words.add("-Ctarget-cpu=native");
        }
        return words;
    }

    private List<String> remapping() {
        return job.isForABundle()
                ? List.of(
                        "--remap-path-prefix=" + job.module().root() + "=.",
                        "--remap-path-prefix=" + job.cache().store() + "=generated")
                : List.of();
    }

    private List<String> command(Set<String> without) {
        List<String> words = new ArrayList<>(compiler.words());
        words.addAll(tuning());
        options.stream()
                .filter(option -> Stream.of(IGNORED, REPLACED, without).noneMatch(set -> set.contains(option.name())))
                .forEach(option -> words.addAll(option.words()));
        job.config().list(Key.LIBRARY_DIRS).forEach(folder -> words.add("-Lnative=" + folder));
        words.add("-Cdebuginfo=2");
        words.addAll(remapping());
        return words;
    }

    private String edition() {
        Config config = job.config();
        if (config.text(Key.STD).matches("20\\d\\d")) {
            return config.text(Key.STD);
        }
        String edition = last("--edition", "2021");
        if (config.has(Key.STD)) {
            job.log()
                    .warn(config.effective(Key.STD).getFirst().origin() + ": std is no Rust edition, so "
                            + job.module().name() + " uses " + edition + ".");
        }
        return edition;
    }
}
