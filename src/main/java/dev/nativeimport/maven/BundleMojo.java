package dev.nativeimport.maven;

import dev.nativeimport.goals.Protocol;

/** Adds prebuilt libraries to the classes, and gives declared classes their bodies. */
public final class BundleMojo extends NativeMojo {
    /** Called by Maven. */
    public BundleMojo() {
        super(Protocol.BUNDLE, SourceSet.MAIN);
    }
}
