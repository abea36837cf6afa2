package dev.nativeimport.binding;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.TemporaryFolder;
import dev.nativeimport.cruntime.CRuntime;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.files.Folders;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Loads shared libraries, each time with fresh globals, and says why when it cannot. */
@SuppressWarnings("restricted")
final class SharedLibrary {

    private static final Set<Path> OPENED = ConcurrentHashMap.newKeySet();

    final SymbolLookup symbols;
    private final Path file;

    private SharedLibrary(SymbolLookup symbols, Path file) {
        this.symbols = symbols;
        this.file = file;
    }

    /** Returns the address of a symbol, or NULL. */
    MemorySegment find(String name) {
        MemorySegment found = symbols.find(name).orElse(MemorySegment.NULL);
        // FFM asks the loader in JNI's variant of UTF-8, which spells a letter above U+FFFF as no compiler does.
        return found.address() == 0 && name.codePointCount(0, name.length()) < name.length()
                ? CRuntime.CURRENT.find(file, name)
                : found;
    }

    /** Loads a file that this process has not loaded before. */
    static SharedLibrary open(Path library, Arena arena) {
        return load(library, library, arena);
    }

    /** {@code cache} gives room for a copy: the loader would answer a path that it knows with the library it has. */
    static SharedLibrary openAfresh(Path library, Cache cache, Arena arena) {
        if (OPENED.add(library)) {
            try {
                return open(library, arena);
            } catch (BindingException e) {
                OPENED.remove(library);
                throw e;
            }
        }
        try {
            if (Files.isWritable(cache.store())) {
                try (TemporaryFolder folder = TemporaryFolder.in(cache)) {
                    return loadCopy(library, folder.path(), arena);
                }
            }
            Path folder = Files.createTempDirectory("nativeimport-");
            try {
                return loadCopy(library, folder, arena);
            } finally {
                Folders.delete(folder);
            }
        } catch (IOException e) {
            throw new BindingException(
                    "cannot copy " + library + " to load it afresh (" + Folders.describe(e)
                            + "). Set cache_dir to a folder that you can write to.",
                    e);
        }
    }

    private static SharedLibrary loadCopy(Path library, Path folder, Arena arena) throws IOException {
        return load(Files.copy(library, folder.resolve(library.getFileName())), library, arena);
    }

    private static SharedLibrary load(Path file, Path shown, Arena arena) {
        try {
            return new SharedLibrary(SymbolLookup.libraryLookup(file, arena), file);
        } catch (IllegalArgumentException e) {
            throw new BindingException("cannot load " + shown + ": " + CRuntime.CURRENT.whyNotLoaded(file), e);
        }
    }

    /** Keeps a library that is loaded already in memory for good. Its threads may outlive the module that needed it. */
    static void pin(String name) {
        try {
            var _ = SymbolLookup.libraryLookup(name, Arena.global());
        } catch (IllegalArgumentException _) {
            // It was loaded under a path, and stays or goes with the module.
        }
    }
}
