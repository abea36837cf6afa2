package dev.nativeimport.cruntime;

import dev.nativeimport.host.Platform;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What we need of the loader of shared libraries, beyond what FFM offers. */
public sealed interface DynamicLoader permits UnixDynamicLoader, WindowsDynamicLoader {
    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else makes one.
    DynamicLoader CURRENT = Platform.isWindows()
            ? new WindowsDynamicLoader()
            : Platform.isMac() ? new MacDynamicLoader() : new LinuxDynamicLoader();

    /**
     * The file of a library in memory.
     *
     * @param replaced whether that path has since been deleted, or given to another file
     */
    record Mapped(Path file, boolean replaced) {}

    /**
     * Loads a library until an arena is closed, or throws {@link IllegalArgumentException}. The result also has the symbols of
     * the libraries that it {@code needs}.
     */
    SymbolLookup open(Path library, List<String> needs, Arena arena);

    /** Returns why a library does not load, and what to do about it. FFM drops the loader's message. */
    String whyNotLoaded(Path library, List<String> needs);

    /** Returns whether a library can name the folders of those that it needs. If not, they must be loaded before it. */
    boolean followsRunPaths();

    /** Returns the address of a symbol in a loaded library, or NULL, for a name that FFM would misspell. */
    MemorySegment find(Path library, String symbol);

    /** Returns whether loading this path would give a library that anyone in this process has loaded already. */
    boolean isLoaded(Path library);

    /** Returns the loaded library that serves whoever needs this name, or null if there is none yet. */
    @Nullable
    Mapped serving(String needed);

    /** Returns the folders that are searched for a needed library before the system's own. */
    List<Path> searchedFirst();

    /** Returns whether a library that uses this function may leave code of its own to run after it is unloaded. */
    boolean outlastsUnloading(String function);
}
