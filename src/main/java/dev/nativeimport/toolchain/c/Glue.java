package dev.nativeimport.toolchain.c;

import dev.nativeimport.toolchain.cc.SourceUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that we add to a module's own code, and what has been tried and refused.
 *
 * @param refused the compiler's or the linker's reason, by the symbol of the piece
 * @param uncompiled the pieces for classes that are among those, because of the compiler
 * @param quiet whether warnings are off, because the user's flags object to something of ours
 */
record Glue(List<Piece> pieces, Map<String, String> refused, List<Piece> uncompiled, boolean quiet) {
    static final Glue NONE = new Glue(List.of(), Map.of(), List.of(), false);

    Glue {
        pieces = pieces.stream()
                .distinct()
                .sorted(Comparator.comparing(Piece::kind).thenComparing(Piece::name))
                .toList();
    }

    /** Returns this glue with other pieces, less those that are refused. */
    Glue with(List<Piece> others) {
        return new Glue(
                others.stream()
                        .filter(piece -> !refused.containsKey(piece.symbol()))
                        .toList(),
                refused,
                uncompiled,
                quiet);
    }

    Glue plus(List<Piece> more) {
        return with(Stream.concat(pieces.stream(), more.stream()).toList());
    }

    Glue without(Map<Piece, String> reasons) {
        Map<String, String> all = new HashMap<>(refused);
        reasons.forEach((piece, reason) -> all.put(piece.symbol(), reason));
        return new Glue(List.of(), all, uncompiled, quiet).with(pieces);
    }

    /** Like {@link #without}, for what the compiler has refused. */
    Glue withoutUncompiled(Map<Piece, String> reasons) {
        List<Piece> all = Stream.concat(uncompiled.stream(), reasons.keySet().stream())
                .filter(piece -> piece.kind() == Piece.Kind.CPP)
                .sorted(Comparator.comparing(Piece::name))
                .toList();
        return new Glue(pieces, refused, all, quiet).without(reasons);
    }

    Glue quietly() {
        return new Glue(pieces, refused, uncompiled, true);
    }

    List<Piece> in(SourceUnit unit) {
        return pieces.stream().filter(piece -> piece.unit() == unit.number()).toList();
    }
}
