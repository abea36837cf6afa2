package dev.nativeimport.debuginfo;

import dev.nativeimport.objectfile.Cursor;
import dev.nativeimport.objectfile.FormatException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A debugging information entry (2.1), decoded when it is asked for. */
final class Die {
    private static final int LONGEST_CHAIN = 16;
    private static final int LARGEST_ALIGNMENT = 1 << 28;

    final Unit unit;

    /** No other entry of the library has it. */
    final long id;

    final int tag;
    private final int offset;
    private final Dwarf.Abbreviation abbreviation;
    private final int[] forms;
    private final long[] values;
    private final int next;

    private Die(Unit unit, int offset, Dwarf.Abbreviation abbreviation, Cursor in) {
        this.unit = unit;
        this.offset = offset;
        this.id = unit.dwarf.origin + offset;
        this.tag = abbreviation.tag();
        this.abbreviation = abbreviation;
        forms = new int[abbreviation.attributes().size()];
        values = new long[forms.length];
        for (int i = 0; i < forms.length; i++) {
            Dwarf.Attribute attribute = abbreviation.attributes().get(i);
            forms[i] = attribute.form() == Forms.INDIRECT ? (int) in.uleb() : attribute.form();
            values[i] =
                    forms[i] == Forms.IMPLICIT_CONST ? attribute.implicit() : Forms.read(in, forms[i], unit.offsetSize);
        }
        next = in.offset();
        unit.dwarf.container.budget().spend(forms.length + next - offset);
    }

    /** Returns the entry at an offset, or null where a list of siblings ends. */
    static @Nullable Die at(Unit unit, int offset) {
        Cursor in = unit.dwarf.info.at(offset);
        long code = offset < unit.end ? in.uleb() : 0;
        Dwarf.Abbreviation abbreviation = unit.abbreviations.get(code);
        if (code != 0 && abbreviation == null) {
            throw in.error("unknown abbreviation " + code);
        }
        return abbreviation == null ? null : new Die(unit, offset, abbreviation, in);
    }

    List<Die> children() {
        List<Die> children = new ArrayList<>();
        for (Die child = abbreviation.hasChildren() ? at(unit, next) : null;
                child != null;
                child = at(unit, child.end())) {
            children.add(child);
        }
        return children;
    }

    private int end() {
        int sibling = index(Dw.AT_SIBLING);
        if (sibling >= 0
                && Forms.isUnitReference(forms[sibling])
                && values[sibling] >= next - unit.start
                && values[sibling] <= unit.end - unit.start) {
            return unit.start + (int) values[sibling];
        }
        int position = next;
        for (int depth = abbreviation.hasChildren() ? 1 : 0; depth > 0 && position < unit.end; ) {
            Die die = at(unit, position);
            position = die == null ? position + 1 : die.next;
            depth += die == null ? -1 : die.abbreviation.hasChildren() ? 1 : 0;
        }
        return position;
    }

    private int index(int attribute) {
        for (int i = 0; i < forms.length; i++) {
            if (abbreviation.attributes().get(i).name() == attribute) {
                return i;
            }
        }
        return -1;
    }

    boolean has(int attribute) {
        return index(attribute) >= 0;
    }

    boolean flag(int attribute) {
        return number(attribute, 0) != 0;
    }

    long number(int attribute, long otherwise) {
        int i = index(attribute);
        return i >= 0 && Forms.isConstant(forms[i]) ? values[i] : otherwise;
    }

    /** Returns how an attribute is encoded, or 0 if it is missing. */
    int form(int attribute) {
        return has(attribute) ? forms[index(attribute)] : 0;
    }

    /** Returns the number that is stored for an attribute, whatever its form makes of that; or 0. */
    long value(int attribute) {
        return has(attribute) ? values[index(attribute)] : 0;
    }

    String string(int attribute) {
        int i = index(attribute);
        return i < 0 ? "" : unit.string(forms[i], values[i], unit.dwarf.info);
    }

    @Nullable
    Die reference(int attribute) {
        int i = index(attribute);
        if (i >= 0 && !Forms.isUnitReference(forms[i]) && forms[i] != Forms.REF_ADDR) {
            throw error("a reference leads outside .debug_info");
        }
        return i < 0 ? null : unit.dwarf.entryAt(values[i] + (forms[i] == Forms.REF_ADDR ? 0 : unit.start));
    }

    /** Returns this entry and those that it completes: an inlined function's origin, a definition's declaration. */
    List<Die> chain() {
        List<Die> chain = new ArrayList<>();
        for (Die die = this;
                die != null;
                die = die.reference(die.has(Dw.AT_ABSTRACT_ORIGIN) ? Dw.AT_ABSTRACT_ORIGIN : Dw.AT_SPECIFICATION)) {
            if (chain.size() == LONGEST_CHAIN) {
                throw error("an entry is its own origin");
            }
            chain.add(die);
        }
        return chain;
    }

    /** Returns the first entry of the {@link #chain} that has an attribute, or this one. */
    Die with(int attribute) {
        return has(attribute)
                ? this
                : chain().stream().filter(die -> die.has(attribute)).findFirst().orElse(this);
    }

    String name() {
        return with(Dw.AT_NAME).string(Dw.AT_NAME);
    }

    /** Returns the entry of the type, or null for {@code void}. */
    @Nullable
    Die type() {
        return with(Dw.AT_TYPE).reference(Dw.AT_TYPE);
    }

    /** Returns the path of the file that declares this, or nothing. */
    String file() {
        Die holder = with(Dw.AT_DECL_FILE);
        // clang 14 leaves out the number 0, which in DWARF 5 is the compiled file.
        return holder.unit.lines().file(holder.number(Dw.AT_DECL_FILE, 0));
    }

    /** Returns whether other units can refer to this function or variable. */
    boolean isExternal() {
        return with(Dw.AT_EXTERNAL).flag(Dw.AT_EXTERNAL);
    }

    /** Returns the alignment that this entry states, or 0. */
    long alignment() {
        return Long.highestOneBit(Math.clamp(number(Dw.AT_ALIGNMENT, 0), 0, LARGEST_ALIGNMENT));
    }

    boolean isAggregate() {
        return tag == Dw.TAG_STRUCTURE_TYPE || tag == Dw.TAG_UNION_TYPE || tag == Dw.TAG_CLASS_TYPE;
    }

    FormatException error(String problem) {
        return unit.dwarf.info.at(offset).error(problem);
    }
}
