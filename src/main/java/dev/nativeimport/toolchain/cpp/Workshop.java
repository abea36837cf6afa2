package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.objectfile.Symbol;
import org.jspecify.annotations.Nullable;

/** Where definitions are added to a module's library. What is asked for now is in the next one that is built. */
public interface Workshop {
    /** Returns the symbol of a definition in some unit, or null if it is yet to be added. Throws if it has been refused. */
    @Nullable
    Symbol request(int unit, Definition definition) throws Unfit;
}
