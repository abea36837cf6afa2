package dev.nativeimport.toolchain.c;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.command.Command;
import dev.nativeimport.command.Words;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Stamp;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Elimination;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.cc.Flags;
import dev.nativeimport.toolchain.cc.Headers;
import dev.nativeimport.toolchain.cc.Preprocessed;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.ctext.Declaration;
import dev.nativeimport.toolchain.ctext.Dialect;
import dev.nativeimport.toolchain.ctext.Macros;
import dev.nativeimport.toolchain.ctext.Outline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Makes the {@link Survey} of a module's main source. It only preprocesses and parses, and links nothing. */
final class Probe {
    private static final String FILE = "survey";
    private static final Pattern SYSTEM_INCLUDE = Pattern.compile("(?s)#\\s*include\\s*<[^/].*");
    private static final Set<String> READ_BY_OTHERS = Set.of("constexpr", "consteval", "auto", "template");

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
        Path source = job.source();
        Stamp before = Host.CURRENT.stamp(source);
        Outline written = new Outline(TextFile.decode(job.inputs().read(source, Limits.SOURCE_FILE)), unit.dialect());
        if (!exports.any() && needsNoPreprocessor(written)) {
            Census census = new Census(written, unit.dialect(), exports, _ -> true, _ -> true);
            return new Survey(List.of(), census.mentions, List.of(), List.of(source.toString()));
        }
        String key = String.join(
                "\n",
                source.toString(),
                written.digest(),
                Words.join(flags.command(List.of())),
                job.config().list(Key.EXPORT).toString(),
                job.declared().toString());
        Entry entry = job.step("survey", key, null, draft -> {
            Preprocessed text = Preprocessed.of(job, draft, flags, source);
            Outline outline = text.outline(job, draft, flags, source);
            Map<String, Boolean> own = new HashMap<>();
            Predicate<String> isOwn =
                    file -> own.computeIfAbsent(file, _ -> flags.isOwn(file) && !outline.systemFiles.contains(file));
            Census census = new Census(outline, unit.dialect(), exports, isOwn, source.toString()::equals);
            Renames.settle(job, draft, unit, flags, census, text.text());
            Files.write(
                    draft.output().resolve(FILE),
                    ask(
                                    draft,
                                    census,
                                    outline.files.stream()
                                            .filter(isOwn)
                                            .sorted()
                                            .toList())
                            .encode());
            // If the source was saved meanwhile, the result belongs to that text and not to the outline in the key.
            boolean outlineSuffices =
                    bodiesAreOpaque(written, outline) && Objects.equals(before, Host.CURRENT.stamp(source));
            Headers.record(job, flags, text.rule(), draft.inputs(), outlineSuffices ? Set.of(source) : Set.of());
        });
        return Survey.decode(entry.bytes(FILE));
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

    /** Returns whether all that the outline passed over was a function's body, and one that means nothing outside it. */
    private boolean bodiesAreOpaque(Outline written, Outline expanded) {
        // After #line, nothing tells which declarations are the source's.
        if (!written.files.isEmpty()
                || written.directives.stream()
                        .anyMatch(directive -> directive.text().matches("(?s)#\\s*(line|\\d).*"))) {
            return false;
        }
        Set<String> functions = new HashSet<>();
        for (Declaration declaration : expanded.declarations) {
            if (declaration.defined && declaration.file.equals(job.source().toString())) {
                if (unit.dialect() == Dialect.CPP && declaration.tokens.containsAny(READ_BY_OTHERS)) {
                    return false;
                }
                declaration.syntax().declarators.forEach(function -> functions.add(function.name()));
            }
        }
        Macros ever = new Macros(expanded.directives.stream()
                .filter(directive -> !directive.text().startsWith("#undef"))
                .toList());
        return written.declarations.stream()
                .filter(declaration -> declaration.defined)
                .flatMap(declaration -> declaration.syntax().declarators.stream())
                .allMatch(
                        function -> functions.contains(function.name()) || !ever.defined.containsKey(function.name()));
    }

    /** Keeps the questions that the compiler accepts. */
    private Survey ask(Draft draft, Census census, List<String> seen) throws IOException {
        List<Piece> doubtful = census.questions.values().stream()
                .filter(question -> !census.isLiteral(question))
                .toList();
        List<GlueFile> tried = new ArrayList<>();
        Map<Piece, String> refused = doubtful.isEmpty()
                ? Map.of()
                : Elimination.sift(
                                doubtful,
                                questions -> {
                                    tried.add(GlueFile.rehearsal(unit, questions));
                                    parse(draft, tried.getLast());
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
                seen);
    }

    private void parse(Draft draft, GlueFile glue) throws IOException {
        Path file = Files.writeString(draft.scratch().resolve(unit.glueName()), glue.text());
        List<String> words = new ArrayList<>(unit.checking(job, draft, file));
        words.addAll(flags.forTrials());
        Command.Result result = job.run(draft, flags.command(words), Map.of("LC_ALL", "C"));
        if (!result.succeeded()) {
            throw result.failure("cannot compile " + job.module().name() + ":");
        }
    }
}
