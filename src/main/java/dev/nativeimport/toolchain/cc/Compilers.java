package dev.nativeimport.toolchain.cc;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.cache.Entry;
import dev.nativeimport.command.Words;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.host.Host;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.settings.Key;
import dev.nativeimport.targets.Destination;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses a C or C++ compiler: the one that is named or usual, or else one that builds for the job's destination. */
public final class Compilers {
    private static final Map<String, String> CPP_DRIVERS = Map.of("clang", "clang++", "gcc", "g++", "cc", "c++");

    /** PyPI's ziglang has the second. */
    private static final List<String> ZIGS = List.of("zig", "python-zig");

    private static final String FOR_A_TARGET = "--target=";

    private final Job job;
    private final Dialect dialect;
    private final String remedy;

    /** Why a usual compiler does not work, such as the stand-ins of a Mac without Apple's tools. */
    private @Nullable BuildException broken;

    private Compilers(Job job, Dialect dialect) {
        this.job = job;
        this.dialect = dialect;
        this.remedy = Host.CURRENT.howToInstall(dialect.language.toUpperCase(Locale.ROOT), dialect.debianPackage)
                + ", or name one in " + dialect.compilerVariable + " or the setting compiler.";
    }

    public static Compiler find(Job job, Dialect dialect) {
        Compilers compilers = new Compilers(job, dialect);
        return job.destination() instanceof Destination wanted ? compilers.buildingFor(wanted) : compilers.chosen();
    }

    private Compiler chosen() {
        Compiler compiler = namedOrUsual()
                .orElseThrow(() -> broken != null
                        ? broken
                        : new BuildException("cannot find " + usualNames().getFirst() + " on the PATH. " + remedy));
        return job.isForABundle() && compiler.target().zig()
                ? aimed(compiler, compiler.target().destination())
                : compiler;
    }

    private Compiler buildingFor(Destination wanted) {
        Optional<Compiler> own = namedOrUsual();
        if (own.isPresent() && own.get().target().zig()) {
            return aimed(own.get(), wanted);
        }
        // Apple's clang builds for both of its processors.
        if (own.isPresent()
                && own.get().isClang()
                && wanted.isMac()
                && own.get().target().destination().isMac()
                && !own.get().target().arch().equals(wanted.arch())) {
            return with(own.get(), wanted.triple());
        }
        Stream<Supplier<Optional<Compiler>>> cross = Stream.of("gcc", "clang")
                .map(name -> () -> installed(List.of(wanted.triple() + "-" + inDialect(name))));
        return Stream.concat(Stream.of(() -> own), cross)
                .flatMap(each -> each.get().stream())
                .filter(compiler -> compiler.target().destination().equals(wanted))
                .findFirst()
                .or(() -> zig().map(zig -> aimed(zig, wanted)))
                .orElseThrow(() -> new BuildException("there is no compiler for " + wanted.platform()
                        + " on the PATH, which " + job.module().name()
                        + " needs. Install zig (pip install ziglang), which builds for every target"
                        + (wanted.isMac() ? "." : ", or " + wanted.triple() + "-" + inDialect("gcc") + ".")));
    }

    /** Has zig build for the oldest version of a system, unless the user has chosen a version of it. */
    private Compiler aimed(Compiler zig, Destination wanted) {
        boolean told = zig.words().stream().anyMatch(word -> word.startsWith(FOR_A_TARGET));
        return told && zig.target().destination().equals(wanted) ? zig : with(zig, wanted.forZig());
    }

    private Compiler with(Compiler compiler, String triple) {
        List<String> words = new ArrayList<>(compiler.words());
        words.removeIf(word -> word.startsWith(FOR_A_TARGET));
        words.add(FOR_A_TARGET + triple);
        return CompilerFacts.compiler(words, CompilerFacts.entry(job, dialect, words, remedy));
    }

    private Optional<Compiler> namedOrUsual() {
        List<String> words = new ArrayList<>(UserFlags.vet(job, Target.ofHost(), named()));
        if (words.isEmpty()) {
            return usualNames().stream()
                    .flatMap(name -> installed(List.of(name)).stream())
                    .findFirst()
                    .or(this::zig);
        }
        String program = new File(words.getLast()).getName().replaceFirst("(?i)\\.exe$", "");
        if (ZIGS.contains(program) || program.equals("ziglang")) {
            words.add(inDialect("cc"));
        }
        Entry entry = program.matches("(?i)(clang-)?cl") ? null : CompilerFacts.entry(job, dialect, words, remedy);
        if (entry == null || CompilerFacts.isForeign(entry)) {
            throw new BuildException(
                    Words.join(words) + " builds as Visual Studio or Cygwin does, and not as MinGW. " + remedy);
        }
        return Optional.of(CompilerFacts.compiler(words, entry));
    }

    private List<String> named() {
        if (!job.config().has(Key.COMPILER)) {
            return job.words(dialect.compilerVariable);
        }
        // One setting serves both dialects, and only the C++ driver links the C++ library.
        Pattern driver = Pattern.compile("(?<![^/\\\\-])(clang|gcc|cc)(?=(-[\\d.]+)?(-posix|-win32)?(\\.exe)?$)");
        return job.config().list(Key.COMPILER).stream()
                .map(word -> word.startsWith("-")
                        ? word
                        : driver.matcher(word).replaceFirst(match -> inDialect(match.group())))
                .toList();
    }

    private String inDialect(String driver) {
        return dialect == Dialect.CPP ? requireNonNull(CPP_DRIVERS.get(driver)) : driver;
    }

    private List<String> usualNames() {
        return Stream.of("cc", "gcc", "clang").map(this::inDialect).toList();
    }

    private Optional<Compiler> zig() {
        return ZIGS.stream()
                .flatMap(name -> installed(List.of(name, inDialect("cc"))).stream())
                .findFirst();
    }

    /** Returns the compiler if it is on the PATH, and is of a kind that we can use. */
    private Optional<Compiler> installed(List<String> words) {
        job.inputs().observe(Fact.Kind.PROGRAM, words.getFirst());
        if (!(job.which(words.getFirst()) instanceof Path program)) {
            return Optional.empty();
        }
        try {
            Entry entry = CompilerFacts.entry(job, dialect, words, remedy);
            return CompilerFacts.isForeign(entry)
                    ? Optional.empty()
                    : Optional.of(CompilerFacts.compiler(words, entry));
        } catch (BuildException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw e;
            }
            job.inputs().usedBinary(program);
            broken = broken == null ? e : broken;
            return Optional.empty();
        }
    }
}
