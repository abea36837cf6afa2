package dev.nativeimport.cache;

import java.io.IOException;

/** Makes the files of an entry and records what it used. May be run again if an input changes meanwhile. */
@FunctionalInterface
public interface Recipe {
    void make(Draft draft) throws IOException;
}
