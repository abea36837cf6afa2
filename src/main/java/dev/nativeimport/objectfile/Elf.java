package dev.nativeimport.objectfile;

import dev.nativeimport.files.Limits;
import dev.nativeimport.targets.Target;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** The sections and symbols of a 64-bit little-endian ELF file. */
final class Elf implements ObjectFile {
    static final byte[] MAGIC = {0x7f, 'E', 'L', 'F'};

    private static final int SYMTAB = 2;
    private static final int DYNSYM = 11;
    private static final int RELA = 4;
    private static final int DYNAMIC = 6;
    private static final int NOBITS = 8;
    private static final int SYMTAB_SHNDX = 18;
    private static final int RELR = 19;
    private static final int VERSYM = 0x6fffffff;
    private static final int NEEDED = 1;
    private static final int SONAME = 14;
    private static final int RPATH = 15;
    private static final int RUNPATH = 29;
    private static final int OLD_VERSION = 0x8000;
    private static final int ABSOLUTE = 0xfff1;

    /** Stands for a section number that is too large for its field, and lies elsewhere. */
    private static final int XINDEX = 0xffff;

    private static final int ALLOCATED = 2;
    private static final int THREAD_LOCAL = 0x400;
    private static final int COMPRESSED = 0x800;
    private static final int SECTION_HEADER = 64;

    private final Budget budget;
    private final Cursor file;
    private final List<Section> sections = new ArrayList<>();
    private final Map<String, Section> byName = new HashMap<>();
    private @Nullable NavigableSet<Long> relocations;

    private record Section(
            long name, long type, long flags, long address, long offset, long size, long link, long info) {}

    Elf(byte[] bytes) {
        file = new Cursor("the file", bytes);
        budget = new Budget(bytes.length);
        if (file.at(0).unsigned(6) != 0x0102_464c457fL) {
            throw new FormatException("it is not a 64-bit little-endian ELF file");
        }
        long count = file.at(60).unsigned(2);
        long table = file.at(40).unsigned(8);
        count = count == 0 ? file.at(table).skip(32).unsigned(4) : count;
        Cursor in = file.part("the section table", table, count * SECTION_HEADER);
        while (in.hasMore()) {
            sections.add(new Section(
                    in.unsigned(4),
                    in.unsigned(4),
                    in.unsigned(8),
                    in.unsigned(8),
                    in.unsigned(8),
                    in.unsigned(8),
                    in.unsigned(4),
                    in.unsigned(4)));
            in.skip(16);
        }
        long named = file.at(62).unsigned(2);
        Cursor names = content("the section names", numbered(named == XINDEX ? numbered(0).link : named));
        for (Section section : sections) {
            byName.putIfAbsent(string(names, section.name), section);
        }
    }

    @Override
    public Budget budget() {
        return budget;
    }

