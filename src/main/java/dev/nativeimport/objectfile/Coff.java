package dev.nativeimport.objectfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.targets.Target;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The sections and symbols of a compiled unit for Windows. A DLL has the same, after a header of its own. */
final class Coff implements ObjectFile {
    private static final int AMD64 = 0x8664;
    private static final int ARM64 = 0xaa64;
    private static final long BIG = 0xffff0000L;
    private static final int HEADER = 20;
    private static final int BIG_HEADER = 56;
    private static final int SECTION_HEADER = 40;
    private static final int EXTERNAL = 2;
    private static final int STATIC = 3;
    private static final long COMDAT = 0x1000;
    private static final long EXECUTABLE = 0x20000000;

    /** A linker refuses a second copy of a section with this rule, so its symbol is an ordinary one. */
    private static final int NO_DUPLICATES = 1;

    private static final Pattern HIDDEN = Pattern.compile("-exclude-symbols:\"?([^\\s\"]+)");

    final Cursor file;
    final List<Section> sections = new ArrayList<>();

    private final Budget budget;
    private final boolean big;
    private final long machine;
    private final Cursor table;
    private final Cursor names;

    /** {@code stored} of its {@code size} bytes are in the file, and the rest are zeros. */
    record Section(String name, long address, long size, long offset, long stored, long flags) {
        Symbol.Kind kind() {
            return (flags & EXECUTABLE) != 0
                    ? Symbol.Kind.FUNCTION
                    : name.startsWith(".tls") ? Symbol.Kind.THREAD_LOCAL : Symbol.Kind.DATA;
        }
    }

    private record Listed(Symbol symbol, boolean external) {}

    static boolean begins(byte[] bytes) {
        long start = bytes.length < 4 ? 0 : new Cursor("the file", bytes).unsigned(4);
        return start == BIG || (start & 0xffff) == AMD64 || (start & 0xffff) == ARM64;
    }

    /** {@code start} is where the header lies. */
    Coff(byte[] bytes, long start) {
        file = new Cursor("the file", bytes);
        budget = new Budget(bytes.length);
        big = start == 0 && file.at(0).unsigned(4) == BIG;
        machine = file.at(big ? 6 : start).unsigned(2);
        long count = big ? file.at(44).unsigned(4) : file.at(start + 2).unsigned(2);
        Cursor in = file.at(big ? 48 : start + 8);
        long symbols = in.unsigned(4);
        table = file.part("the symbol table", symbols, symbols == 0 ? 0 : in.unsigned(4) * symbolSize());
        long end = symbols + table.length();
        names = file.part("the names", end, symbols == 0 ? 0 : file.at(end).unsigned(4));
        long headers = big ? BIG_HEADER : start + HEADER + file.at(start + 16).unsigned(2);
        for (in = file.part("the section table", headers, count * SECTION_HEADER); in.hasMore(); ) {
            String name = sectionName(in.padded(8));
            long size = in.unsigned(4);
            long address = in.unsigned(4);
            long stored = in.unsigned(4);
            long offset = in.unsigned(4);
            // A unit gives only the stored size, and a DLL rounds that one up.
            size = start == 0 ? stored : size;
            sections.add(new Section(
                    name,
                    address,
                    size,
                    offset,
                    offset == 0 ? 0 : Math.min(size, stored),
                    in.skip(12).unsigned(4)));
        }
    }

    private int symbolSize() {
        return big ? 20 : 18;
    }

    private String sectionName(String field) {
        return field.matches("/\\d+") ? string(names, Long.parseLong(field.substring(1))) : field;
    }

    @Override
    public Target target() {
        return Target.of(
                (machine == AMD64 ? "x86_64" : machine == ARM64 ? "aarch64" : "machine " + machine) + "-windows");
    }

    @Override
    public Budget budget() {
        return budget;
    }

    Cursor content(Section section) {
        return file.part(section.name, section.offset, section.stored);
    }

    private Cursor named(String name) {
        return sections.stream()
                .filter(section -> section.name.equals(name))
                .findFirst()
                .map(this::content)
                .orElse(new Cursor(name, new byte[0]));
    }

    @Override
    public Cursor debugSection(String name) {
        return named(".debug_" + name);
    }

    /** An address is an offset from the start of a DLL, or in a unit from that of the section. */
    @Override
    public List<Symbol> symbols() {
        return listed().stream().map(Listed::symbol).toList();
    }

    private List<Listed> listed() {
        List<Listed> listed = new ArrayList<>();
        Set<Long> shared = new HashSet<>();
        for (Cursor in = table.at(0); in.hasMore(); ) {
            String name = in.at(in.offset()).unsigned(4) == 0
                    ? string(names, in.skip(4).unsigned(4))
                    : in.padded(8);
            long value = in.unsigned(4);
            long number = in.unsigned(big ? 4 : 2);
            int storage = in.skip(2).u8();
            int extras = in.u8();
            Section section = number > 0 && number <= sections.size() ? sections.get((int) number - 1) : null;
            if (section != null && storage == STATIC && extras > 0 && name.startsWith(".")) {
                // A section's own symbol comes before those in it, and has its rule for duplicates.
                if ((section.flags & COMDAT) != 0 && in.at(in.offset() + 14L).u8() != NO_DUPLICATES) {
                    shared.add(number);
                }
            } else if (section != null && (storage == EXTERNAL || storage == STATIC) && !name.startsWith(".")) {
                listed.add(new Listed(
                        new Symbol(name, section.kind(), shared.contains(number), number, section.address + value, 0),
                        storage == EXTERNAL));
            } else if (number == 0 && storage == EXTERNAL) {
                // With a value, it is a common variable of that size.
                listed.add(new Listed(
                        new Symbol(name, value == 0 ? Symbol.Kind.UNDEFINED : Symbol.Kind.DATA, false, 0, 0, value),
                        true));
            }
            in.skip((long) extras * symbolSize());
        }
        return listed;
    }

    @Override
    public List<Symbol> offered() {
        Cursor directives = named(".drectve");
        Set<String> hidden = HIDDEN.matcher(new String(directives.bytes(directives.length()), UTF_8))
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
        // The other names are the compiler's, for constants and for variables of other units.
        return listed().stream()
                .filter(Listed::external)
                .map(Listed::symbol)
                .filter(symbol -> symbol.kind() != Symbol.Kind.UNDEFINED
                        && symbol.name().matches("[\\w$\\P{ASCII}]+")
                        && !hidden.contains(symbol.name()))
                .toList();
    }

    // A unit is never loaded.

    @Override
    public List<Symbol> dynamicSymbols() {
        return List.of();
    }

    @Override
    public List<String> needed() {
        return List.of();
    }

    @Override
    public byte @Nullable [] content(long address, long size) {
        return null;
    }
}
