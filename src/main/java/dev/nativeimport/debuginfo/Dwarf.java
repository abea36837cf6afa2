package dev.nativeimport.debuginfo;

import dev.nativeimport.objectfile.Cursor;
import dev.nativeimport.objectfile.ObjectFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The debug sections of a file, and its compilation units (7.5.1). */
final class Dwarf {
    /** Added to an offset, it tells an entry from those of the library's other files. */
    final long origin;

    final ObjectFile container;
    final Cursor info;
    final Cursor strings;
    final Cursor lineStrings;
    final Cursor stringOffsets;
    final Cursor lines;
    final NavigableMap<Integer, Unit> units = new TreeMap<>();
    private final Cursor abbreviations;
    private final Map<Long, Map<Long, Abbreviation>> tables = new HashMap<>();

    /** The attributes that entries with one code have (7.5.3). */
    record Abbreviation(int tag, boolean hasChildren, List<Attribute> attributes) {}

    record Attribute(int name, int form, long implicit) {}

    Dwarf(ObjectFile container, int number) {
        this.origin = (long) number << 32;
        this.container = container;
        info = container.debugSection("info");
        strings = container.debugSection("str");
        lineStrings = container.debugSection("line_str");
        stringOffsets = container.debugSection("str_offsets");
        lines = container.debugSection("line");
        abbreviations = container.debugSection("abbrev");
        for (Cursor in = info.at(0); in.hasMore(); ) {
            int start = in.offset();
            int offsetSize = offsetSize(in);
            long length = in.unsigned(offsetSize);
            Cursor header = info.at(in.offset());
            in.skip(length);
            long version = header.unsigned(2);
            if (version < 2 || version > 5) {
                throw header.error("it is DWARF " + version + "; we read versions 4 and 5");
            }
            int kind = version == 5 ? header.u8() : 1;
            long table = header.skip(version == 5 ? 1 : 0).unsigned(offsetSize);
            // Older units come from prebuilt archives; type and skeleton units from flags that we turn off.
            if (version >= 3 && (kind == 1 || kind == 3)) {
                int first = header.skip(version == 5 ? 0 : 1).offset();
                units.put(
                        start,
                        new Unit(
                                this,
                                (int) version,
                                start,
                                first,
                                in.offset(),
                                offsetSize,
                                tables.computeIfAbsent(table, this::table)));
            }
        }
    }

    /** Passes the mark of 64-bit DWARF, if it is there, and returns the size of the length that follows (7.4). */
    static int offsetSize(Cursor in) {
        boolean wide = in.at(in.offset()).unsigned(4) == 0xffffffffL;
        in.skip(wide ? 4 : 0);
        return wide ? 8 : 4;
    }

    private Map<Long, Abbreviation> table(long offset) {
        Map<Long, Abbreviation> table = new HashMap<>();
        Cursor in = abbreviations.at(offset);
        for (long code = in.uleb(); code != 0; code = in.uleb()) {
            int tag = (int) in.uleb();
            boolean hasChildren = in.u8() != 0;
            List<Attribute> attributes = new ArrayList<>();
            for (int name = (int) in.uleb(), form = (int) in.uleb();
                    name != 0 || form != 0;
                    name = (int) in.uleb(), form = (int) in.uleb()) {
                container.budget().spend(50);
                attributes.add(new Attribute(name, form, form == Forms.IMPLICIT_CONST ? in.sleb() : 0));
            }
            container.budget().spend(50);
            table.put(code, new Abbreviation(tag, hasChildren, attributes));
        }
        return table;
    }

    Die entryAt(long offset) {
        Map.Entry<Integer, Unit> unit = units.floorEntry(info.at(offset).offset());
        Die die = unit == null ? null : Die.at(unit.getValue(), (int) offset);
        if (die == null) {
            throw info.at(offset).error("a reference leads to no entry");
        }
        return die;
    }
}
