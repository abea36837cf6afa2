package dev.nativeimport.binding;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.TemporaryFolder;
import dev.nativeimport.cruntime.DynamicLoader;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.objectfile.ObjectFile;
import dev.nativeimport.objectfile.Symbol;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Loads shared libraries, each time with fresh globals, and says why when it cannot. */
@SuppressWarnings("restricted")
final class SharedLibrary {

    /** An interned string is one object in a JVM, so a lock on it serves every copy of nativeimport there. */
    private static final String LOADING = "dev.nativeimport: loading ";

    /** Libraries that another module has imported by itself, and Java not yet. Both are to have the same globals. */
    private static final Set<Path> IMPORTED = Collections.synchronizedSet(new HashSet<>());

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
                ? DynamicLoader.CURRENT.find(file, name)
                : found;
    }

    /** Loads a file that this process has not loaded before. */
    static SharedLibrary open(Path library, List<String> needs, Arena arena) {
        return load(library, library, needs, arena);
    }

    /** Notes a library that a module is about to import, and returns it. */
    static Path imported(Path library) {
        if (!DynamicLoader.CURRENT.isLoaded(library)) {
            IMPORTED.add(library);
        }
        return library;
    }

    /** {@code cache} gives room for a copy: the loader would answer a path that it knows with the library it has. */
    static SharedLibrary openAfresh(Path library, List<String> needs, Cache cache, Arena arena) {
        synchronized ((LOADING + library).intern()) {
            if (IMPORTED.remove(library) || !DynamicLoader.CURRENT.isLoaded(library)) {
                return open(library, needs, arena);
            }
        }
        try {
            if (Files.isWritable(cache.store())) {
                try (TemporaryFolder folder = TemporaryFolder.in(cache)) {
                    return loadCopy(library, needs, folder.path(), arena);
                }
            }
            Path folder = Files.createTempDirectory("nativeimport-");
            try {
                return loadCopy(library, needs, folder, arena);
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

    private static SharedLibrary loadCopy(Path library, List<String> needs, Path folder, Arena arena)
            throws IOException {
        // The names of its slot and entry lead from the place of a crash back to the original.
        Path copy = folder.resolve(library.subpath(library.getNameCount() - 3, library.getNameCount()));
        Files.createDirectories(Folders.parent(copy));
        return load(Files.copy(library, copy), library, needs, arena);
    }

    private static SharedLibrary load(Path file, Path shown, List<String> needs, Arena arena) {
        try {
            return new SharedLibrary(DynamicLoader.CURRENT.open(file, needs, arena), file);
        } catch (IllegalArgumentException e) {
            throw new BindingException(
                    "cannot load " + shown + ": " + DynamicLoader.CURRENT.whyNotLoaded(file, needs), e);
        }
    }

    /** Returns whether a library may leave a destructor or a handler of its own with the process, so that it must stay. */
    static boolean mustStay(Path library) {
        try {
            return ObjectFile.read(library).dynamicSymbols().stream()
                    .map(Symbol::name)
                    .anyMatch(DynamicLoader.CURRENT::outlastsUnloading);
        } catch (IOException | FormatException _) {
            return true;
        }
    }

    /** Loads a library if it can be loaded alone, and keeps it in memory for good. */
    static void pin(String name) {
        try {
            var _ = Folders.isAbsolute(name) && !DynamicLoader.CURRENT.followsRunPaths()
                    ? DynamicLoader.CURRENT.open(Path.of(name), List.of(), Arena.global())
                    : SymbolLookup.libraryLookup(name, Arena.global());
        } catch (IllegalArgumentException _) {
            // It comes and goes with the module.
        }
    }
}
