package dev.nativeimport.toolchain;

/** What a library is built for. */
public enum Purpose {
    /** To run here. */
    LOCAL,
    /** To go into a bundle, so it must not depend on this machine or name its paths. */
    FOR_A_BUNDLE,
    /** To run here, from the sources in a bundle. They include what the module's hooks made. */
    FROM_A_BUNDLE,
    /** Not to be built at all: an editor wants to know how it would be. No hook has run. */
    FOR_AN_EDITOR
}
