package dev.nativeimport.settings;

/** The values of the setting {@code optimize}. The first is the default. */
public enum Optimization {
    NATIVE,
    PORTABLE,
    DEBUG
}
