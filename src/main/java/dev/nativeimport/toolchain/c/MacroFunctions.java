package dev.nativeimport.toolchain.c;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Draft;
import dev.nativeimport.command.Command;
import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Diagnostics;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.cc.Flags;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.ctext.MacroPrototype;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the glue for the setting {@code macros}. Unlike other glue it is the user's own, so a fault in it is an error. */
final class MacroFunctions {
    /** C lets these pass with a warning, and the call would then go wrong. */
    private static final String STRICTNESS = """
            #ifdef __clang__
            #pragma GCC diagnostic error "-Wreturn-stack-address"
            #else
            #pragma GCC diagnostic error "-Wreturn-local-addr"
            #endif
            #ifndef __cplusplus
            #pragma GCC diagnostic error "-Wimplicit-int"
            #pragma GCC diagnostic error "-Wimplicit-function-declaration"
            #pragma GCC diagnostic error "-Wint-conversion"
            #pragma GCC diagnostic error "-Wincompatible-pointer-types"
            #ifdef __clang__
            #pragma GCC diagnostic ignored "-Wincompatible-pointer-types-discards-qualifiers"
            #endif
            #endif
            """;

    private final Job job;
    private final Draft draft;
    private final SourceUnit unit;
    private final Flags flags;

    MacroFunctions(Job job, Draft draft, SourceUnit unit, Flags flags) {
        this.job = job;
        this.draft = draft;
        this.unit = unit;
        this.flags = flags;
    }

    /** Returns a piece for each prototype whose macro the module has. The compiler has accepted them all. */
    List<Piece> pieces(Census census) throws IOException {
        Map<Piece, String> written = new LinkedHashMap<>();
        for (String text : job.config().list(Key.MACROS)) {
            MacroPrototype prototype = parse(text);
            // A library may have a function in one version where it has a macro in the next.
            if (census.macros.defined.containsKey(prototype.name()) || census.declaresFunction(prototype.name())) {
                written.putIfAbsent(new Piece(Piece.Kind.MACRO, 0, prototype.name(), prototype.definition()), text);
            } else if (!job.config().origin(Key.MACROS, text).contains(Config.PROJECT_FILE)) {
                throw wrong(
                        text,
                        job.module().fileName() + " sees no macro " + prototype.name() + ". Include its header."
                                + Spelling.hint(prototype.name(), census.macros.defined.keySet()));
            }
        }
        List<Piece> pieces = List.copyOf(written.keySet());
        if (!pieces.isEmpty() && complaint(pieces) instanceof BuildException together) {
            if (complaint(List.of()) instanceof BuildException ofTheSource) {
                throw ofTheSource;
            }
            for (Map.Entry<Piece, String> each : written.entrySet()) {
                if (complaint(List.of(each.getKey())) instanceof BuildException alone) {
                    throw wrong(
                            each.getValue(),
                            "the compiler rejects it: " + Diagnostics.gist(alone.diagnostics())
                                    + ". Give the types with which C would call the macro.");
                }
            }
            throw together;
        }
        return pieces;
    }

    private MacroPrototype parse(String text) {
        try {
            return MacroPrototype.of(text, unit.dialect());
        } catch (IllegalArgumentException e) {
            throw wrong(text, e.getMessage() + ".");
        }
    }

    private ConfigException wrong(String text, String problem) {
        return new ConfigException(
                job.config().origin(Key.MACROS, text) + ": macros has \"" + text + "\", and " + problem);
    }

    /** The file is no system header, as other glue is, since a compiler finds no fault in those that it can pass over. */
    private @Nullable BuildException complaint(List<Piece> pieces) throws IOException {
        String text = pieces.stream()
                .map(piece -> "static __attribute__((__unused__)) "
                        + piece.text().replace(MacroPrototype.FUNCTION, piece.symbol()) + "\n")
                .collect(joining("", STRICTNESS, ""));
        Path file = Files.writeString(
                draft.scratch().resolve("macros" + unit.dialect().ending()), text);
        List<String> command = new ArrayList<>(flags.command(unit.checking(job, flags.compiler, draft, file)));
        command.removeIf(word -> word.matches("-w|-Werror.*|-pedantic-errors"));
        Command.Result result = job.run(draft, command, Map.of("LC_ALL", "C"));
        return result.succeeded()
                ? null
                : result.failure("cannot compile " + job.module().name() + ":");
    }
}
