package dev.nativeimport.cruntime;

import dev.nativeimport.startup.StartupTrick;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.Optional;
import java.util.function.Consumer;

/** The symbols of a library that we have loaded without FFM. It is unloaded as an arena closes. */
@StartupTrick("lambdas would spin classes")
abstract class OpenedLibrary implements SymbolLookup, Consumer<MemorySegment> {
    /** Returns 0 if there is no such symbol. */
    abstract long address(String name);

    abstract void unload();

    @SuppressWarnings("restricted")
    final SymbolLookup until(Arena arena) {
        MemorySegment.NULL.reinterpret(arena, this);
        return this;
    }

    @Override
    public final Optional<MemorySegment> find(String name) {
        long address = address(name);
        return address == 0 ? Optional.empty() : Optional.of(MemorySegment.ofAddress(address));
    }

    @Override
    public final void accept(MemorySegment unused) {
        unload();
    }
}
