package dev.nativeimport.toolchain.c;

import dev.nativeimport.cache.Entry;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Compiler;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Product;
import dev.nativeimport.toolchain.Toolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds C and C++ modules. */
public record CToolchain(Dialect dialect) implements Toolchain {
    private static final String SHIMS_NOTE = "shims ";

    @Override
    public Compiler compiler(Job job) {
        return Compilers.find(job, dialect);
    }

    @Override
    public Product build(Job job) throws IOException {
        TextFile.requireUtf8(job.source());
        if (dialect == Dialect.C
                ? job.config().text(Key.STD).contains("++") && job.helpers().isEmpty()
                : job.config().text(Key.STD).matches("(c|gnu)\\d.*")
                        && job.helpers().isEmpty()) {
            job.log()
                    .warn(job.config().origin(Key.STD, job.config().text(Key.STD))
                            + ": std is for another language than "
                            + job.module().fileName() + ", and has no effect on it.");
        }
        Assembly assembly = new Assembly(job, dialect, null);
        Survey survey = survey(job, assembly);
        Set<String> missing = new TreeSet<>();

        // Which shims are needed shows only in the linked library. After an edit, the last build's are nearly always
        // right.
        Map<Integer, String> shims = earlierShims(job, assembly);
        for (boolean guessed = !shims.isEmpty(); ; guessed = false) {
            List<Path> objects;
            try {
                objects = assembly.compile(glue(assembly, shims, survey.glue(missing)));
            } catch (BuildException e) {
                if (!guessed || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                shims = Map.of();
                continue;
            }
            // Every C++ function has a shim, so a first link is only to learn the signatures.
            if (dialect == Dialect.CPP && shims.isEmpty() && assembly.sketch(objects)) {
                shims = new Reading(job, assembly.flags(), assembly.units, survey, missing).shims;
                if (!shims.isEmpty()) {
                    continue;
                }
            }
            try {
                assembly.link(objects);
            } catch (BuildException e) {
                if (!missing.addAll(survey.namedIn(e.diagnostics()))) {
                    throw e;
                }
                continue;
            }
            Reading reading = new Reading(job, assembly.flags(), assembly.units, survey, missing);
            if (reading.shims.equals(shims)) {
                shims.forEach((unit, text) -> job.draft().note(SHIMS_NOTE + unit, text));
                return new Product(
                        reading.api,
                        comments(assembly.ownFiles(), survey.headers()),
                        assembly.ownFiles(),
                        assembly.target());
            }
            shims = reading.shims;
        }
    }

    private static Survey survey(Job job, Assembly assembly) throws IOException {
        try {
            return Survey.of(job, assembly.flags());
        } catch (BuildException e) {
            // Most likely the source itself is wrong, which the compiler tells best with no probe around it.
            assembly.compile(Map.of());
            throw e;
        }
    }

    private static Map<Integer, String> earlierShims(Job job, Assembly assembly) {
        Entry previous = job.previous();
        return previous == null
                ? Map.of()
                : assembly.units.stream()
                        .map(Unit::number)
                        .filter(unit -> !previous.note(SHIMS_NOTE + unit).isEmpty())
                        .collect(Collectors.toMap(unit -> unit, unit -> previous.note(SHIMS_NOTE + unit)));
    }

    private static Map<Integer, String> glue(Assembly assembly, Map<Integer, String> shims, String exports) {
        Map<Integer, String> glue = new HashMap<>();
        shims.forEach((unit, text) ->
                glue.put(unit, Shim.prelude(assembly.units.get(unit).dialect(), text) + text));
        glue.merge(0, exports, String::concat);
        return glue;
    }

    private static Map<String, String> comments(List<Path> ownFiles, List<Path> headers) throws IOException {
        Map<String, String> comments = new HashMap<>();
        for (Path file : Stream.concat(ownFiles.stream(), headers.stream())
                .distinct()
                .filter(Files::isRegularFile)
                .toList()) {
            new Outline(TextFile.decode(Limits.read(file, Limits.SOURCE_FILE)))
                    .declarations.forEach(declaration -> declaration.addComment(comments));
        }
        return comments;
    }
}
