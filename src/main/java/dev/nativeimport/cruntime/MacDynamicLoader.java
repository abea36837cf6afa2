package dev.nativeimport.cruntime;

import dev.nativeimport.host.Libc;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** dyld. A library names each one that it needs by its path, so none is taken for another of its name. */
final class MacDynamicLoader extends UnixDynamicLoader {
    // FFM would load it for all, and dyld would then give a later version this one's inline functions and their
    // statics.
    @Override
    public SymbolLookup open(Path library, List<String> needs, Arena arena) {
        long handle = load(library);
        if (handle == 0) {
            throw new IllegalArgumentException("dlopen fails");
        }
        return new OpenedLibrary() {
            @Override
            long address(String name) {
                return symbol(handle, name);
            }

            @Override
            void unload() {
                Libc.call("dlclose", handle);
            }
        }.until(arena);
    }

    @Override
    boolean noneIsNamed(String name) {
        return false;
    }

    @Override
    public @Nullable Mapped serving(String needed) {
        return null;
    }

    @Override
    public List<Path> searchedFirst() {
        return List.of();
    }
}
