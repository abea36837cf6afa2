package dev.nativeimport.live;

/** What the calls of a module go to. */
sealed interface Provider permits Version, Provider.JavaBodies {
    /** The bodies of the {@code @Fallback} methods, because the module cannot be had. */
    enum JavaBodies implements Provider {
        INSTANCE
    }
}
