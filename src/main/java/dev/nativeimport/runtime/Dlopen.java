package dev.nativeimport.runtime;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.TemporaryFolder;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Threads;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Loads shared libraries, each time with fresh globals, and says why when it cannot. */
@SuppressWarnings("restricted")
final class Dlopen {
    private static final int RTLD_NOW = 2;
    private static final int RTLD_NOLOAD = 4;
    private static final int UNBUFFERED = 2;
    private static final Set<Path> OPENED = ConcurrentHashMap.newKeySet();
    private static final AtomicBoolean UNBUFFERED_STDOUT = new AtomicBoolean();

    final SymbolLookup symbols;
    private final Path file;

    private Dlopen(SymbolLookup symbols, Path file) {
        this.symbols = symbols;
        this.file = file;
    }

    /** Returns the address of a symbol, or NULL. */
    MemorySegment find(String name) {
        MemorySegment found = symbols.find(name).orElse(MemorySegment.NULL);
        return found.address() == 0 && name.codePointCount(0, name.length()) < name.length() ? findByHand(name) : found;
    }

    /** FFM asks the loader in JNI's variant of UTF-8, which spells a letter above U+FFFF as no compiler does. */
    private MemorySegment findByHand(String name) {
        try (Arena arena = Arena.ofConfined()) {
            long handle = (long) libc("dlopen", FunctionDescriptor.of(JAVA_LONG, ADDRESS, JAVA_INT))
                    .invokeExact(arena.allocateFrom(file.toString()), RTLD_NOW | RTLD_NOLOAD);
            if (handle == 0) {
                return MemorySegment.NULL;
            }
            MemorySegment found = (MemorySegment) libc("dlsym", FunctionDescriptor.of(ADDRESS, JAVA_LONG, ADDRESS))
                    .invokeExact(handle, arena.allocateFrom(name));
            var _ = (int)
                    libc("dlclose", FunctionDescriptor.of(JAVA_INT, JAVA_LONG)).invokeExact(handle);
            return found;
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    /** {@code cache} gives room for a copy: the loader would answer a path that it knows with the library it has. */
    static Dlopen open(Path library, @Nullable Cache cache, Arena arena) {
        if (OPENED.add(library)) {
            try {
                return load(library, library, arena);
            } catch (BindingException e) {
                OPENED.remove(library);
                throw e;
            }
        }
        try {
            if (cache != null && Files.isWritable(cache.store())) {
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

    private static Dlopen loadCopy(Path library, Path folder, Arena arena) throws IOException {
        return load(Files.copy(library, folder.resolve(library.getFileName())), library, arena);
    }

    private static Dlopen load(Path file, Path shown, Arena arena) {
        try {
            return new Dlopen(SymbolLookup.libraryLookup(file, arena), file);
        } catch (IllegalArgumentException e) {
            String reason = reason(file);
            String remedy = reason.contains("failed to map") || reason.contains("not permitted")
                    ? "The folder may be mounted noexec: set cache_dir to one that allows programs."
                    : reason.contains("cannot open shared object")
                            ? "Install that library or restore it; if it has moved, name its folder in library_dirs."
                            : "Check the libraries that the module links.";
            throw new BindingException("cannot load " + shown + ": " + reason + ". " + remedy, e);
        }
    }

    /** FFM drops the loader's message, so this fails once more by hand. */
    private static String reason(Path file) {
        MethodHandle open = libc("dlopen", FunctionDescriptor.of(JAVA_LONG, ADDRESS, JAVA_INT));
        MethodHandle error = libc("dlerror", FunctionDescriptor.of(ADDRESS));
        try (Arena arena = Arena.ofConfined()) {
            // Linking a first call may itself use the loader, which would clear the message.
            for (int attempt = 0; attempt < 3; attempt++) {
                var _ = (long) open.invokeExact(arena.allocateFrom(file.toString()), RTLD_NOW);
                MemorySegment text = (MemorySegment) error.invokeExact();
                if (text.address() != 0) {
                    return text.reinterpret(Long.MAX_VALUE).getString(0);
                }
            }
            return "the loader gives no reason";
        } catch (Throwable t) {
            throw Threads.rethrow(t);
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

    /** C buffers what it writes to a pipe or a file, and Java's output would overtake it. */
    static void unbufferStdout() {
        if (!UNBUFFERED_STDOUT.get()) {
            try {
                long stdout = Linker.nativeLinker()
                        .defaultLookup()
                        .findOrThrow("stdout")
                        .reinterpret(8)
                        .get(JAVA_LONG, 0);
                var _ = (int)
                        libc("setvbuf", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_LONG))
                                .invokeExact(stdout, 0L, UNBUFFERED, 0L);
                UNBUFFERED_STDOUT.set(true);
            } catch (Throwable t) {
                throw Threads.rethrow(t);
            }
        }
    }

    static MethodHandle libc(String name, FunctionDescriptor descriptor) {
        return Linker.nativeLinker()
                .downcallHandle(Linker.nativeLinker().defaultLookup().findOrThrow(name), descriptor);
    }
}
