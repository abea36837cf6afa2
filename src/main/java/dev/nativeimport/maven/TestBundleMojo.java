package dev.nativeimport.maven;

import dev.nativeimport.goals.Protocol;

/** Adds prebuilt libraries to the tests' classes, and gives declared classes their bodies. */
public final class TestBundleMojo extends NativeMojo {
    /** Called by Maven. */
    public TestBundleMojo() {
        super(Protocol.BUNDLE, SourceSet.TEST);
    }
}
