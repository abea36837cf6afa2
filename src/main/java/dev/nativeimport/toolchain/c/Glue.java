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
 * @param quiet whether warnings are off, because the user's flags object to something of ours
 */
record Glue(List<Piece> pieces, Map<String, String> refused, boolean quiet) {
    static final Glue NONE = new Glue(List.of(), Map.of(), false);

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
                quiet);
    }

    Glue plus(List<Piece> more) {
        return with(Stream.concat(pieces.stream(), more.stream()).toList());
    }

    Glue without(Map<Piece, String> reasons) {
        Map<String, String> all = new HashMap<>(refused);
        reasons.forEach((piece, reason) -> all.put(piece.symbol(), reason));
        return new Glue(List.of(), all, quiet).with(pieces);
    }

    Glue quietly() {
        return new Glue(pieces, refused, true);
    }

    List<Piece> in(SourceUnit unit) {
        return pieces.stream().filter(piece -> piece.unit() == unit.number()).toList();
    }
}
