package dev.nativeimport.debuginfo;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.files.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** A compiled unit before it is linked: what it defines, and what each of its sections refers to. */
public final class ObjectFile {
    private final Elf elf;
    private final List<Symbol> symbols;

    private ObjectFile(byte[] bytes) {
        elf = new Elf(bytes);
        symbols = elf.symbols(Elf.SYMTAB);
    }

    /** Throws {@link FormatException} for a file that is not ELF, such as clang's under {@code -flto}. */
    public static ObjectFile read(Path file) throws IOException {
        return new ObjectFile(Limits.read(file, Limits.BINARY_FILE));
    }

    public boolean defines(String name) {
        return symbols.stream()
                .anyMatch(symbol ->
                        symbol.kind() != Symbol.Kind.UNDEFINED && symbol.name().equals(name));
    }

    /**
     * Returns the symbols that need one of {@code missing}, directly or through others, each with one that it needs.
     * The answer is exact if every function and variable has a section of its own.
     */
    public Map<String, String> needing(Set<String> missing) {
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
