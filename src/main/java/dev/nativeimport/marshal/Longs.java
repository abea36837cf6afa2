package dev.nativeimport.marshal;

import dev.nativeimport.abi.model.Type;
import java.util.Arrays;

/** A {@code long[]} that stands for C's {@code long}s where those have 32 bits, and the copy that is lent in its place. */
final class Longs {
    final long[] wide;
    final int[] narrow;
    boolean written;
    private final boolean signed;

    /** Throws if a value does not fit. */
    Longs(long[] wide, Type.Scalar element, String place) {
        this.wide = wide;
        this.signed = element.signed();
        this.narrow = new int[wide.length];
        for (int i = 0; i < wide.length; i++) {
            narrow[i] = (int) Scalars.fitLong(wide[i], signed, place);
        }
    }

    static boolean areNarrowed(Type element, Class<?> java) {
        return java == long[].class && element instanceof Type.Scalar scalar && scalar.kind() == Type.Scalar.Kind.LONG;
    }

    static long[] widened(int[] narrow, boolean signed) {
        long[] wide = new long[narrow.length];
        Arrays.setAll(wide, i -> Scalars.extend(narrow[i], Integer.SIZE, signed));
        return wide;
    }

    void copyBack() {
        for (int i = 0; written && i < wide.length; i++) {
            if (narrow[i] != (int) wide[i]) {
                wide[i] = Scalars.extend(narrow[i], Integer.SIZE, signed);
            }
        }
    }
}
