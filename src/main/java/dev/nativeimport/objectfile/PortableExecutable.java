package dev.nativeimport.objectfile;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.files.Limits;
import dev.nativeimport.targets.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A 64-bit DLL. Addresses are those at which it would like to be loaded, as in its debug info. */
final class PortableExecutable implements ObjectFile {
    private static final int PE32_PLUS = 0x20b;
    private static final int EXPORTS = 0;
    private static final int IMPORTS = 1;
    private static final int FUNCTIONS = 3;
    private static final int RELOCATIONS = 5;
    private static final int DEBUG = 6;
    private static final int DEBUG_ENTRY = 28;

    private final Coff coff;
    private final long header;
    private final Cursor optional;
    private final long base;
    private @Nullable NavigableSet<Long> relocations;

    static boolean begins(byte[] bytes) {
        return bytes.length >= 2 && bytes[0] == 'M' && bytes[1] == 'Z';
    }

    PortableExecutable(byte[] bytes) {
        Cursor file = new Cursor("the file", bytes);
        header = file.at(0x3c).unsigned(4) + 4;
        optional = file.part(
                "the optional header", header + 20, file.at(header + 16).unsigned(2));
        if (file.at(header - 4).unsigned(4) != 0x4550 || optional.at(0).unsigned(2) != PE32_PLUS) {
            throw new FormatException("it is not a 64-bit DLL");
        }
        coff = new Coff(bytes, header);
        base = optional.at(24).unsigned(8);
    }

    @Override
    public Target target() {
        return coff.target();
    }

    @Override
    public long base() {
        return base;
    }

    @Override
    public Budget budget() {
        return coff.budget();
    }

    @Override
    public Cursor debugSection(String name) {
        return coff.debugSection(name);
    }

    private Coff.@Nullable Section sectionAt(long relative) {
        budget().spend(coff.sections.size());
        return coff.sections.stream()
                .filter(section -> relative >= section.address() && relative - section.address() < section.size())
                .findFirst()
                .orElse(null);
    }

    /** Returns a cursor in the section that has an offset from the start of the loaded library. */
    private Cursor at(long relative) {
        if (!(sectionAt(relative) instanceof Coff.Section section)) {
            throw new FormatException("no section has the address 0x" + Long.toHexString(relative));
        }
        return coff.content(section).at(relative - section.address());
    }

    private String stringAt(long relative) {
        Cursor in = at(relative);
        return string(in, in.offset());
    }

    private long directoryAddress(int number) {
        return number < optional.at(108).unsigned(4)
                ? optional.at(112 + 8L * number).unsigned(4)
                : 0;
    }

    /** Returns one of the tables that the header lists. One that is missing is empty. */
    private Cursor directory(int number) {
        if (directoryAddress(number) == 0) {
            return new Cursor("a table", new byte[0]);
        }
        Cursor in = at(directoryAddress(number));
        return in.part(
                "table " + number, in.offset(), optional.at(116 + 8L * number).unsigned(4));
    }

    private List<Symbol> exports() {
        List<Symbol> exports = new ArrayList<>();
        Cursor table = directory(EXPORTS);
        long count = table.hasMore() ? table.at(24).unsigned(4) : 0;
        for (long i = 0; i < count; i++) {
            String name = stringAt(at(table.at(32).unsigned(4) + 4 * i).unsigned(4));
            long ordinal = at(table.at(36).unsigned(4) + 2 * i).unsigned(2);
            long relative = at(table.at(28).unsigned(4) + 4 * ordinal).unsigned(4);
            // An address in the table itself is the name of another library's symbol.
            boolean forwarded =
                    relative >= directoryAddress(EXPORTS) && relative - directoryAddress(EXPORTS) < table.length();
            Symbol.Kind kind = !forwarded && sectionAt(relative) instanceof Coff.Section section
                    ? section.kind()
                    : Symbol.Kind.OTHER;
            exports.add(new Symbol(name, kind, false, 0, base + relative, 0));
        }
        return exports;
    }

    /** Some linkers keep no symbols but the exported ones. */
    @Override
    public List<Symbol> symbols() {
        return withTheOthers(exports());
    }

