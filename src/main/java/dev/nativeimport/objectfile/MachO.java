package dev.nativeimport.objectfile;

import dev.nativeimport.files.Limits;
import dev.nativeimport.targets.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A 64-bit library or compiled unit for macOS. Symbols are named as C names them, without the file's underscore. */
final class MachO implements ObjectFile {
    private static final long MAGIC = 0xfeedfacfL;

    /** A universal file begins so, in the other order of bytes. */
    private static final long UNIVERSAL = 0xbebafecaL;

    private static final long X86_64 = 0x01000007;
    private static final long ARM64 = 0x0100000c;
    private static final int HEADER = 32;
    private static final int SECTION_HEADER = 80;
    private static final long SYMTAB = 2;
    private static final long SEGMENT = 0x19;

    /** A library that is needed: plainly, weakly, to be exported again, or upward. */
    private static final Set<Long> LOADS = Set.of(0xcL, 0x80000018L, 0x8000001fL, 0x80000023L);

    private static final int WRITABLE = 2;
    private static final long INSTRUCTIONS = 0x80000400L;
    private static final int THREAD_LOCAL_VARIABLES = 0x13;
    private static final int DEBUGGING = 0xe0;
    private static final int PRIVATE_EXTERNAL = 0x10;
    private static final int IN_A_SECTION = 0xe;
    private static final int WEAK = 0xc0;

    private final Cursor file;
    private final Budget budget;
    private final List<Section> sections = new ArrayList<>();
    private final List<String> needed = new ArrayList<>();
    private @Nullable Cursor symbolCommand;

    private record Section(String name, long address, long size, long offset, long flags, boolean writable) {}

    static boolean begins(byte[] bytes) {
        long start = bytes.length < 4 ? 0 : new Cursor("the file", bytes).unsigned(4);
        return start == MAGIC || start == UNIVERSAL;
    }

    MachO(byte[] bytes) {
        file = new Cursor("the file", bytes);
        budget = new Budget(bytes.length);
        if (file.at(0).unsigned(4) != MAGIC) {
            throw new FormatException("it is for several processors at once; give one -arch at most");
        }
        for (Cursor in = file.part("the load commands", HEADER, file.at(20).unsigned(4)); in.hasMore(); ) {
            Cursor command = in.part(
                    "a load command", in.offset(), in.at(in.offset() + 4L).unsigned(4));
            long kind = command.at(0).unsigned(4);
            in.skip(command.length());
            if (kind == SEGMENT) {
                segment(command);
            } else if (kind == SYMTAB) {
                symbolCommand = command;
            } else if (LOADS.contains(kind)) {
                needed.add(string(command, command.at(8).unsigned(4)));
            }
        }
    }

    private void segment(Cursor command) {
        boolean writable = (command.at(60).unsigned(4) & WRITABLE) != 0;
        for (Cursor in = command.part("the sections", 72, command.at(64).unsigned(4) * SECTION_HEADER);
                in.hasMore();
                in.skip(12)) {
            sections.add(new Section(
                    in.padded(16),
                    in.skip(16).unsigned(8),
                    in.unsigned(8),
                    in.unsigned(4),
                    in.skip(12).unsigned(4),
                    writable));
        }
    }

    @Override
    public Target target() {
        long processor = file.at(4).unsigned(4);
        return Target.of((processor == X86_64 ? "x86_64" : processor == ARM64 ? "aarch64" : "processor " + processor)
                + "-macos");
    }

    @Override
    public Budget budget() {
        return budget;
    }

    @Override
    public boolean leavesDebugInfoInUnits() {
        return true;
    }

    private Cursor content(Section section) {
        return file.part(section.name, section.offset, section.size);
    }

    // Offsets between these sections need no relocation here.
    @Override
    public Cursor debugSection(String kind) {
        String whole = "__debug_" + kind;
        String name = whole.substring(0, Math.min(16, whole.length()));
        return sections.stream()
                .filter(section -> section.name.equals(name))
                .findFirst()
                .map(this::content)
                .orElse(new Cursor(name, new byte[0]));
    }

    @Override
    public List<Symbol> symbols() {
        return symbols(false);
    }

    @Override
    public List<Symbol> dynamicSymbols() {
        return symbols(true);
    }

    @Override
    public List<Symbol> offered() {
        return dynamicSymbols().stream()
                .filter(symbol -> symbol.kind() != Symbol.Kind.UNDEFINED)
                .toList();
    }

    private List<Symbol> symbols(boolean onlyExternal) {
        if (symbolCommand == null) {
            return List.of();
        }
        Cursor command = symbolCommand.at(8);
        Cursor in = file.part("the symbol table", command.unsigned(4), command.unsigned(4) * 16);
        Cursor names = file.part("the symbol names", command.unsigned(4), command.unsigned(4));
        List<Symbol> symbols = new ArrayList<>();
        List<Long> limits = new ArrayList<>(
                sections.stream().map(section -> section.address + section.size).toList());
        while (in.hasMore()) {
            long nameOffset = in.unsigned(4);
            int type = in.u8();
            int number = in.u8();
            boolean weak = (in.unsigned(2) & WEAK) != 0;
            long address = in.unsigned(8);
            if ((type & DEBUGGING) == 0) {
                String name = string(names, nameOffset);
                limits.add(address);
                if (!onlyExternal || (type & (PRIVATE_EXTERNAL | 1)) == 1) {
                    symbols.add(new Symbol(
                            name.replaceFirst("^_", ""), kind(name, type, number), weak, number, address, 0));
                }
            }
        }
        return Extents.sized(symbols, limits);
    }

    private Symbol.Kind kind(String name, int type, int number) {
        if ((type & IN_A_SECTION) == 0) {
            return Symbol.Kind.UNDEFINED;
        }
        // The loader finds no name without the underscore; and the linker puts its own two into any section.
        if ((type & IN_A_SECTION) != IN_A_SECTION
                || number == 0
                || number > sections.size()
                || !name.startsWith("_")
                || name.matches("__mh_dylib_header|___dso_handle")) {
            return Symbol.Kind.OTHER;
        }
        long flags = sections.get(number - 1).flags;
        return (flags & INSTRUCTIONS) != 0
                ? Symbol.Kind.FUNCTION
                : (flags & 0xff) == THREAD_LOCAL_VARIABLES ? Symbol.Kind.THREAD_LOCAL : Symbol.Kind.DATA;
    }

    @Override
    public List<String> needed() {
        return List.copyOf(needed);
    }

    // The loader changes only segments that can be written, so a constant that it has no part in lies in another.
    @Override
    public byte @Nullable [] content(long address, long size) {
        if (size < 0 || size > Limits.SETTINGS_FILE) {
            return null;
        }
        budget.spend(sections.size() + size);
        for (Section section : sections) {
            long offset = address - section.address;
            if (!section.writable && offset >= 0 && offset < section.size) {
                return content(section).at(offset).bytes(size);
            }
        }
        return null;
    }
}
