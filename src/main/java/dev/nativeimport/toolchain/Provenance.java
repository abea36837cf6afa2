package dev.nativeimport.toolchain;

import java.util.List;

/**
 * What settings need to know of a function that is its own shim, and its signature does not show.
 *
 * @param names its own with all its scopes, and then those of the members that it repeats or overrides
 * @param givesPointer whether the source declares its result as a pointer, and so may mean the caller to end it
 */
public record Provenance(List<String> names, boolean givesPointer) {}
