package dev.nativeimport.cache;

/** Which nativeimport this is. The build fills in the values. */
public final class Release {
    public static final String VERSION = "@version@";

    /** Differs whenever our own sources do. Part of every cache key. */
    static final String BUILD = "@version@+@digest@";

    private Release() {}
}
