package dev.nativeimport.debuginfo;

import dev.nativeimport.files.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** The sections and symbols of a 64-bit little-endian ELF file. */
final class Elf {
    static final int SYMTAB = 2;
    static final int DYNSYM = 11;
    private static final int RELA = 4;
    private static final int DYNAMIC = 6;
    private static final int NOBITS = 8;
    private static final int ALLOCATED = 2;
    private static final int THREAD_LOCAL = 0x400;
    private static final int COMPRESSED = 0x800;
    private static final int SECTION_HEADER = 64;

    final Budget budget;
    private final Cursor file;
    private final List<Section> sections = new ArrayList<>();
    private final Map<String, Section> byName = new HashMap<>();
    private @Nullable NavigableSet<Long> relocations;

    private record Section(long name, long type, long flags, long address, long offset, long size, long link) {}

    Elf(byte[] bytes) {
        file = new Cursor("the file", bytes);
        budget = new Budget(bytes.length);
        if (file.at(0).unsigned(6) != 0x0102_464c457fL) {
            throw new FormatException("it is not a 64-bit little-endian ELF file");
        }
        long count = file.at(60).unsigned(2);
        Cursor in = file.part("the section table", file.at(40).unsigned(8), count * SECTION_HEADER);
        while (in.hasMore()) {
            sections.add(new Section(
                    in.unsigned(4),
                    in.unsigned(4),
                    in.unsigned(8),
                    in.unsigned(8),
                    in.unsigned(8),
                    in.unsigned(8),
                    in.unsigned(4)));
            in.skip(20);
        }
        Cursor names = content("the section names", numbered(file.at(62).unsigned(2)));
        for (Section section : sections) {
            byName.putIfAbsent(string(names, section.name), section);
        }
    }

    String string(Cursor table, long offset) {
        String text = table.at(offset).string();
        budget.spend(text.length() / 4);
        return text;
    }

    String architecture() {
        int machine = (int) file.at(18).unsigned(2);
        return machine == 62 ? "x86_64" : machine == 183 ? "aarch64" : "machine " + machine;
    }

    private Section numbered(long index) {
        if (index >= sections.size()) {
            throw new FormatException("it has no section " + index);
        }
        return sections.get((int) index);
    }

    private Cursor content(String name, Section section) {
        return file.part(name, section.offset, section.size);
    }

    /** Returns a section, uncompressed. One that is missing is empty. */
    Cursor section(String name) {
        Section section = byName.get(name);
        if (section == null || section.type == NOBITS) {
            return new Cursor(name, new byte[0]);
        }
        Cursor in = content(name, section);
        if ((section.flags & COMPRESSED) == 0) {
            return in;
        }
        long size = in.at(8).unsigned(8);
        if (in.unsigned(4) != 1 || size < 0 || size > Math.min(Limits.BINARY_FILE, 100L * file.length())) {
            throw in.error("it is compressed in a way that we cannot read; build without -gz");
        }
        try (InputStream zlib =
                new InflaterInputStream(new ByteArrayInputStream(in.at(24).bytes(in.length() - 24)))) {
            byte[] inflated = zlib.readNBytes((int) size);
            budget.grant(inflated.length);
            return new Cursor(name, inflated);
        } catch (IOException e) {
            throw in.error(String.valueOf(e.getMessage()));
        }
    }

    private List<Section> ofType(int type) {
        return sections.stream()
                .filter(section -> section.type == type)
                .limit(8)
                .toList();
    }

    List<Symbol> symbols(int tableType) {
        List<Symbol> symbols = new ArrayList<>();
        for (Section table : ofType(tableType)) {
            Cursor names = content("the symbol names", numbered(table.link));
            for (Cursor in = content("the symbol table", table); in.hasMore(); ) {
                String name = string(names, in.unsigned(4));
                int info = in.u8();
                boolean defined = in.skip(1).unsigned(2) != 0;
                Symbol.Kind kind = switch (defined ? info & 15 : -1) {
                    case -1 -> Symbol.Kind.UNDEFINED;
                    case 1 -> Symbol.Kind.DATA;
                    case 2 -> Symbol.Kind.FUNCTION;
                    case 6 -> Symbol.Kind.THREAD_LOCAL;
                    case 10 -> Symbol.Kind.RESOLVED;
                    default -> Symbol.Kind.OTHER;
                };
                symbols.add(new Symbol(name, kind, info >> 4 > 1, in.unsigned(8), in.unsigned(8)));
            }
        }
        return symbols;
    }

    /** Returns the shared libraries that this one names. */
    List<String> needed() {
        List<String> needed = new ArrayList<>();
        for (Section dynamic : ofType(DYNAMIC)) {
            Cursor names = content("the dynamic names", numbered(dynamic.link));
            for (Cursor in = content(".dynamic", dynamic); in.hasMore(); ) {
                long tag = in.unsigned(8);
                long value = in.unsigned(8);
                if (tag == 1) {
                    needed.add(string(names, value));
                }
            }
        }
        return needed;
    }

    /** Returns what a symbol holds before the library is loaded, or null if loading decides any of it. */
    byte @Nullable [] content(Symbol symbol) {
        if (relocations == null) {
            relocations = new TreeSet<>();
            for (Section table : ofType(RELA)) {
                for (Cursor in = content("the relocations", table); in.hasMore(); in.skip(16)) {
                    relocations.add(in.unsigned(8));
                }
            }
        }
        Long next = relocations.ceiling(symbol.address());
        if (symbol.size() < 0
                || symbol.size() > Limits.SETTINGS_FILE
                || (next != null && next - symbol.address() < symbol.size())) {
            return null;
        }
        budget.spend(sections.size() + symbol.size());
        for (Section section : sections) {
            long offset = symbol.address() - section.address;
            if ((section.flags & (ALLOCATED | THREAD_LOCAL)) == ALLOCATED && offset >= 0 && offset < section.size) {
                return section.type == NOBITS
                        ? new byte[(int) symbol.size()]
                        : content(symbol.name(), section).at(offset).bytes(symbol.size());
            }
        }
        return null;
    }
}
