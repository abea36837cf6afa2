package demo;

import dev.nativeimport.Fallback;

/** A declared class: Bits.c gives the method its body, and this one runs where that cannot be had. */
final class Bits {
    @Fallback
    static int countOnes(long word) {
        return Long.bitCount(word);
    }
}
