package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.nativeimport.abi.model.Layouts;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The flat arrays, or the segment on the heap, of one buffer. For a call, their elements lie among the bytes of an
 * argument, after a flag that native code sets if it changes them.
 */
final class Rows {
    private final List<Object> rows;
    private int flag;
    private byte[] bytes = {};

    /** The bytes as they were lent, if only the changes may come back. */
    private byte @Nullable [] before;

    Rows(List<Object> rows) {
        this.rows = rows;
    }

    /** Returns the arrays in which the elements lie. */
    Stream<Object> arrays() {
        return rows.stream()
                .map(row -> row instanceof MemorySegment segment
                        ? segment.heapBase().orElse(segment)
                        : row);
    }

    void lend(ByteBuffer out) {
        flag = out.position();
        out.put((byte) 0);
        for (Object row : rows) {
            if (row instanceof boolean[] flags) {
                for (boolean each : flags) {
                    out.put((byte) (each ? 1 : 0));
                }
            } else {
                next(out, memory(row)).copyFrom(memory(row));
            }
        }
    }

    /** Notes the finished bytes of the argument. */
    void lieIn(byte[] argument) {
        bytes = argument;
    }

    /** Notes, before the call, that it has another copy of some of the same elements, whose changes must not be undone. */
    void overlap() {
        before = bytes.clone();
    }

    void takeBack() {
        if (flag >= bytes.length || bytes[flag] == 0) {
            return;
        }
        if (before == null) {
            fill(ByteBuffer.wrap(bytes).position(flag + 1));
            return;
        }
        int start = flag + 1;
        for (Object row : rows) {
            start += takeChanges(row, start, before);
        }
    }

    /** Returns the size of the row. */
    private int takeChanges(Object row, int start, byte[] old) {
        Object array = row instanceof MemorySegment segment ? segment.heapBase().orElseThrow() : row;
        int size = row instanceof boolean[] flags
                ? flags.length
                : (int) memory(row).byteSize();
        int step = (int) Layouts.of(array.getClass().getComponentType()).byteSize();
        for (int at = start; at < start + size; at += step) {
            int end = Math.min(at + step, start + size);
            if (Arrays.equals(bytes, at, end, old, at, end)) {
                continue;
            }
            if (row instanceof boolean[] flags) {
                flags[at - start] = bytes[at] != 0;
            } else {
                MemorySegment.copy(bytes, at, memory(row), JAVA_BYTE, at - start, end - at);
            }
        }
        return size;
    }

    void fill(ByteBuffer in) {
        for (Object row : rows) {
            if (row instanceof boolean[] flags) {
                for (int i = 0; i < flags.length; i++) {
                    flags[i] = in.get() != 0;
                }
            } else {
                memory(row).copyFrom(next(in, memory(row)));
            }
        }
    }

    private static MemorySegment memory(Object row) {
        return row instanceof MemorySegment segment ? segment : Wire.segment(row);
    }

    /** Returns as many of the next bytes as a row has, and moves past them. */
    private static MemorySegment next(ByteBuffer bytes, MemorySegment row) {
        MemorySegment slice = MemorySegment.ofBuffer(bytes).asSlice(0, row.byteSize());
        bytes.position(bytes.position() + (int) row.byteSize());
        return slice;
    }
}
