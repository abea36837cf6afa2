package dev.nativeimport.toolchain.c;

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
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The units of one module on their way to being one library. */
public final class Assembly {
    private final Job job;
    private final Dialect main;
    private final PkgConfig packages;
    private final Measuring measuring;
    private final Map<Dialect, Flags> flags = new EnumMap<>(Dialect.class);
    private final Set<Path> ownFiles = new LinkedHashSet<>();

    /** The job's source, then its helpers, then a unit with no source for glue. */
    final List<Unit> units = new ArrayList<>();

    /** {@code names} is for a generated source: it gives the user's name for a function there, or null if it is not theirs. */
    public Assembly(Job job, Dialect main, @Nullable Function<String, @Nullable String> names) {
        this.measuring = new Measuring(job, names);
        this.job = job;
        this.main = main;
        this.packages = PkgConfig.of(job);
        units.add(new Unit(0, job.source(), main, ""));
        job.helpers().forEach(helper -> units.add(new Unit(units.size(), helper, Dialect.of(helper), "")));
        boolean anyCpp = units.stream().anyMatch(unit -> unit.dialect() == Dialect.CPP);
        units.add(new Unit(units.size(), null, anyCpp ? Dialect.CPP : Dialect.C, ""));
    }

    Flags flags() {
        return flags(main);
    }

    private Flags flags(Dialect dialect) {
        return flags.computeIfAbsent(dialect, _ -> new Flags(job, dialect, main, packages));
    }

    /** Compiles the units in parallel, each with the glue under its number, and returns the object files. */
    List<Path> compile(Map<Integer, String> glue) throws IOException {
        return compile(glue, "");
    }

    private List<Path> compile(Map<Integer, String> glue, String bridge) throws IOException {
        Stream<Unit> support =
                Stream.of(new Unit(-1, null, Dialect.C, measuring.runtime()), new Unit(-2, null, Dialect.C, bridge));
        List<Supplier<Entry>> tasks = new ArrayList<>();
        for (Unit unit : Stream.concat(
                        units.stream().map(unit -> unit.withGlue(glue.getOrDefault(unit.number(), ""))), support)
                .toList()) {
            if (unit.source() != null || !unit.glue().isEmpty()) {
                Flags unitFlags = flags(unit.dialect());
                tasks.add(() -> unit.compile(job, unitFlags, measuring));
            }
        }
        List<Entry> objects = Threads.inParallel(tasks, Runtime.getRuntime().availableProcessors());
        objects.forEach(
                entry -> entry.note(Unit.OWN_FILES_NOTE).lines().map(Path::of).forEach(ownFiles::add));
        measuring.keepNotes(objects, flags().compiler);
        return objects.stream().map(entry -> entry.file(Unit.OBJECT)).toList();
    }

    /** Returns whether a library could be made that is only good for reading. */
    boolean sketch(List<Path> objects) throws IOException {
        return Link.sketch(job, flags(), objects);
    }

    void link(List<Path> objects) throws IOException {
        Link.run(job, flags(units.getLast().dialect()), objects, packages, measuring.linkFlags());
    }

    /** Builds the library with a bridge in C, for a toolchain that generates its source and describes the result itself. */
    public void build(String bridge) throws IOException {
        link(compile(Map.of(), bridge));
    }

    public List<Path> ownFiles() {
        return List.copyOf(ownFiles);
    }

    public String target() {
        return flags().compiler.target();
    }
}
