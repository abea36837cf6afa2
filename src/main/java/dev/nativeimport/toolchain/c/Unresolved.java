package dev.nativeimport.toolchain.c;

import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.objectfile.ObjectFile;
import dev.nativeimport.objectfile.References;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.toolchain.Diagnostics;
import dev.nativeimport.toolchain.cc.Compilation;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the questions that cannot be linked. A header often declares more than its library has, or belongs to a library
 * that is not linked at all. This reads the files themselves, since each linker words and cuts its complaints otherwise.
 */
final class Unresolved {
    /** Begins the reason for a shim that calls by name. */
    static final String OF_A_MEMBER = "no linked library defines it, or something that it needs";

    private Unresolved() {}

    /** Returns each such question with its reason. It finds none where the link fails for another cause. */
    static Map<Piece, String> questions(Compilation compilation, GluedUnits compiled) throws IOException {
        try {
            Set<String> missing = missing(compilation, compiled);
            if (missing.isEmpty()) {
                return Map.of();
            }
            // An object for link-time optimisation has no code to look at.
            boolean opaque = compilation.flags().arguments().stream().anyMatch(word -> word.startsWith("-flto"));
            GluedUnits readable = opaque ? GluedUnits.of(compilation, compiled.glue(), List.of("-fno-lto")) : compiled;
            Map<String, String> needing = References.needing(
                    ObjectFile.read(readable.objects().files().getFirst()), missing);
            Map<Piece, String> reasons = new HashMap<>();
            for (Piece piece : compiled.glue().pieces()) {
                if (piece.kind() != Piece.Kind.SHIM && needing.get(piece.symbol()) instanceof String needed) {
                    reasons.put(piece, undefined(piece, needed));
                }
            }
            return reasons;
        } catch (FormatException _) {
            return Map.of();
        }
    }

    private static String undefined(Piece piece, String needed) {
        if (piece.kind() == Piece.Kind.CPP) {
            return OF_A_MEMBER + " (" + needed + "); see the setting libraries";
        }
        boolean itself = needed.equals(piece.name());
        return (itself ? "its header declares it" : "it needs " + needed) + ", and no linked library defines "
                + (itself ? "it" : "that") + "; see the setting libraries";
    }

    private static Set<String> missing(Compilation compilation, GluedUnits compiled) throws IOException {
        List<Path> read = compilation.link().leniently(compiled.objects().files());
        if (read.isEmpty()) {
            return Set.of();
        }
        ObjectFile library = ObjectFile.read(compilation.library());
        Set<String> missing = library.dynamicSymbols().stream()
                .filter(symbol -> symbol.kind() == Symbol.Kind.UNDEFINED && !symbol.weak())
                .map(Symbol::name)
                .collect(Collectors.toCollection(HashSet::new));
        Set<String> needs =
                library.needed().stream().map(name -> new File(name).getName()).collect(Collectors.toSet());
        for (Path file : read) {
            try {
                ObjectFile other = ObjectFile.read(file);
                if (needs.contains(other.installedName())
                        || needs.contains(file.getFileName().toString())) {
                    other.offered().forEach(symbol -> missing.remove(symbol.name()));
                }
            } catch (FormatException _) {
                // A script or an archive. What an archive has is in the library by now.
            }
        }
        return missing;
    }

    /** Returns the pieces whose names a linker's diagnostics have, each with that line. */
    static Map<Piece, String> suspects(List<Piece> pieces, String diagnostics) {
        Map<String, String> lines = new HashMap<>();
        diagnostics
                .lines()
                .forEach(line -> Stream.of(line.split("[^\\w$\\P{ASCII}]+", -1)).forEach(word -> {
                    lines.putIfAbsent(word, line);
                    // For Windows a symbol may follow its section or __imp_, and for macOS an underscore.
                    lines.putIfAbsent(word.replaceFirst("^(\\w+\\$|__imp_|_)", ""), line);
                }));
        Map<Piece, String> suspects = new HashMap<>();
        for (Piece piece : pieces) {
            if ((piece.kind() == Piece.Kind.ADDRESS || piece.kind() == Piece.Kind.ALIAS)
                    && lines.get(piece.name()) instanceof String line
                    && line.matches(".*(undefined (symbol|reference)|referenced from).*")) {
                suspects.put(piece, "undefined reference to " + piece.name() + "; see the setting libraries");
            } else if (lines.get(piece.symbol()) instanceof String line) {
                suspects.put(piece, Diagnostics.gist(line.contains("undefined") ? line : diagnostics));
            }
        }
        return suspects;
    }
}