    private List<Symbol> withTheOthers(List<Symbol> exports) {
        List<Symbol> symbols = new ArrayList<>(exports);
        Set<String> exported = symbols.stream().map(Symbol::name).collect(Collectors.toSet());
        coff.symbols().stream()
                .filter(symbol -> symbol.section() != 0 && !exported.contains(symbol.name()))
                .forEach(symbol -> symbols.add(
                        new Symbol(symbol.name(), symbol.kind(), false, symbol.section(), base + symbol.address(), 0)));
        List<Long> limits = new ArrayList<>();
        coff.sections.forEach(section -> limits.add(base + section.address() + section.size()));
        for (Cursor in = directory(FUNCTIONS); in.hasMore() && target().arch().equals("x86_64"); in.skip(8)) {
            limits.add(base + in.unsigned(4));
        }
        return Extents.sized(symbols, limits);
    }

    @Override
    public List<Symbol> offered() {
        List<Symbol> exports = exports();
        return withTheOthers(exports).subList(0, exports.size());
    }

    @Override
    public List<Symbol> dynamicSymbols() {
        List<Symbol> symbols = new ArrayList<>(offered());
        for (Cursor library : imports()) {
            // Where there is no table of names, that of addresses has them until it is loaded.
            Cursor in = at(library.at(library.at(0).unsigned(4) == 0 ? 16 : 0).unsigned(4));
            for (long entry = in.unsigned(8); entry != 0; entry = in.unsigned(8)) {
                budget().spend(8);
                if (entry > 0) {
                    symbols.add(new Symbol(stringAt(entry + 2), Symbol.Kind.UNDEFINED, false, 0, 0, 0));
                }
            }
        }
        return symbols;
    }

    /** Returns the descriptor of each DLL that is needed. */
    private List<Cursor> imports() {
        List<Cursor> libraries = new ArrayList<>();
        for (long relative = directoryAddress(IMPORTS);
                relative != 0 && at(relative + 12).unsigned(4) != 0;
                relative += 20) {
            Cursor in = at(relative);
            libraries.add(in.part("an import", in.offset(), 20));
        }
        return libraries;
    }

    @Override
    public List<String> needed() {
        return imports().stream()
                .map(library -> stringAt(library.at(12).unsigned(4)))
                .distinct()
                .toList();
    }

    /** Returns the offsets whose content the loader decides. */
    private NavigableSet<Long> relocations() {
        NavigableSet<Long> offsets = new TreeSet<>();
        for (Cursor in = directory(RELOCATIONS); in.hasMore(); ) {
            long page = in.unsigned(4);
            for (long left = in.unsigned(4) - 8; left > 0; left -= 2) {
                long entry = in.unsigned(2);
                // One of kind 0 is padding.
                if (entry >> 12 != 0) {
                    offsets.add(page + (entry & 0xfff));
                }
            }
        }
        return offsets;
    }

    @Override
    public byte @Nullable [] content(long address, long size) {
        if (relocations == null) {
            relocations = relocations();
        }
        long relative = address - base;
        Long next = relocations.ceiling(relative);
        if (size < 0
                || size > Limits.SETTINGS_FILE
                || (next != null && next - relative < size)
                || !(sectionAt(relative) instanceof Coff.Section section)) {
            return null;
        }
        budget().spend(size);
        long offset = Math.min(relative - section.address(), section.stored());
        return Arrays.copyOf(
                coff.content(section).at(offset).bytes(Math.min(size, section.stored() - offset)), (int) size);
    }

    /** Zeroes, in the bytes of this file, the times, the checksum, and the random name of a debug file that nobody keeps. */
    void eraseTimes(byte[] bytes) {
        erase(bytes, header + 4, 4);
        erase(bytes, header + 20 + 64, 4);
        if (directory(EXPORTS).hasMore()) {
            erase(bytes, offsetOf(directoryAddress(EXPORTS)) + 4, 4);
        }
        Cursor entries = directory(DEBUG);
        for (int at = 0; at < entries.length(); at += DEBUG_ENTRY) {
            erase(bytes, offsetOf(directoryAddress(DEBUG)) + at + 4, 4);
            // Of CodeView's entry, the four letters that name its format stay.
            if (entries.at(at + 12L).unsigned(4) == 2) {
                erase(
                        bytes,
                        entries.at(at + 24L).unsigned(4) + 4,
                        entries.at(at + 16L).unsigned(4) - 4);
            }
        }
    }

    private long offsetOf(long relative) {
        return at(relative).offset() + requireNonNull(sectionAt(relative)).offset();
    }

    private void erase(byte[] bytes, long offset, long count) {
        int length = coff.file.part("a time", offset, count).length();
        Arrays.fill(bytes, (int) offset, (int) offset + length, (byte) 0);
    }
}
