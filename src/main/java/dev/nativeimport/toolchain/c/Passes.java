package dev.nativeimport.toolchain.c;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.toolchain.Elimination;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Product;
import dev.nativeimport.toolchain.cc.Compilation;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * The passes of {@link CToolchain#build}, each from a value to a value. A pass fails only if the user's code would
 * without us: glue that the compiler or the linker refuses is taken out, with the reason.
 */
final class Passes {
    private static final String LAST_GLUE = "glue";
    private static final String FORMAT = "nativeimport glue 1";

    /** One round asks for the types of aliases, one adds shims, and one is spare for the shims that a guess lacked. */
    private static final int MOST_ROUNDS = 3;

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

    /** Which shims are needed shows only in a linked library. After an edit, the last build's are nearly always right. */
    GluedUnits compileWithLastShims(Survey survey) throws IOException {
        Glue questions = Glue.NONE.with(survey.questions());
        List<Piece> last = lastGlue();
        if (!last.isEmpty()) {
            try {
                return GluedUnits.of(compilation, questions.plus(last));
            } catch (BuildException e) {
                compileAlone(e);
            }
        }
        return compile(questions);
    }

    private List<Piece> lastGlue() {
        try {
            Entry previous = job.previous();
            List<Piece> pieces =
                    previous == null ? List.of() : Piece.read(new Decoder(previous.bytes(LAST_GLUE), FORMAT));
            boolean fits = pieces.stream()
                    .allMatch(piece -> piece.unit() < compilation.units.size()
                            && !compilation.units.get(piece.unit()).isAssembly());
            return fits ? pieces : List.of();
        } catch (IOException _) {
            return List.of();
        }
    }

    /** Every C++ function has a shim, so a first link is only to learn the signatures, and needs no libraries. */
    GluedUnits foreseeShims(Survey survey, GluedUnits compiled) throws IOException {
        boolean worthwhile = compilation.units.getFirst().dialect() == Dialect.CPP
                && compiled.glue().pieces().stream().noneMatch(piece -> piece.kind() == Piece.Kind.SHIM);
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
            compileAlone(e);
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
        return GluedUnits.of(compilation, quiet.without(explained(outcome, Piece::refusal)));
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
        Set<Piece> asked = Set.copyOf(survey.questions());
        Encoder last = new Encoder(FORMAT);
        Piece.write(
                reading.compiled().glue().pieces().stream()
                        .filter(piece -> !asked.contains(piece))
                        .toList(),
                last);
        Files.write(job.draft().output().resolve(LAST_GLUE), last.finish());
        OwnTexts texts = new OwnTexts(compilation, survey);
        Api api = RollCall.complete(reading, texts.mentions, new Exports(job));
        return new Product(
                Contracts.add(api, compilation, survey, reading),
                texts.comments,
                compilation.ownFiles(),
                compilation.target());
    }
}
