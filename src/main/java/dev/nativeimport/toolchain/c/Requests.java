package dev.nativeimport.toolchain.c;

import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.toolchain.cpp.Definition;
import dev.nativeimport.toolchain.cpp.Unfit;
import dev.nativeimport.toolchain.cpp.Workshop;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The glue that the classes of one reading ask for, and whether its library has that. */
final class Requests implements Workshop {
    final Set<Piece> pieces = new LinkedHashSet<>();

    /** Those that were asked for, and have been refused. */
    final Set<Piece> missed = new HashSet<>();

    private final Set<Piece> present;
    private final Map<String, String> refused;
    private final Map<String, Symbol> symbols;

    /** {@code symbols} are those that the library offers, by name. */
    Requests(Glue glue, Map<String, Symbol> symbols) {
        this.present = Set.copyOf(glue.pieces());
        this.refused = glue.refused();
        this.symbols = symbols;
    }

    @Override
    public @Nullable Symbol request(int unit, Definition definition) throws Unfit {
        Piece piece = Piece.of(unit, definition);
        if (refused.get(definition.symbol()) instanceof String reason) {
            missed.add(piece);
            throw new Unfit(reason);
        }
        pieces.add(piece);
        if (present.contains(piece) && !symbols.containsKey(piece.symbol())) {
            throw new Unfit("it needs glue, which takes C++11 or later, and which no linker script may hide");
        }
        return present.contains(piece) ? symbols.get(piece.symbol()) : null;
    }

    boolean areMet() {
        return present.containsAll(pieces);
    }
}