    @Override
    public Target target() {
        int machine = (int) file.at(18).unsigned(2);
        return Target.of((machine == 62 ? "x86_64" : machine == 183 ? "aarch64" : "machine " + machine) + "-linux");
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

    @Override
    public Cursor debugSection(String kind) {
        String name = ".debug_" + kind;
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

    @Override
    public Loaded unwindTable() {
        String name = ".eh_frame";
        Section section = byName.get(name);
        return section == null || section.type == NOBITS
                ? new Loaded(0, new Cursor(name, new byte[0]))
                : new Loaded(section.address, content(name, section));
    }

    private List<Section> ofType(int type) {
        return sections.stream()
                .filter(section -> section.type == type)
                .limit(8)
                .toList();
    }

    private Cursor first(int type, String name) {
        return ofType(type).stream()
                .findFirst()
                .map(section -> content(name, section))
                .orElse(new Cursor(name, new byte[0]));
    }

    @Override
    public List<Symbol> symbols() {
        return symbols(SYMTAB);
    }

    @Override
    public List<Symbol> dynamicSymbols() {
        return symbols(DYNSYM);
    }

    private List<Symbol> symbols(int tableType) {
        List<Symbol> symbols = new ArrayList<>();
        Cursor numbers = first(SYMTAB_SHNDX, "the section numbers");
        for (Section table : ofType(tableType)) {
            Cursor names = content("the symbol names", numbered(table.link));
            for (Cursor in = content("the symbol table", table); in.hasMore(); ) {
                String name = string(names, in.unsigned(4));
                int info = in.u8();
                long section = in.skip(1).unsigned(2);
                if (section == XINDEX) {
                    section = numbers.at(4L * symbols.size()).unsigned(4);
                }
                Symbol.Kind kind = switch (section != 0 ? info & 15 : -1) {
                    case -1 -> Symbol.Kind.UNDEFINED;
                    case 1 -> Symbol.Kind.DATA;
                    case 2 -> Symbol.Kind.FUNCTION;
                    case 6 -> Symbol.Kind.THREAD_LOCAL;
                    case 10 -> Symbol.Kind.RESOLVED;
                    default -> Symbol.Kind.OTHER;
                };
                symbols.add(new Symbol(name, kind, info >> 4 > 1, section, in.unsigned(8), in.unsigned(8)));
            }
        }
        return symbols;
    }

    @Override
    public List<Symbol> offered() {
        return defined(false);
    }

    @Override
    public List<Symbol> superseded() {
        return defined(true);
    }

    private List<Symbol> defined(boolean old) {
        Cursor versions = first(VERSYM, "the symbol versions");
        List<Symbol> defined = new ArrayList<>();
        for (Symbol symbol : symbols(DYNSYM)) {
            boolean hidden = versions.hasMore() && (versions.unsigned(2) & OLD_VERSION) != 0;
            boolean namesVersion = symbol.section() == ABSOLUTE && symbol.address() == 0;
            // For AArch64, GNU ld lists some sections too, with no names.
            if (hidden == old
                    && symbol.kind() != Symbol.Kind.UNDEFINED
                    && !namesVersion
                    && !symbol.name().isEmpty()) {
                defined.add(symbol);
            }
        }
        return defined;
    }

    /** Gives the section and the symbol's number of each reference in a unit's code and data. */
    void forEachReference(BiConsumer<Long, Long> action) {
        for (Section table : sections) {
            if (table.type == RELA && (numbered(table.info).flags & ALLOCATED) != 0) {
                budget.spend(table.size);
                for (Cursor in = content("the relocations", table); in.hasMore(); in.skip(8)) {
                    action.accept(table.info, in.skip(12).unsigned(4));
                }
            }
        }
    }

    @Override
    public List<String> needed() {
        return dynamicNames(NEEDED);
    }

    @Override
    public List<String> firstFolders() {
        List<String> paths = dynamicNames(RUNPATH).isEmpty() ? dynamicNames(RPATH) : List.of();
        return paths.stream().flatMap(path -> Arrays.stream(path.split(":"))).toList();
    }

    @Override
    public String installedName() {
        return String.join("", dynamicNames(SONAME));
    }

    private List<String> dynamicNames(int wantedTag) {
        List<String> found = new ArrayList<>();
        for (Section dynamic : ofType(DYNAMIC)) {
            Cursor names = content("the dynamic names", numbered(dynamic.link));
            for (Cursor in = content(".dynamic", dynamic); in.hasMore(); ) {
                long tag = in.unsigned(8);
                long value = in.unsigned(8);
                if (tag == wantedTag) {
                    found.add(string(names, value));
                }
            }
        }
        return found;
    }

    /** Returns the addresses whose content the loader decides. */
    private NavigableSet<Long> relocations() {
        NavigableSet<Long> addresses = new TreeSet<>();
        for (Section table : ofType(RELA)) {
            for (Cursor in = content("the relocations", table); in.hasMore(); in.skip(16)) {
                addresses.add(in.unsigned(8));
            }
        }
        // The packed form: an even word is an address, and an odd one has a bit for each of the next 63 words.
        long next = 0;
        for (Cursor in = first(RELR, "the packed relocations"); in.hasMore(); ) {
            long word = in.unsigned(8);
            boolean isAddress = (word & 1) == 0;
            long start = isAddress ? word : next;
            for (long bits = isAddress ? 1 : word >>> 1; bits != 0; bits &= bits - 1) {
                addresses.add(start + 8L * Long.numberOfTrailingZeros(bits));
            }
            next = start + (isAddress ? 8 : 8 * 63);
        }
        return addresses;
    }

    @Override
    public byte @Nullable [] content(long address, long size) {
        if (relocations == null) {
            relocations = relocations();
        }
        Long next = relocations.ceiling(address);
        if (size < 0 || size > Limits.SETTINGS_FILE || (next != null && next - address < size)) {
            return null;
        }
        budget.spend(sections.size() + size);
        for (Section section : sections) {
            long offset = address - section.address;
            if ((section.flags & (ALLOCATED | THREAD_LOCAL)) == ALLOCATED && offset >= 0 && offset < section.size) {
                return section.type == NOBITS
                        ? new byte[(int) size]
                        : content("a symbol", section).at(offset).bytes(size);
            }
        }
        return null;
    }
}
