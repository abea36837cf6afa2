package dev.nativeimport.targets;

import java.util.List;

/** What debug info leaves out of how a struct is passed: unnamed bit-fields, and the ways of older compilers. */
public interface BitFields {
    /** For a language that has no bit-fields. */
    BitFields NONE = _ -> false;

    /** How to find a struct in the source. {@code name} is its tag, or else its typedef, or else empty. */
    record Definition(String name, List<String> members) {}

    /** Returns false only if the struct certainly has no unnamed bit-field. */
    boolean mayHaveUnnamed(Definition struct);

    /** Returns whether, under this compiler, a bit-field that takes no room changes how a struct is passed on any target. */
    default boolean zeroWidthCounts() {
        return false;
    }

    /** Returns whether, for Windows, this compiler passes a struct of one floating-point number as it would the number. */
    default boolean loneFloatCounts() {
        return false;
    }
}
