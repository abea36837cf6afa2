package dev.nativeimport.debuginfo;

import dev.nativeimport.files.Folders;
import dev.nativeimport.objectfile.Cursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files of a unit, and the line that each of its addresses came from (6.2). */
final class LineTable {
    private final Unit unit;
    private final List<String> files = new ArrayList<>();
    private final Cursor in;
    private final int end;
    private final int instructionLength;
    private final int lineBase;
    private final int lineRange;
    private final byte[] operandCounts;
    private final int program;

    LineTable(Unit unit) {
        this.unit = unit;
        in = unit.dwarf.lines.at(unit.root().number(Dw.AT_STMT_LIST, -1));
        int offsetSize = Dwarf.offsetSize(in);
        long length = in.unsigned(offsetSize);
        end = in.at(in.offset()).skip(length).offset();
        long version = in.unsigned(2);
        long headerLength = in.skip(version >= 5 ? 2 : 0).unsigned(offsetSize);
        program = in.at(in.offset()).skip(headerLength).offset();
        instructionLength = in.u8();
        lineBase = (byte) in.skip(version >= 4 ? 2 : 1).u8();
        lineRange = Math.max(1, in.u8());
        operandCounts = in.bytes(in.u8() - 1L);
        String base = unit.root().string(Dw.AT_COMP_DIR);
        if (version >= 5) {
            files.addAll(entries(offsetSize, base, entries(offsetSize, base, List.of())));
            return;
        }
        List<String> folders = new ArrayList<>(List.of(base));
        for (String folder = in.string(); !folder.isEmpty(); folder = in.string()) {
            folders.add(join(base, folder));
        }
        files.add("");
        for (String name = in.string(); !name.isEmpty(); name = in.string()) {
            files.add(join(element(folders, in.uleb(), base), name));
            in.uleb();
            in.uleb();
        }
    }

    private List<String> entries(int offsetSize, String base, List<String> folders) {
        int[] format = new int[in.u8() * 2];
        Arrays.setAll(format, _ -> (int) in.uleb());
        List<String> paths = new ArrayList<>();
        for (long count = in.uleb(); count > 0; count--) {
            String path = "";
            long folder = -1;
            for (int i = 0; i < format.length; i += 2) {
                long value = Forms.read(in, format[i + 1], offsetSize);
                path = format[i] == 1 ? unit.string(format[i + 1], value, in) : path;
                folder = format[i] == 2 ? value : folder;
            }
            paths.add(join(element(folders, folder, base), path));
        }
        return paths;
    }

    private String join(String above, String below) {
        String base = unit.path(above);
        String path = unit.path(below);
        unit.dwarf.container.budget().spend(100L + base.length() + path.length());
        return Folders.isAbsolute(path) || path.indexOf('/') == 0 || base.isEmpty() ? path : base + "/" + path;
    }

    private static String element(List<String> list, long index, String otherwise) {
        return index >= 0 && index < list.size() ? list.get((int) index) : otherwise;
    }

    String file(long number) {
        return element(files, number, "");
    }

    /** Runs the line program to the row that covers an address. */
    @Nullable
    Place find(long wanted) {
        Row row = new Row();
        Row previous = null;
        unit.dwarf.container.budget().spend(end - program);
        for (Cursor code = in.at(program); code.offset() < end; ) {
            if (step(code, row)) {
                if (previous != null && previous.address <= wanted && wanted < row.address) {
                    return new Place("", file(previous.file), (int) previous.line);
                }
                previous = row.last ? null : row.line == 0 && previous != null ? previous : row;
                row = row.last ? new Row() : row.copy();
            }
        }
        return null;
    }

    /** Runs one instruction, and returns whether it completes a row. */
    private boolean step(Cursor code, Row row) {
        int opcode = code.u8();
        int special = opcode - operandCounts.length - 1;
        if (special >= 0) {
            row.address += (long) (special / lineRange) * instructionLength;
            row.line += lineBase + special % lineRange;
            return true;
        }
        switch (opcode) {
            case 0 -> {
                long length = code.uleb();
                Cursor extended = code.at(code.offset());
                code.skip(length);
                int kind = extended.u8();
                row.address = kind == 2 ? extended.unsigned(8) : row.address;
                row.last = kind == 1;
            }
            case 2 -> row.address += code.uleb() * instructionLength;
            case 3 -> row.line += code.sleb();
            case 4 -> row.file = code.uleb();
            case 8 -> row.address += (long) ((254 - operandCounts.length) / lineRange) * instructionLength;
            case 9 -> row.address += code.unsigned(2);
            default -> {
                for (int n = operandCounts[opcode - 1]; n > 0; n--) {
                    code.uleb();
                }
            }
        }
        return opcode == 1 || row.last;
    }

    private static final class Row {
        long address;
        long file = 1;
        long line = 1;
        boolean last;

        Row copy() {
            Row copy = new Row();
            copy.address = address;
            copy.file = file;
            copy.line = line;
            return copy;
        }
    }
}
