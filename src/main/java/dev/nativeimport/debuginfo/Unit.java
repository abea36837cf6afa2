package dev.nativeimport.debuginfo;

import dev.nativeimport.objectfile.Cursor;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The entries of one compiled file. */
final class Unit {
    private static final Set<Long> C = Set.of(0x1L, 0x2L, 0xcL, 0x1dL, 0x2cL, 0x3eL);
    private static final long RUST = 0x1c;

    final Dwarf dwarf;
    final int version;
    final int start;
    final int end;
    final int offsetSize;
    final Map<Long, Dwarf.Abbreviation> abbreviations;
    private final int first;
    private @Nullable Die root;
    private @Nullable LineTable lines;

    Unit(
            Dwarf dwarf,
            int version,
            int start,
            int first,
            int end,
            int offsetSize,
            Map<Long, Dwarf.Abbreviation> abbreviations) {
        this.dwarf = dwarf;
        this.version = version;
        this.start = start;
        this.first = first;
        this.end = end;
        this.offsetSize = offsetSize;
        this.abbreviations = abbreviations;
    }

    Die root() {
        if (root == null) {
            root = dwarf.entryAt(first);
        }
        return root;
    }

    boolean isC() {
        return C.contains(root().number(Dw.AT_LANGUAGE, 0));
    }

    boolean isCpp() {
        return !isC() && !isRust();
    }

    boolean isRust() {
        return root().number(Dw.AT_LANGUAGE, 0) == RUST;
    }

    boolean isFromGcc() {
        return root().string(Dw.AT_PRODUCER).startsWith("GNU ");
    }

    boolean isAssembly() {
        return root().number(Dw.AT_LANGUAGE, 0) == 0x8001;
    }

    /** Returns a path of this unit's with slashes. For Windows, clang writes backslashes even on a system that has none. */
    String path(String written) {
        return dwarf.container.target().destination().isWindows() ? written.replace('\\', '/') : written;
    }

    /** Returns the file that was compiled. */
    String name() {
        return path(root().name());
    }

    LineTable lines() {
        if (lines == null) {
            lines = new LineTable(this);
        }
        return lines;
    }

    /** Returns the string of a value that was read from {@code section}, or nothing if its form is no string's. */
    String string(int form, long value, Cursor section) {
        if (Forms.isStringIndex(form)) {
            long offset = dwarf.stringOffsets
                    .at(root().number(Dw.AT_STR_OFFSETS_BASE, 8) + value * offsetSize)
                    .unsigned(offsetSize);
            return dwarf.container.string(dwarf.strings, offset);
        }
        return switch (form) {
            case Forms.STRING -> dwarf.container.string(section, value);
            case Forms.STRP -> dwarf.container.string(dwarf.strings, value);
            case Forms.LINE_STRP -> dwarf.container.string(dwarf.lineStrings, value);
            default -> "";
        };
    }
}
