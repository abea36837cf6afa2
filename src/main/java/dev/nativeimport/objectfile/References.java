package dev.nativeimport.objectfile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What the sections of a compiled unit refer to. */
public final class References {
    private References() {}

    /**
     * Returns the symbols that need one of {@code missing}, directly or through others, each with one that it needs.
     * The answer is exact if every function and variable has a section of its own.
     */
    public static Map<String, String> needing(ObjectFile unit, Set<String> missing) {
        if (!(unit instanceof Elf elf)) {
            throw new FormatException("only the references of ELF files are read");
        }
        List<Symbol> symbols = unit.symbols();
        Map<Long, String> needs = new HashMap<>();
        Map<Long, List<Long>> referrers = new HashMap<>();
        elf.forEachReference((section, number) -> {
            if (number < symbols.size()) {
                Symbol target = symbols.get(number.intValue());
                if (target.kind() != Symbol.Kind.UNDEFINED) {
                    referrers
                            .computeIfAbsent(target.section(), _ -> new ArrayList<>())
                            .add(section);
                } else if (missing.contains(target.name())) {
                    needs.putIfAbsent(section, target.name());
                }
            }
        });
        for (Deque<Long> pending = new ArrayDeque<>(new TreeSet<>(needs.keySet())); !pending.isEmpty(); ) {
            long section = pending.remove();
            for (long referrer : referrers.getOrDefault(section, List.of())) {
                if (needs.putIfAbsent(referrer, requireNonNull(needs.get(section))) == null) {
                    pending.add(referrer);
                }
            }
        }
        Map<String, String> needing = new HashMap<>();
        for (Symbol symbol : symbols) {
            if (symbol.kind() != Symbol.Kind.UNDEFINED && needs.get(symbol.section()) instanceof String needed) {
                needing.put(symbol.name(), needed);
            }
        }
        return needing;
    }
}
