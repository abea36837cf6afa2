package dev.nativeimport.toolchain.c;

import dev.nativeimport.cache.Entry;
import dev.nativeimport.host.Threads;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The units of one module, and the commands that compile and link them. */
public final class Assembly {
    final Job job;

    /** The job's source, then its helpers, then a unit with no source for glue, which is C++ if any other is. */
    final List<Unit> units = new ArrayList<>();

    private final Dialect main;
    private final PkgConfig packages;
    private final Measuring measuring;
    private final Map<Dialect, Flags> flags = new EnumMap<>(Dialect.class);
    private List<Path> ownFiles = List.of();

    /** {@code names} is for a generated source: it gives the user's name for a function there, or null if it is not theirs. */
    public Assembly(Job job, Dialect main, @Nullable Function<String, @Nullable String> names) {
        this.measuring = new Measuring(job, names);
        this.job = job;
        this.main = main;
        this.packages = PkgConfig.of(job);
        units.add(new Unit(0, job.source(), main));
        job.helpers().forEach(helper -> units.add(new Unit(units.size(), helper, Dialect.of(helper))));
        boolean anyCpp = units.stream().anyMatch(unit -> unit.dialect() == Dialect.CPP);
        units.add(new Unit(units.size(), null, anyCpp ? Dialect.CPP : Dialect.C));
    }

    Flags flags() {
        return flags(main);
    }

    Flags flags(Dialect dialect) {
        return flags.computeIfAbsent(dialect, _ -> new Flags(job, dialect, main, packages));
    }

    /** Compiles the units in parallel, each with its part of the glue. */
    Compiled compile(Glue glue) {
        return compile(glue, "", List.of());
    }

    /** {@code bridge} is C that stands alone. {@code more} are flags for the units that have glue. */
    Compiled compile(Glue glue, String bridge, List<String> more) {
        Map<Unit, GlueFile> files = new LinkedHashMap<>();
        units.forEach(unit -> files.put(unit, GlueFile.of(unit, glue.in(unit))));
        Unit runtime = new Unit(-1, null, Dialect.C);
        Unit bridging = new Unit(-2, null, Dialect.C);
        files.put(runtime, GlueFile.of(runtime, measuring.runtime()));
        files.put(bridging, GlueFile.of(bridging, bridge));
        files.entrySet()
                .removeIf(each ->
                        each.getKey().source() == null && each.getValue().isEmpty());
        List<Supplier<Entry>> tasks = new ArrayList<>();
        files.forEach((unit, file) -> {
            Flags unitFlags = flags(unit.dialect());
            List<String> extra = new ArrayList<>(file.isEmpty() ? List.of() : more);
            extra.addAll(glue.quiet() && !file.isEmpty() ? unitFlags.forTrials() : List.of());
            // These let Unresolved tell what each question needs.
            if (glue.in(unit).stream().anyMatch(piece -> piece.kind() != Piece.Kind.SHIM)) {
                extra.addAll(List.of("-ffunction-sections", "-fdata-sections"));
            }
            tasks.add(() -> {
                try {
                    return Compile.object(job, unit, unitFlags, measuring, file, extra);
                } catch (IOException e) {
                    throw Threads.rethrow(e);
                }
            });
        });
        Iterator<Entry> entries = Threads.inParallel(tasks, Runtime.getRuntime().availableProcessors())
                .iterator();
        Map<Unit, Entry> objects = new LinkedHashMap<>();
        files.keySet().forEach(unit -> objects.put(unit, entries.next()));
        return new Compiled(glue, objects);
    }

    Link link() {
        return new Link(job, flags(units.getLast().dialect()), packages, measuring.linkFlags());
    }

    /** Adds to the library's entry what else is needed of the objects that it was linked from. */
    void finish(Compiled compiled) throws IOException {
        measuring.keepNotes(List.copyOf(compiled.objects().values()), flags().compiler);
        ownFiles = Stream.concat(compiled.ownFiles().stream(), filesOfFlags())
                .distinct()
                .toList();
    }

    /** A build from a bundle's sources needs the project's response files and scripts too. */
    private Stream<Path> filesOfFlags() {
        List<String> words = Stream.of(Key.COMPILE_ARGS, Key.LINK_ARGS)
                .flatMap(key -> job.config().list(key).stream())
                .filter(word -> word.matches("(?s)@.*|-Wl,(@|-T|--?version-script[=,]|--?script[=,]).*"))
                .toList();
        return NamedFiles.record(words, job.module().folder(), job.inputs()).stream()
                .filter(file -> file.startsWith(job.module().root()));
    }

    /** Builds the library with a bridge in C, for a toolchain that generates its source and describes the result itself. */
    public void build(String bridge) throws IOException {
        Compiled compiled = compile(Glue.NONE, bridge, List.of());
        link().library(compiled.files());
        finish(compiled);
    }

    public List<Path> ownFiles() {
        return ownFiles;
    }

    public String target() {
        return flags().compiler.target();
    }
}
