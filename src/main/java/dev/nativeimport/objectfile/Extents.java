package dev.nativeimport.objectfile;

import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Gives sizes to the symbols of a format that has none: each reaches to whatever begins next. */
final class Extents {
    private Extents() {}

    /** {@code limits} are the other addresses at which something begins or ends. */
    static List<Symbol> sized(List<Symbol> symbols, Collection<Long> limits) {
        NavigableSet<Long> all = new TreeSet<>(limits);
        symbols.stream()
                .filter(symbol -> symbol.kind() != Symbol.Kind.UNDEFINED)
                .forEach(symbol -> all.add(symbol.address()));
        return symbols.stream()
                .map(symbol ->
                        symbol.kind() != Symbol.Kind.UNDEFINED && all.higher(symbol.address()) instanceof Long next
                                ? new Symbol(
                                        symbol.name(),
                                        symbol.kind(),
                                        symbol.weak(),
                                        symbol.section(),
                                        symbol.address(),
                                        next - symbol.address())
                                : symbol)
                .toList();
    }
}
