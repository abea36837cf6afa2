package dev.nativeimport.toolchain.rust;

/** Says why a function is left out, from deep in one of its types. */
final class Uncrossable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Uncrossable(RustType type, String predicate) {
        super(type.shown() + " " + predicate, null, false, false);
    }
}
