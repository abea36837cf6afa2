package dev.nativeimport.toolchain.c;

import dev.nativeimport.files.Folders;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.cc.Compilation;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.ctext.Dialect;
import dev.nativeimport.toolchain.ctext.Outline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is read from the module's files as they are written: comments, and the names that only helpers see. */
final class OwnTexts {
    /** The comment above each function, by name. */
    final Map<String, String> comments = new HashMap<>();

    /** Those of the survey, and then those of the files that the main source does not include. */
    final List<Mention> mentions;

    /** Why each class is not bound that only a helper sees. */
    final Map<String, String> unseenClasses = new HashMap<>();

    OwnTexts(Compilation compilation, Survey survey) throws IOException {
        Job job = compilation.job;
        mentions = new ArrayList<>(survey.mentions());
        Set<Path> seen = resolved(job, survey.seen());
        Set<Path> own = new LinkedHashSet<>(compilation.ownFiles());
        Map<Path, SourceUnit> sources = new HashMap<>();
        compilation.units.stream()
                .filter(unit -> unit.source() != null)
                .forEach(unit -> sources.put(unit.source(), unit));
        for (Path file : Stream.concat(own.stream(), resolved(job, survey.headers()).stream())
                .distinct()
                .toList()) {
            SourceUnit unit = sources.get(file);
            boolean code = unit != null
                    ? !unit.isAssembly()
                    : seen.contains(file)
                            || !own.contains(file)
                            || file.toString().matches(".*\\.(h|hh|hpp|hxx|inl|inc|c)");
            if (!code || !Files.isRegularFile(file)) {
                continue;
            }
            Dialect dialect = (unit != null ? unit : compilation.units.getLast()).dialect();
            Outline outline = Outline.read(file, dialect);
            outline.declarations.forEach(declaration -> declaration.addComment(comments));
            if (own.contains(file)
                    && !seen.contains(file)
                    && !file.startsWith(job.cache().store())) {
                addUnseen(new Census(outline, dialect, new Exports(job), _ -> true, _ -> unit != null), unit != null);
            }
        }
    }

    private static Set<Path> resolved(Job job, List<String> names) {
        return names.stream()
                .map(name -> Folders.resolve(job.module().folder(), name))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The macros and constants of a helper's source are as private to it as its static functions are. */
    private void addUnseen(Census census, boolean isSource) {
        String unseen = "the module's main source does not include its header";
        census.classes.classes().stream()
                .filter(each -> !each.looksPlain())
                .forEach(each -> unseenClasses.put(
                        each.name(),
                        isSource
                                ? "it is declared in a helper's source; move that to a header which the main source includes"
                                : unseen));
        if (!isSource) {
            census.questions.values().stream()
                    .filter(question -> question.kind() == Piece.Kind.CONSTANT)
                    .forEach(question -> mentions.add(new Mention(Mention.Kind.GLOBAL, question.name(), unseen)));
        }
        for (Mention mention : census.mentions) {
            if (!isSource || (mention.kind() != Mention.Kind.MACRO && mention.kind() != Mention.Kind.GLOBAL)) {
                mentions.add(
                        !isSource && mention.exportHelps()
                                ? new Mention(mention.kind(), mention.name(), unseen)
                                : mention);
            }
        }
        if (!isSource) {
            census.questions.values().stream()
                    .filter(question -> question.kind() == Piece.Kind.VALUE)
                    .forEach(question -> mentions.add(new Mention(Mention.Kind.MACRO, question.name(), unseen)));
        }
    }
}
