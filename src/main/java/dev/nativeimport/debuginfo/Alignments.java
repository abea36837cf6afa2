package dev.nativeimport.debuginfo;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Works out how types are aligned. DWARF records a raised alignment but not packing, which shows only in the offsets
 * and the size; so the result may be larger than a packed struct's own. One packed number is taken for a packed struct.
 */
final class Alignments {
    private static final int LARGEST_ATOMIC = 16;
    private static final int DEEPEST = 200;

    private final Map<Long, Long> ofStructs = new HashMap<>();

    long of(@Nullable Die type) {
        return of(type, 0);
    }

    private long of(@Nullable Die type, int depth) {
        Types.Bare bare = Types.bare(type);
        Die die = bare.die();
        if (die == null || depth > DEEPEST) {
            return Math.max(1, bare.alignment());
        }
        long size = Math.max(0, die.number(Dw.AT_BYTE_SIZE, die.type() == null ? 8 : 0));
        long own;
        if (die.isAggregate()) {
            own = ofStructs.get(die.id) instanceof Long known ? known : struct(die, size, depth);
            ofStructs.put(die.id, own);
            // clang rounds an atomic up to a power of two, and both compilers align one of that size to it.
            own = Math.max(own, bare.atomic() && size <= LARGEST_ATOMIC ? Long.highestOneBit(2 * size - 1) : 0);
        } else if (die.tag == Dw.TAG_ARRAY_TYPE) {
            own = of(die.type(), depth + 1);
        } else {
            boolean number = die.tag == Dw.TAG_BASE_TYPE || die.tag == Dw.TAG_ENUMERATION_TYPE;
            own = number ? Math.min(Long.lowestOneBit(size), LARGEST_ATOMIC) : 8;
        }
        return Math.max(Math.max(1, own), Math.max(die.alignment(), bare.alignment()));
    }

    private long struct(Die struct, long size, int depth) {
        long limit = size == 0 ? Long.MAX_VALUE : Long.lowestOneBit(size);
        if (struct.tag == Dw.TAG_UNION_TYPE && size > 0 && struct.children().isEmpty()) {
            // gcc does not describe the members of a typedef that is a transparent union.
            return Math.min(limit, LARGEST_ATOMIC);
        }
        long allowed = limit;
        long widest = 1;
        long declared = struct.alignment();
        for (Die member : struct.children()) {
            if ((member.tag == Dw.TAG_MEMBER || member.tag == Dw.TAG_INHERITANCE) && !member.flag(Dw.AT_DECLARATION)) {
                long own = of(member.type(), depth + 1);
                long offset = member.number(Dw.AT_DATA_MEMBER_LOCATION, 0);
                if (!member.has(Dw.AT_BIT_SIZE) && offset % own != 0) {
                    own = Long.lowestOneBit(offset);
                    allowed = showsPacking(member) ? Math.min(allowed, own) : allowed;
                }
                widest = Math.max(widest, own);
                declared = Math.max(declared, member.alignment());
            }
        }
        return Math.max(Math.min(widest, allowed), Math.min(declared, limit));
    }

    /** A misplaced struct may itself be the packed one, and a typedef may lower an alignment. Others leave no doubt. */
    private static boolean showsPacking(Die member) {
        Types.Bare bare = Types.bare(member.type());
        for (int depth = 0; depth < DEEPEST && bare.alignment() == 0 && bare.die() instanceof Die die; depth++) {
            if (die.tag != Dw.TAG_ARRAY_TYPE) {
                return !die.isAggregate();
            }
            bare = Types.bare(die.type());
        }
        return false;
    }
}
