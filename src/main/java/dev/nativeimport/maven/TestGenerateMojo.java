package dev.nativeimport.maven;

import dev.nativeimport.goals.Protocol;

/** Generates the Java class of each of the tests' native modules that has no declared one. */
public final class TestGenerateMojo extends NativeMojo {
    /** Called by Maven. */
    public TestGenerateMojo() {
        super(Protocol.GENERATE, SourceSet.TEST);
    }
}
