package dev.nativeimport.cruntime;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.host.Libc;
import dev.nativeimport.startup.StartupTrick;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code ld.so} of glibc and musl. */
final class LinuxDynamicLoader extends UnixDynamicLoader {
    private static final int RTLD_DI_LINKMAP = 2;

    /** Where a {@code link_map} has the address of the library's dynamic section. */
    private static final int L_LD = 16;

    private static final String DELETED = " (deleted)";

    @Override
    @SuppressWarnings("restricted")
    public SymbolLookup open(Path library, List<String> needs, Arena arena) {
        return SymbolLookup.libraryLookup(library, arena);
    }

    /** Goes by the name alone, since a loaded file's folder may have been moved, or be reached through a link. */
    @StartupTrick("a first call of the C library spins classes")
    @Override
    boolean noneIsNamed(String name) {
        try {
            return name.getBytes(UTF_8).length == name.length() && !mappings().contains("/" + name);
        } catch (IOException _) {
            return false;
        }
    }

    private static String mappings() throws IOException {
        try (InputStream in = new FileInputStream("/proc/self/maps")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Override
    public @Nullable Mapped serving(String needed) {
        long handle = ifLoaded(needed);
        if (handle == 0) {
            return null;
        }
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment map = arena.allocate(JAVA_LONG);
            return (int) Libc.call("dlinfo", handle, RTLD_DI_LINKMAP, map.address()) == 0
                    ? mappedAt(Libc.word(map.get(JAVA_LONG, 0) + L_LD))
                    : null;
        } finally {
            Libc.call("dlclose", handle);
        }
    }

    private static @Nullable Mapped mappedAt(long address) {
        try {
            for (String line : mappings().split("\n", -1)) {
                int dash = line.indexOf('-');
                if (line.contains("/")
                        && Long.parseUnsignedLong(line, 0, dash, 16) <= address
                        && address < Long.parseUnsignedLong(line, dash + 1, line.indexOf(' '), 16)) {
                    boolean replaced = line.endsWith(DELETED);
                    return new Mapped(
                            Path.of(line.substring(
                                    line.indexOf('/'), line.length() - (replaced ? DELETED.length() : 0))),
                            replaced);
                }
            }
        } catch (IOException | InvalidPathException _) {
            // Then nothing is known.
        }
        return null;
    }

    // The java program's run path counts for every library in its process.
    @Override
    public List<Path> searchedFirst() {
        Path jdk = Path.of(System.getProperty("java.home"));
        List<Path> folders = new ArrayList<>(List.of(jdk.resolve("bin"), jdk.resolve("lib")));
        String variable = Objects.toString(System.getenv("LD_LIBRARY_PATH"), "");
        for (String folder :
                variable.isEmpty() ? new String[0] : variable.replace(';', ':').split(":", -1)) {
            try {
                folders.add(Path.of(folder).toAbsolutePath());
            } catch (InvalidPathException _) {
                // What it supplies is still noticed once it is loaded.
            }
        }
        return folders;
    }
}
