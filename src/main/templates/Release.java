package dev.nativeimport.cache;

/** Which nativeimport this is. The build fills in the values. */
public final class Release {
    public static final String VERSION = "@version@";

    /** Differs whenever our own sources do, and in a copy that was moved to another package. Part of every cache key. */
    static final String BUILD = "@version@+@digest@+" + Release.class.getPackageName();

    private Release() {}
}
