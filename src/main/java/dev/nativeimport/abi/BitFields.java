package dev.nativeimport.abi;

/** What a source says of unnamed bit-fields, which debug info leaves out. */
public interface BitFields {
    /** For a language that has no bit-fields. */
    BitFields NONE = _ -> false;

    /** Returns false only if the struct certainly has no unnamed bit-field. */
    boolean mayHaveUnnamed(Type.Struct struct);

    /** Returns whether, under this compiler, even a bit-field that takes no room changes how a struct is passed. */
    default boolean zeroWidthCounts() {
        return false;
    }
}
