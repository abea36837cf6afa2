package dev.nativeimport.debuginfo;

/** A line of source and the function that it is in. What is not known is empty, or 0. */
public record Place(String function, String file, int line) {}
