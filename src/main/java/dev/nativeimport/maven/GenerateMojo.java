package dev.nativeimport.maven;

import dev.nativeimport.goals.Protocol;

/** Generates the Java class of each native module that has no declared one. */
public final class GenerateMojo extends NativeMojo {
    /** Called by Maven. */
    public GenerateMojo() {
        super(Protocol.GENERATE, SourceSet.MAIN);
    }
}
