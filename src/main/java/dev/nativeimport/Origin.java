package dev.nativeimport;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where the code of a module came from. */
public final class Origin {
    /** The ways to get a module, in the order in which {@code mode = "auto"} tries them. */
    public enum Kind {
        /** Built here, from a source on a root. */
        SOURCE,
        /** A library from a bundle. */
        PREBUILT,
        /** Built here, from the sources in a bundle. */
        BUNDLED_SOURCE,
        /** The Java bodies of {@link Fallback} methods. */
        JAVA
    }

    private final Kind kind;
    private final String version;
    private final String sourceDigest;

    Origin(Kind kind, String version, String sourceDigest) {
        this.kind = kind;
        this.version = version;
        this.sourceDigest = sourceDigest;
    }

    /** Returns which way it was. */
    public Kind kind() {
        return kind;
    }

    /** Returns the version of the bundle, or an empty string if no bundle took part. */
    public String version() {
        return version;
    }

    /** Returns the SHA-256 of the module's source file in hexadecimal, or an empty string for {@link Kind#JAVA}. */
    public String sourceDigest() {
        return sourceDigest;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Origin && other.toString().equals(toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ')
                + (version.isEmpty() ? "" : ", version " + version)
                + (sourceDigest.isEmpty() ? " fallback" : ", sha256 " + sourceDigest);
    }
}
