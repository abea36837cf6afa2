package dev.nativeimport.toolchain.c;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.host.Threads;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Diagnostics;
import dev.nativeimport.toolchain.Elimination;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Product;
import dev.nativeimport.toolchain.cc.Compilation;
import dev.nativeimport.toolchain.cc.CompiledUnits;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The passes of {@link CToolchain#build}, each from a value to a value. A pass fails only if the user's code would
 * without us: glue that the compiler or the linker refuses is taken out, with the reason.
 */
final class Passes {
    /**
     * One round asks for the types of aliases and the facts of classes, one for their members, and one adds shims. The
     * others are spare, for what a guess lacked and for overloads that stand in for refused ones.
     */
    private static final int MOST_ROUNDS = 6;

    private final Compilation compilation;
    private final Job job;
    private final BlindSpots blindSpots;

    /** Objects that have been linked into the job's library. */
    record Linked(GluedUnits compiled, Library library) {}

    Passes(Compilation compilation) {
        this.compilation = compilation;
        this.job = compilation.job;
        this.blindSpots = new BlindSpots(compilation);
    }

    /** Finds the macros and exported names to ask about. */
    Survey survey() throws IOException {
        try {
            return Probe.survey(job, compilation.units.getFirst(), compilation.flags());
        } catch (BuildException e) {
            // Most likely the source itself is wrong, which the compiler tells best with no probe around it.
            compileAlone(e);
            throw e;
        }
    }

    /**
     * Which shims are needed shows only in a linked library. After an edit the last build's are nearly always right, and
     * a first build has {@link LikelyShims}.
     */
    GluedUnits compileWithLastShims(Survey survey) throws IOException {
        Glue questions = Glue.NONE.with(survey.questions());
        LastGlue last = LastGlue.read(compilation);
        if (last.isEmpty()) {
            return compile(questions.plus(LikelyShims.of(compilation)));
        }
        // Finding what does not compile takes several runs, and seeing that it still does not takes one.
        Map<Piece, String> refused = new ConcurrentHashMap<>();
        Glue guess = questions.plus(last.pieces());
        Glue possible = guess.with(guess.pieces().stream()
                .filter(piece -> !last.uncompiled().contains(piece))
                .toList());
        List<Supplier<Optional<CompiledUnits>>> tasks = new ArrayList<>(List.of(() -> attempt(possible)));
        if (!last.uncompiled().isEmpty()) {
            tasks.add(() -> {
                refused.putAll(stillRefused(last.uncompiled()));
                return Optional.empty();
            });
        }
        Optional<CompiledUnits> objects =
                Threads.inParallel(tasks, tasks.size()).getFirst();
        return objects.isPresent()
                ? new GluedUnits(possible.withoutUncompiled(refused), objects.get())
                : compile(questions.withoutUncompiled(refused));
    }

    /** Returns nothing if the glue is at fault. */
    private Optional<CompiledUnits> attempt(Glue glue) {
        try {
            return Optional.of(GluedUnits.of(compilation, glue).objects());
        } catch (BuildException e) {
            compileAlone(glue, e);
            return Optional.empty();
        }
    }

    private Map<Piece, String> stillRefused(List<Piece> pieces) {
        SourceUnit main = compilation.units.getFirst();
        try {
            return new Rehearsal(job, job.draft(), main, compilation.flags())
                    .stillRefused(pieces.stream()
                            .filter(piece -> piece.unit() == main.number())
                            .toList());
        } catch (IOException e) {
            throw Threads.rethrow(e);
        }
    }

    /** Every C++ function has a shim, so a first link is only to learn the signatures, and needs no libraries. */
    GluedUnits foreseeShims(Survey survey, GluedUnits compiled) throws IOException {
        boolean worthwhile = compilation.units.getFirst().dialect() == Dialect.CPP
                && compiled.glue().pieces().stream()
                        .noneMatch(piece -> piece.kind().needsPrelude()
                                && !survey.questions().contains(piece));
        if (!worthwhile || !compilation.link().sketch(compiled.objects().files())) {
            return compiled;
        }
        Glue wanted = read(survey, linked(compiled)).wanted();
        return wanted.equals(compiled.glue()) ? compiled : compile(wanted);
    }

    /** Compiles with as much of the glue as the compiler accepts. */
    GluedUnits compile(Glue glue) throws IOException {
        try {
            return GluedUnits.of(compilation, glue);
        } catch (BuildException e) {
            if (glue.pieces().isEmpty()) {
                throw e;
            }
            compileAlone(glue, e);
        }
        Glue quiet = glue.quietly();
        List<Glue> tried = new ArrayList<>();
        Elimination.Outcome<Piece> outcome = Elimination.sift(
                quiet.pieces(),
                pieces -> {
                    tried.add(quiet.with(pieces));
                    GluedUnits.of(compilation, tried.getLast());
                },
                (_, diagnostics) -> suspects(tried.getLast(), diagnostics));
        return GluedUnits.of(compilation, quiet.withoutUncompiled(explained(outcome, Piece::refusal)));
    }

    private static Map<Piece, String> explained(
            Elimination.Outcome<Piece> outcome, BiFunction<Piece, String, String> wording) {
        Map<Piece, String> reasons = new HashMap<>(outcome.refused());
        reasons.replaceAll(wording);
        return reasons;
    }

    private Map<Piece, String> suspects(Glue glue, String diagnostics) {
        Map<Piece, String> suspects = new HashMap<>();
        compilation.units.forEach(
                unit -> suspects.putAll(GlueFile.of(unit, glue.in(unit)).suspects(diagnostics)));
        return suspects;
    }

    /** Like the other {@code compileAlone}, with no run if the first error is that of a shim for a class. */
    private void compileAlone(Glue glue, BuildException withGlue) {
        Map<Piece, String> suspects = suspects(glue, withGlue.diagnostics());
        String first = Diagnostics.gist(withGlue.diagnostics());
        if (Thread.currentThread().isInterrupted()
                || suspects.entrySet().stream()
                        .noneMatch(each -> each.getKey().kind() == Piece.Kind.CPP
                                && each.getValue().equals(first))) {
            compileAlone(withGlue);
        }
    }

    /** Throws the user's own error, if that is what made a compile with glue fail. */
    private void compileAlone(BuildException withGlue) {
        if (Thread.currentThread().isInterrupted()) {
            throw withGlue;
        }
        GluedUnits.of(compilation, Glue.NONE);
    }

    /** Links with as much of the glue as the libraries can satisfy. */
    Linked link(GluedUnits compiled) throws IOException {
        try {
            return linkExactly(compiled);
        } catch (BuildException e) {
            if (compiled.glue().pieces().isEmpty() || Thread.currentThread().isInterrupted()) {
                throw e;
            }
        }
        Glue resolved = compiled.glue().without(Unresolved.questions(compilation, compiled));

        Elimination.Outcome<Piece> outcome = Elimination.sift(
                resolved.pieces(),
                pieces -> compilation
                        .link()
                        .library(GluedUnits.of(compilation, resolved.with(pieces))
                                .objects()
                                .files()),
                Unresolved::suspects);
        // The last trial has left the library, and its objects are in the cache.
        return linked(GluedUnits.of(
                compilation,
                resolved.without(explained(outcome, (_, complaint) -> "it cannot be linked: " + complaint))));
    }

    private Linked linkExactly(GluedUnits compiled) throws IOException {
        compilation.link().library(compiled.objects().files());
        return linked(compiled);
    }

    private Linked linked(GluedUnits compiled) throws IOException {
        // MinGW and zig link their runtimes in, with debug info whose files would pass for the module's own.
        boolean all = compilation.target().isLinux() && !compilation.target().zig();
        Origins origins = new Origins(compilation.units, compiled.objects());
        Library library = Library.read(
                compilation.library(),
                compiled.objects().files(),
                unit -> all || origins.named(unit) != null,
                blindSpots);
        library.setAside(compiled.glue().pieces().stream()
                .filter(piece -> piece.kind().isForNewcomer())
                .map(Piece::symbol)
                .collect(Collectors.toSet()));
        if (compilation.flags().arguments().contains("-mlong-double-128")) {
            library.assumeQuadruple();
        }
        return new Linked(compiled, library);
    }

    /** Learns the members of a library, and the glue that they need. */
    Reading read(Survey survey, Linked linked) throws IOException {
        return Reader.read(compilation, survey, linked.compiled, linked.library, blindSpots);
    }

    /** Builds again until the library has just the glue that its members need. */
    Reading addWantedGlue(Survey survey, Reading first) throws IOException {
        Reading reading = first;
        for (int round = 0;
                round < MOST_ROUNDS
                        && !reading.wanted().equals(reading.compiled().glue());
                round++) {
            reading = read(survey, link(compile(reading.wanted())));
        }
        return reading;
    }

    /** Accounts for every name that is not bound, and finds the comments and contracts of those that are. */
    Product describe(Survey survey, Reading reading) throws IOException {
        compilation.finish(reading.compiled().objects());
        LastGlue.write(compilation, survey, reading);
        OwnTexts texts = new OwnTexts(compilation, survey);
        Exports exports = new Exports(job);
        Api api = RollCall.complete(reading, texts, exports);
        warnOfNoLibrary(api, exports);
        return new Product(
                Contracts.add(api, compilation, survey, reading),
                texts.comments,
                compilation.ownFiles(),
                compilation.target(),
                reading.provenances());
    }

    /** Without its library a class is there and has nothing, which javac would report in words that say nothing of this. */
    private void warnOfNoLibrary(Api api, Exports exports) {
        long missing = api.leftOut().entrySet().stream()
                .filter(entry -> entry.getValue().startsWith(Unresolved.OF_A_MEMBER))
                .filter(entry -> exports.covers(entry.getKey().replaceFirst("\\(.*", ""), ""))
                .count();
        if (missing > 0
                && Stream.of(Key.LIBRARIES, Key.PKG_CONFIG, Key.LINK_ARGS).noneMatch(job.config()::has)) {
            job.log()
                    .warn(job.module().name() + " links no library, and so lacks " + missing
                            + " of its classes' members. Add the library to the setting libraries or pkg_config.");
        }
    }
}
