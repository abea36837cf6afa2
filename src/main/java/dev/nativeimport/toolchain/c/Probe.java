package dev.nativeimport.toolchain.c;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Elimination;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.cc.Flags;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.ctext.Formal;
import dev.nativeimport.toolchain.ctext.Outline;
import dev.nativeimport.toolchain.ctext.Prototypes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Makes the {@link Survey} of a module's main source. It only preprocesses and parses, and links nothing. */
final class Probe {
    private static final Pattern SYSTEM_INCLUDE = Pattern.compile("(?s)#\\s*include\\s*<[^/].*");

    private final Job job;
    private final SourceUnit unit;
    private final Flags flags;
    private final Exports exports;

    private Probe(Job job, SourceUnit unit, Flags flags) {
        this.job = job;
        this.unit = unit;
        this.flags = flags;
        this.exports = new Exports(job);
    }

    /** The result is cached by the source's outline, so an edit inside a function runs no probe. */
    static Survey survey(Job job, SourceUnit unit, Flags flags) throws IOException {
        return new Probe(job, unit, flags).survey();
    }

    private Survey survey() throws IOException {
        String source = job.source().toString();
        OutlinedStep step = new OutlinedStep(job, unit, flags);
        Map<String, Object> owned = new TreeMap<>(job.config().table(Key.OWNED));
        // Their types are known, and most modules that name them need no probe.
        owned.values().removeIf(Set.of("free", "delete")::contains);
        if (!exports.any() && !job.config().has(Key.MACROS) && owned.isEmpty() && needsNoPreprocessor(step.written)) {
            Census census = new Census(step.written, unit.dialect(), exports, _ -> true, _ -> true);
            return new Survey(
                    List.copyOf(census.questions.values()),
                    census.mentions,
                    List.of(),
                    List.of(source),
                    census.classes,
                    null);
        }
        Formal.Rules rules = Contracts.rules(job, flags);
        String settings = job.config().list(Key.EXPORT) + "\n" + job.declared() + "\n" + rules + "\n"
                + job.config().effective(Key.MACROS) + "\n" + owned;
        return Survey.decode(step.result("survey", settings, (draft, text, outline) -> {
            Map<String, Boolean> own = new HashMap<>();
            Predicate<String> isOwn =
                    file -> own.computeIfAbsent(file, _ -> flags.isOwn(file) && !outline.systemFiles.contains(file));
            Census census = new Census(outline, unit.dialect(), exports, isOwn, source::equals);
            Renames.settle(job, draft, unit, flags, census, text);
            owned.forEach((makers, free) -> census.askForFreeing(makers, free.toString()));
            new MacroFunctions(job, draft, unit, flags)
                    .pieces(census)
                    .forEach(piece -> census.questions.put(piece.symbol(), piece));
            List<String> seen = outline.files.stream().filter(isOwn).sorted().toList();
            return ask(draft, census, seen, Prototypes.of(outline, census.macros, rules))
                    .encode();
        }));
    }

    /** Returns whether the source has no macro, condition or header of its own. */
    private boolean needsNoPreprocessor(Outline written) {
        boolean ownFolders =
                !flags.folders("-I").isEmpty() || !job.folders("CPATH").isEmpty();
        return flags.folders("-include", "--include", "-imacros").isEmpty()
                && written.directives.stream()
                        .allMatch(directive -> directive.text().matches("(?s)#\\s*pragma.*")
                                || (!ownFolders
                                        && SYSTEM_INCLUDE
                                                .matcher(directive.text())
                                                .matches()));
    }

    /** Keeps the questions that the compiler accepts. */
    private Survey ask(Draft draft, Census census, List<String> seen, Prototypes prototypes) throws IOException {
        List<Piece> doubtful =
                census.questions.values().stream().filter(census::isDoubtful).toList();
        List<GlueFile> tried = new ArrayList<>();
        Map<Piece, String> refused = doubtful.isEmpty()
                ? Map.of()
                : Elimination.sift(
                                doubtful,
                                questions -> {
                                    tried.add(GlueFile.rehearsal(unit, questions));
                                    new Rehearsal(job, draft, unit, flags).parse(tried.getLast());
                                },
                                (_, diagnostics) -> tried.getLast().suspects(diagnostics))
                        .refused();
        List<Mention> mentions = new ArrayList<>();
        refused.forEach((question, reason) -> mentions.add(new Mention(
                question.kind() == Piece.Kind.VALUE ? Mention.Kind.MACRO : Mention.Kind.FUNCTION,
                question.name(),
                question.refusal(reason))));
        mentions.addAll(census.mentions);
        return new Survey(
                census.questions.values().stream()
                        .filter(question -> !refused.containsKey(question))
                        .toList(),
                mentions,
                List.copyOf(census.headers),
                seen,
                census.classes,
                prototypes);
    }
}
