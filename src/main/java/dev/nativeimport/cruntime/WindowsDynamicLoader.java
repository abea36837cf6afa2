package dev.nativeimport.cruntime;

import static java.lang.foreign.ValueLayout.JAVA_CHAR;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.nativeimport.host.Win32;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loader of DLLs. FFM's own lookup would take no long path, and seek nothing beside a library. */
final class WindowsDynamicLoader implements DynamicLoader {
    /** Libraries are sought beside the one that needs them, then in the system's folders and on the PATH. */
    private static final int ALTERED_SEARCH_PATH = 8;

    private static final int LONGEST_PATH = 32768;

    private static long load(Path library) {
        try (Arena arena = Arena.ofConfined()) {
            return Win32.call("LoadLibraryExW", Win32.wide(arena, library), 0, ALTERED_SEARCH_PATH);
        }
    }

    private static long loaded(String name) {
        try (Arena arena = Arena.ofConfined()) {
            return Win32.call("GetModuleHandleW", Win32.wide(arena, name));
        }
    }

    private static long loaded(Path library) {
        try (Arena arena = Arena.ofConfined()) {
            return Win32.call("GetModuleHandleW", Win32.wide(arena, library));
        }
    }

    /** The name of a part of the system is no file's, and only loading tells which library stands for it. */
    private static long serve(String needed) {
        try (Arena arena = Arena.ofConfined()) {
            return Win32.call(
                    needed.startsWith("api-ms-") ? "LoadLibraryW" : "GetModuleHandleW", Win32.wide(arena, needed));
        }
    }

    private static long symbol(long module, String name) {
        try (Arena arena = Arena.ofConfined()) {
            return module == 0
                    ? 0
                    : Win32.call(
                            "GetProcAddress", module, arena.allocateFrom(name).address());
        }
    }

    @Override
    public SymbolLookup open(Path library, List<String> needs, Arena arena) {
        long module = load(library);
        if (module == 0) {
            throw new IllegalArgumentException("Windows gives error " + Win32.lastError());
        }
        return new OpenedLibrary() {
            // So `free` is that of the module's own C runtime.
            @Override
            long address(String name) {
                long address = symbol(module, name);
                for (int i = 0; address == 0 && i < needs.size(); i++) {
                    address = symbol(serve(needs.get(i)), name);
                }
                return address;
            }

            @Override
            void unload() {
                Win32.call("FreeLibrary", module);
            }
        }.until(arena);
    }

    @Override
    public String whyNotLoaded(Path library, List<String> needs) {
        load(library);
        int error = Win32.lastError();
        List<String> missing = needs.stream().filter(name -> !isFound(name)).toList();
        return switch (error) {
            case 126 ->
                "it needs " + (missing.isEmpty() ? "a DLL" : String.join(" and ", missing))
                        + ", which Windows does not find, or which needs another such. Put its folder on the PATH, or name it in library_dirs.";
            case 127 ->
                "a DLL that it needs lacks a function. Check for another version of one of " + needs + " on the PATH.";
            case 193 ->
                "it, or a DLL that it needs, is not for 64-bit Windows. Check the compiler, and the libraries that the module links.";
            case 1114 -> "its start-up code failed. Check its initialisers, and those of the libraries that it links.";
            default ->
                "Windows gives error " + error
                        + ". Check that no policy or virus scanner blocks it, or set cache_dir to another folder.";
        };
    }

    private static boolean isFound(String name) {
        try (Arena arena = Arena.ofConfined()) {
            long module = Win32.call("LoadLibraryW", Win32.wide(arena, name));
            return module != 0 && Win32.succeeds("FreeLibrary", module);
        }
    }

    @Override
    public boolean followsRunPaths() {
        return false;
    }

    @Override
    public MemorySegment find(Path library, String symbol) {
        return MemorySegment.ofAddress(symbol(loaded(library), symbol));
    }

    // The loader also knows a file under another spelling of its path, so any of that name counts.
    @Override
    public boolean isLoaded(Path library) {
        return loaded(String.valueOf(library.getFileName())) != 0;
    }

    @Override
    public @Nullable Mapped serving(String needed) {
        long module = loaded(needed);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment path = arena.allocate(JAVA_CHAR, LONGEST_PATH + 1);
            return module != 0 && Win32.succeeds("GetModuleFileNameW", module, path.address(), LONGEST_PATH)
                    ? new Mapped(
                            Path.of(path.getString(0, UTF_16LE)
                                    .replace("\\\\?\\UNC", "\\")
                                    .replace("\\\\?\\", "")),
                            false)
                    : null;
        }
    }

    @Override
    public List<Path> searchedFirst() {
        return List.of();
    }

    @Override
    public boolean outlastsUnloading(String function) {
        return function.matches(
                "signal|FlsAlloc|SetConsoleCtrlHandler|CreateTimerQueueTimer|CreateThread|_beginthread(ex)?");
    }
}
