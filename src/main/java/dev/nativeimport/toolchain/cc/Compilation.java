package dev.nativeimport.toolchain.cc;

import dev.nativeimport.cache.Entry;
import dev.nativeimport.host.Threads;
import dev.nativeimport.settings.Key;
import dev.nativeimport.targets.LinkerSyntax;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.CompileCommand;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The units of one module, and the commands that compile and link them. */
public final class Compilation {
    private static final SourceUnit MEASURING = new SourceUnit(-1, null, Dialect.C);
    private static final SourceUnit BRIDGE = new SourceUnit(-2, null, Dialect.C);

    public final Job job;

    /** The job's source, then its helpers, then a unit with no source for glue, which is C++ if any other is. */
    public final List<SourceUnit> units = new ArrayList<>();

    private final Dialect main;
    private final PkgConfig packages;
    private final Measuring measuring;
    private final Map<Dialect, Flags> flags = new EnumMap<>(Dialect.class);
    private List<Path> ownFiles = List.of();

    public Compilation(Job job, Dialect main) {
        this(job, main, new Measuring(job, Optional.empty()));
    }

    /** For a generated source. {@code names} has the user's name for each function there that is theirs. */
    public Compilation(Job job, Dialect main, Map<String, String> names) {
        this(job, main, new Measuring(job, Optional.of(names)));
    }

    private Compilation(Job job, Dialect main, Measuring measuring) {
        this.measuring = measuring;
        this.job = job;
        this.main = main;
        this.packages = PkgConfig.of(job);
        units.add(new SourceUnit(0, job.source(), main));
        job.helpers().forEach(helper -> units.add(new SourceUnit(units.size(), helper, Dialect.of(helper))));
        boolean anyCpp = units.stream().anyMatch(unit -> unit.dialect() == Dialect.CPP);
        units.add(new SourceUnit(units.size(), null, anyCpp ? Dialect.CPP : Dialect.C));
    }

    public Flags flags() {
        return flags(main);
    }

    public Flags flags(Dialect dialect) {
        return flags.computeIfAbsent(dialect, _ -> new Flags(job, dialect, main, packages));
    }

    /** Returns the command of each helper in C or C++, and if {@code withSource}, first that of the job's source. */
    public List<CompileCommand> commands(boolean withSource) throws IOException {
        List<CompileCommand> commands = new ArrayList<>();
        for (SourceUnit unit : units.subList(withSource ? 0 : 1, units.size())) {
            if (unit.source() instanceof Path file && job.inputs().exists(file) && !unit.isAssembly()) {
                Flags unitFlags = flags(unit.dialect());
                List<String> words = EditorArguments.of(job, unitFlags, measuring.compileFlags(unit, unitFlags));
                words.add("-c");
                words.addAll(unit.input(job, null));
                commands.add(new CompileCommand(job.module().folder(), file, words));
            }
        }
        return commands;
    }

    /** Compiles the units in parallel, each with what is to be added to it. */
    public CompiledUnits compile(Map<SourceUnit, SourceUnit.Addition> additions) {
        Map<SourceUnit, SourceUnit.Addition> all = new LinkedHashMap<>();
        units.forEach(unit -> all.put(unit, SourceUnit.Addition.NONE));
        all.put(MEASURING, standingAlone(MEASURING, measuring.runtime() + new Sanitizing(job).runtime()));
        all.putAll(additions);
        all.entrySet()
                .removeIf(each ->
                        each.getKey().source() == null && each.getValue().text().isEmpty());
        List<Supplier<Entry>> tasks = new ArrayList<>();
        all.forEach((unit, addition) -> {
            Flags unitFlags = flags(unit.dialect());
            tasks.add(() -> {
                try {
                    return ObjectStep.object(job, unit, unitFlags, measuring, addition);
                } catch (IOException e) {
                    throw Threads.rethrow(e);
                }
            });
        });
        Iterator<Entry> entries = Threads.inParallel(tasks, Runtime.getRuntime().availableProcessors())
                .iterator();
        Map<SourceUnit, Entry> objects = new LinkedHashMap<>();
        all.keySet().forEach(unit -> objects.put(unit, entries.next()));
        return new CompiledUnits(objects);
    }

    private static SourceUnit.Addition standingAlone(SourceUnit unit, String text) {
        return text.isEmpty() ? SourceUnit.Addition.NONE : new SourceUnit.Addition(unit.framed(text), List.of());
    }

    public Link link() throws IOException {
        Flags last = flags(units.getLast().dialect());
        List<String> extra = new ArrayList<>(measuring.linkFlags());
        extra.addAll(new Sanitizing(job).linkFlags(last.compiler));
        return new Link(job, last, packages, extra);
    }

    /** Adds to the library's entry what else is needed of the objects that it was linked from. */
    public void finish(CompiledUnits compiled) throws IOException {
        measuring.keepNotes(List.copyOf(compiled.entries().values()), flags().compiler);
        new Sanitizing(job).note();
        ownFiles = Stream.concat(compiled.ownFiles().stream(), filesOfFlags())
                .distinct()
                .toList();
    }

    /** A build from a bundle's sources needs the project's response files and scripts too. */
    private Stream<Path> filesOfFlags() {
        LinkerSyntax linker = target().linker();
        List<String> words = Stream.of(Key.COMPILE_ARGS, Key.LINK_ARGS)
                .flatMap(key -> job.config().list(key).stream())
                .filter(word -> word.startsWith("@") || linker.namesScript(word))
                .toList();
        return NamedFiles.record(words, linker, job.module().folder(), job.inputs()).stream()
                .filter(file -> file.startsWith(job.module().root()));
    }

    /** Builds the library with a bridge in C, for a toolchain that generates its source and describes the result itself. */
    public void build(String bridge) throws IOException {
        CompiledUnits compiled = compile(Map.of(BRIDGE, standingAlone(BRIDGE, bridge)));
        link().library(compiled.files());
        finish(compiled);
    }

    public List<Path> ownFiles() {
        return ownFiles;
    }

    /** Returns where {@link #link} writes. */
    public Path library() {
        return job.library(target());
    }

    public Target target() {
        return flags().compiler.target();
    }
}
