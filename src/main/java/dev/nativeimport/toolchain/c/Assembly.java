package dev.nativeimport.toolchain.c;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.cache.Entry;
import dev.nativeimport.host.Threads;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The units of one module on their way to being one library. */
public final class Assembly {
    private final Job job;
    private final Dialect main;
    private final PkgConfig packages;
    private final Map<Dialect, Flags> flags = new EnumMap<>(Dialect.class);
    private final Set<Path> ownFiles = new LinkedHashSet<>();

    /** The job's source, then its helpers, then a unit with no source for glue. */
    final List<Unit> units = new ArrayList<>();

    public Assembly(Job job, Dialect main) {
        this.job = job;
        this.main = main;
        this.packages = PkgConfig.of(job);
        units.add(new Unit(0, job.source(), main, ""));
        job.helpers().forEach(helper -> units.add(new Unit(units.size(), helper, Dialect.of(helper), "")));
        boolean anyCpp = units.stream().anyMatch(unit -> unit.dialect() == Dialect.CPP);
        units.add(new Unit(units.size(), null, anyCpp ? Dialect.CPP : Dialect.C, ""));
        units.forEach(unit -> flags.computeIfAbsent(unit.dialect(), dialect -> new Flags(job, dialect, main, packages)));
    }

    Flags flags() {
        return flags(main);
    }

    private Flags flags(Dialect dialect) {
        return requireNonNull(flags.get(dialect));
    }

    /** Compiles the units in parallel, each with the glue under its number, and returns the object files. */
    List<Path> compile(Map<Integer, String> glue) {
        List<Supplier<Entry>> tasks = units.stream().map(unit -> unit.withGlue(glue.getOrDefault(unit.number(), "")))
                .filter(unit -> unit.source() != null || !unit.glue().isEmpty())
                .<Supplier<Entry>>map(unit -> () -> unit.compile(job, flags(unit.dialect()), List.of())).toList();
        List<Entry> objects = Threads.inParallel(tasks, Runtime.getRuntime().availableProcessors());
        objects.forEach(entry -> entry.note(Unit.OWN_FILES_NOTE).lines().map(Path::of).forEach(ownFiles::add));
        return objects.stream().map(entry -> entry.file(Unit.OBJECT)).toList();
    }

    void link(List<Path> objects) throws IOException {
        Link.run(job, flags(units.getLast().dialect()), objects, packages, List.of());
    }

    /** Builds the library with no glue, for a toolchain that generates C and describes the result itself. */
    public void build() throws IOException {
        link(compile(Map.of()));
    }

    public List<Path> ownFiles() {
        return List.copyOf(ownFiles);
    }

    public String target() {
        return flags().compiler.target();
    }
}
