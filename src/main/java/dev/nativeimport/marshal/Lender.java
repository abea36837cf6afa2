package dev.nativeimport.marshal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Decides how long the native copy of a string, a heap segment or a lambda lives, and keeps that of a {@code Ptr.of}. */
abstract class Lender {
    /** For values that are stored with no lifetime given: each distinct string is kept for good. */
    static final Lender FOR_GOOD = new Lender() {
        private final Map<String, Long> strings = new ConcurrentHashMap<>();

        @Override
        long reserve(long size, long alignment) {
            return Arena.global().allocate(size, alignment).address();
        }

        @Override
        long string(String text) {
            return strings.computeIfAbsent(text, super::string);
        }
    };

    abstract long reserve(long size, long alignment);

    /** Room for the worst case spares a short string the array that would give its exact size. */
    static long roomFor(String text) {
        return (text.length() <= 1024 ? 3L * text.length() : text.getBytes(UTF_8).length) + 1L;
    }

    long string(String text) {
        long address = reserve(roomFor(text), 1);
        Memory.ALL.setString(address, text);
        return address;
    }

    /** Like the other {@code string}, for one that may be the argument of a call. */
    long string(String text, Copied parameter) {
        return string(text);
    }

    MemorySegment heap(MemorySegment segment, Copied parameter) {
        throw new IllegalArgumentException("a heap segment has no address to store. Allocate it in an Arena.");
    }

    long lambda(Upcalls upcalls, Object lambda) {
        throw new IllegalArgumentException(
                "a lambda that C keeps needs a lifetime. Pass " + upcalls.allocateCall() + ".");
    }

    /** Is told of the memory of a {@code Ptr} that is stored. */
    void keep(Region region, String place) {
        if (region.lender.isCollected()) {
            throw new IllegalArgumentException(place
                    + ": a Ptr from of() cannot be stored in C's memory, since the collector would free it."
                    + " Make it with allocate(arena).");
        }
    }

    /** Is told of the arena of a callback that is stored. */
    void keep(MemorySegment.Scope scope) {}

    /** Returns whether this lends to a copy that the collector frees. */
    boolean isCollected() {
        return false;
    }
}
