package dev.nativeimport.settings;

/** The values of the setting {@code mode}. The first is the default. */
public enum Mode {
    AUTO,
    SOURCE,
    PREBUILT,
    JAVA;

    /** Returns whether a module's source may be built. */
    public boolean builds() {
        return this == AUTO || this == SOURCE;
    }
}
