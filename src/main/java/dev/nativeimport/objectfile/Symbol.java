package dev.nativeimport.objectfile;

/** A named address in a library, or a named offset into the {@code section} of an object file. */
public record Symbol(String name, Kind kind, boolean weak, long section, long address, long size) {
    /** {@code RESOLVED} is a function whose code is chosen when it is loaded, as with {@code target_clones}. */
    public enum Kind {
        FUNCTION,
        RESOLVED,
        DATA,
        THREAD_LOCAL,
        UNDEFINED,
        OTHER
    }

    public boolean isCode() {
        return kind == Kind.FUNCTION || kind == Kind.RESOLVED;
    }
}
