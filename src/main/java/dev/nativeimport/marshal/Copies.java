package dev.nativeimport.marshal;

import static dev.nativeimport.marshal.Copied.SANITIZED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.cruntime.CRuntime;
import dev.nativeimport.error.NativeException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The room for one call's copies of arrays and strings. Each has a margin after it that holds nothing, and begins with a
 * mark which shows whether native code wrote there. Under a sanitizer each is a block of its own instead, for that to watch.
 *
 * <p>Most calls make one copy, and take so little time that each load counts. So a {@link Frame} inherits these fields, which
 * describe that copy, and only the others are in objects.
 */
abstract class Copies extends Lender {
    private static final int MARGIN = 4096;
    private static final int MARK = 16;

    /** From the end of one copy to the next, so that a write which skips a margin seldom reaches another argument. */
    private static final int GAP = 60 << 10;

    /** A larger copy has other pages, or every thread that had once made one would keep that much memory. */
    private static final int LARGEST = 60 << 10;

    /** As a float or a double this is tiny and not 0, so that adding to it and multiplying it both show. */
    private static final long PATTERN = 0xa5a5a5a5_a5a5a5a5L;

    private final Guarded pages = Guarded.usual();
    private final long start = pages.start;

    /** Where the copy at {@link #start} ends, or 0 if there is none or it is among the others. */
    private long end;

    private long firstWord;
    private @Nullable Copied parameter;

    private boolean anyOthers;
    private long next = start;
    private @Nullable List<Guarded> more;
    private @Nullable List<Long> blocks;

    /** The other copies so far, and then spare ones. */
    private Watched[] others = {new Watched(), new Watched()};

    private int count;

    private static final class Watched {
        @Nullable
        Copied parameter;

        long size;
        long end;
        long firstWord;
        boolean wholeMargin;

        void describe(Copied copied, long newEnd, long newSize, long word) {
            if (parameter != copied) {
                parameter = copied;
            }
            end = newEnd;
            size = newSize;
            firstWord = word;
            if (wholeMargin) {
                Memory.ALL.asSlice(end + MARK, MARGIN - MARK).fill((byte) PATTERN);
            }
        }

        boolean isIntact() {
            // Bytes that each equal the next are all the pattern's.
            return isMarked(end, firstWord)
                    && (!wholeMargin
                            || MemorySegment.mismatch(
                                            Memory.ALL, end + 8, end + MARGIN - 1, Memory.ALL, end + 9, end + MARGIN)
                                    < 0);
        }
    }

    /** Returns room for at most {@code size} bytes. Under a sanitizer that must be exact, with any zeros counted. */
    long room(Copied copied, long size, long alignment) {
        boolean fits = size <= LARGEST && alignment <= MARGIN;
        return !SANITIZED && fits && end == 0 && !anyOthers && !copied.isEarly()
                ? start
                : otherRoom(copied, size, alignment);
    }

    private long otherRoom(Copied copied, long size, long alignment) {
        anyOthers = true;
        if (count == others.length) {
            others = Arrays.copyOf(others, count + 1);
            others[count] = new Watched();
        }
        others[count].wholeMargin = copied.countEarlyCall();
        long address = Layouts.align(end == 0 ? next : Math.max(next, end + GAP), alignment);
        if (SANITIZED || size > LARGEST || size + MARGIN > pages.end - address) {
            return elsewhere(size, alignment);
        }
        next = address + size + GAP;
        return address;
    }

    private long elsewhere(long size, long alignment) {
        if (!SANITIZED) {
            more = more == null ? new ArrayList<>() : more;
            more.add(Guarded.take(size + alignment + MARGIN));
            return Layouts.align(more.getLast().start, alignment);
        }
        long block = CRuntime.CURRENT.allocate(size, alignment);
        if (block == 0) {
            throw new OutOfMemoryError("no room for a copy of " + size + " bytes");
        }
        blocks = blocks == null ? new ArrayList<>() : blocks;
        blocks.add(block);
        return block;
    }

    /**
     * Ends the copy in the last {@link #room} with up to 8 bytes of zeros, and marks what follows.
     */
    void watch(Copied copied, long address, long size, int zeros) {
        if (SANITIZED) {
            Memory.ALL.asSlice(address + size, zeros).fill((byte) 0);
            return;
        }
        long word = zeros == 8 ? 0 : PATTERN << (8 * zeros);
        Memory.ALL.set(JAVA_LONG_UNALIGNED, address + size, word);
        Memory.ALL.set(JAVA_LONG_UNALIGNED, address + size + 8, PATTERN);
        if (anyOthers) {
            others[count++].describe(copied, address + size, size, word);
            return;
        }
        end = address + size;
        firstWord = word;
        // Storing a reference costs more than comparing one.
        if (parameter != copied) {
            parameter = copied;
        }
    }

    /** Moves the end of the last copy, which has turned out longer. */
    void watchAgain(Copied copied, long address, long size) {
        count -= anyOthers && !SANITIZED ? 1 : 0;
        watch(copied, address, size, 0);
    }

    /** Gives the copy that ends here to another parameter, with that one's zeros. */
    void handOver(Copied copied, long copyEnd, int zeros) {
        if (SANITIZED) {
            return;
        }
        long word = PATTERN << (8 * zeros);
        Memory.ALL.set(JAVA_LONG_UNALIGNED, copyEnd, word);
        if (end == copyEnd) {
            firstWord = word;
            parameter = copied;
        }
        for (int i = 0; i < count; i++) {
            if (others[i].end == copyEnd) {
                others[i].describe(copied, copyEnd, others[i].size, word);
            }
        }
    }

    private static boolean isMarked(long end, long firstWord) {
        return Memory.ALL.get(JAVA_LONG_UNALIGNED, end) == firstWord
                && Memory.ALL.get(JAVA_LONG_UNALIGNED, end + 8) == PATTERN;
    }

    /** Returns the error for the first copy that native code wrote past, or null. */
    @Nullable
    RuntimeException overrun() {
        if (end != 0 && !isMarked(end, firstWord)) {
            return overrun(parameter, end - start);
        }
        return anyOthers ? overrunOfOthers() : null;
    }

    private @Nullable RuntimeException overrunOfOthers() {
        for (int i = 0; i < count; i++) {
            if (!others[i].isIntact()) {
                return overrun(others[i].parameter, others[i].size);
            }
        }
        return null;
    }

    private static RuntimeException overrun(@Nullable Copied copied, long size) {
        return new NativeException(requireNonNull(copied).place + ": native code wrote past the end of its " + size
                + (size == 1 ? " byte" : " bytes")
                + ", so nothing was copied back. Pass a longer array, or a smaller length.");
    }

    /** Ends all copies. */
    void endCopies() {
        end = 0;
        if (anyOthers) {
            clearOthers();
        }
    }

    private void clearOthers() {
        anyOthers = false;
        count = 0;
        next = start;
        if (more != null) {
            for (Guarded each : more) {
                each.giveBack();
            }
            more = null;
        }
        if (SANITIZED && blocks != null) {
            blocks.forEach(Memory::free);
            blocks = null;
        }
    }
}
