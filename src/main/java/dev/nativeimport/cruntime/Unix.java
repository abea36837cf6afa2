package dev.nativeimport.cruntime;

import dev.nativeimport.host.Libc;
import dev.nativeimport.host.Platform;
import java.lang.foreign.Arena;

/**
 * The names and numbers in which the C libraries of Linux and macOS differ.
 *
 * @param anonymous {@code MAP_PRIVATE | MAP_ANON}
 * @param everywhere {@code RTLD_DEFAULT}
 */
record Unix(String stdout, String errnoLocation, int lcNumeric, int anonymous, int noLoad, int local, long everywhere) {
    static final Unix CURRENT = Platform.isMac()
            ? new Unix("__stdoutp", "__error", 4, 0x1002, 0x10, 4, -2)
            : new Unix("stdout", "__errno_location", 1, 0x22, 4, 0, 0);

    /** Returns the symbol that a module would get, which a preloaded library may define in the C library's place; or 0. */
    long global(String name) {
        try (Arena arena = Arena.ofConfined()) {
            return Libc.call("dlsym", everywhere, arena.allocateFrom(name).address());
        }
    }
}
