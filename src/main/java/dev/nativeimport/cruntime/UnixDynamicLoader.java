package dev.nativeimport.cruntime;

import dev.nativeimport.host.Libc;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** What {@code dlopen} and its kin do on every Unix. */
@SuppressWarnings("restricted")
abstract sealed class UnixDynamicLoader implements DynamicLoader permits LinuxDynamicLoader, MacDynamicLoader {
    private static final int RTLD_LAZY = 1;
    private static final int RTLD_NOW = 2;

    /** The loader itself sees to {@code atexit}, {@code pthread_atfork} and C++'s {@code thread_local}. */
    private static final Set<String> OUTLASTING = Set.of(
            "pthread_key_create",
            "__pthread_key_create",
            "tss_create",
            "on_exit",
            "signal",
            "__sysv_signal",
            "sigaction",
            "timer_create",
            "_ZSt13set_terminatePFvvE",
            "_ZSt15set_new_handlerPFvvE");

    /** Returns true only if no loaded file has this name. */
    abstract boolean noneIsNamed(String name);

    /** Returns a handle for {@code dlclose}, or 0. */
    static long ifLoaded(String library) {
        return open(library, RTLD_LAZY | Unix.CURRENT.noLoad());
    }

    /** Returns a handle, or 0. */
    static long load(Path library) {
        return open(library.toString(), RTLD_NOW);
    }

    static long symbol(long handle, String name) {
        try (Arena arena = Arena.ofConfined()) {
            return Libc.call("dlsym", handle, arena.allocateFrom(name).address());
        }
    }

    @Override
    public boolean followsRunPaths() {
        return true;
    }

    /** On macOS any {@code dlopen} that does not say "local" offers a library's symbols to all. */
    private static long open(String library, int flags) {
        try (Arena arena = Arena.ofConfined()) {
            return Libc.call("dlopen", arena.allocateFrom(library).address(), flags | Unix.CURRENT.local());
        }
    }

    @Override
    public String whyNotLoaded(Path library, List<String> needs) {
        String reason = failAgain(library);
        return reason + ". "
                + (reason.contains("failed to map") || reason.contains("not permitted")
                        ? "The folder may be mounted noexec: set cache_dir to one that allows programs."
                        : reason.contains("cannot open shared object") || reason.contains("Library not loaded")
                                ? "Install that library or restore it; if it has moved, name its folder in library_dirs."
                                : "Check the libraries that the module links.");
    }

    private static String failAgain(Path library) {
        long error = Libc.address("dlerror");
        // Linking a first call may itself use the loader, which would clear the message.
        for (int attempt = 0; attempt < 3; attempt++) {
            load(library);
            long text = Libc.call(error);
            if (text != 0) {
                return MemorySegment.ofAddress(text).reinterpret(Long.MAX_VALUE).getString(0);
            }
        }
        return "the loader gives no reason";
    }

    @Override
    public MemorySegment find(Path library, String symbol) {
        long handle = ifLoaded(library.toString());
        if (handle == 0) {
            return MemorySegment.NULL;
        }
        try {
            return MemorySegment.ofAddress(symbol(handle, symbol));
        } finally {
            Libc.call("dlclose", handle);
        }
    }

    @Override
    public boolean isLoaded(Path library) {
        if (noneIsNamed(String.valueOf(library.getFileName()))) {
            return false;
        }
        long handle = ifLoaded(library.toString());
        if (handle != 0) {
            Libc.call("dlclose", handle);
        }
        return handle != 0;
    }

    @Override
    public boolean outlastsUnloading(String function) {
        return OUTLASTING.contains(function);
    }
}
