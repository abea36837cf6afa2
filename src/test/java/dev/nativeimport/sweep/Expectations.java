package dev.nativeimport.sweep;

import java.util.Arrays;
import java.util.Objects;

/** For the programs that call the test modules. */
public final class Expectations {
    private Expectations() {}

    /** The types must agree too: a {@code long} is not an {@code int}. */
    public static void expect(Object actual, Object expected) {
        if (!Objects.deepEquals(actual, expected)) {
            throw new AssertionError(
                    "the result, and what was expected: " + Arrays.deepToString(new Object[] {actual, expected}));
        }
    }
}
