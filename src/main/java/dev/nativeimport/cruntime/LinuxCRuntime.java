package dev.nativeimport.cruntime;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Threads;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;

/** glibc and musl. */
@SuppressWarnings("restricted")
final class LinuxCRuntime implements CRuntime {
    private static final int RTLD_NOW = 2;
    private static final int RTLD_NOLOAD = 4;
    private static final int UNBUFFERED = 2;
    private static final int RLIMIT_CORE = 4;

    private volatile boolean unbuffered;

    private static MethodHandle libc(String name, FunctionDescriptor descriptor, Linker.Option... options) {
        Linker linker = Linker.nativeLinker();
        return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), descriptor, options);
    }

    private static MethodHandle dlopen() {
        return libc("dlopen", FunctionDescriptor.of(JAVA_LONG, ADDRESS, JAVA_INT));
    }

    @Override
    public String whyNotLoaded(Path library) {
        String reason = failAgain(library);
        return reason + ". "
                + (reason.contains("failed to map") || reason.contains("not permitted")
                        ? "The folder may be mounted noexec: set cache_dir to one that allows programs."
                        : reason.contains("cannot open shared object")
                                ? "Install that library or restore it; if it has moved, name its folder in library_dirs."
                                : "Check the libraries that the module links.");
    }

    private static String failAgain(Path library) {
        MethodHandle open = dlopen();
        MethodHandle error = libc("dlerror", FunctionDescriptor.of(ADDRESS));
        try (Arena arena = Arena.ofConfined()) {
            // Linking a first call may itself use the loader, which would clear the message.
            for (int attempt = 0; attempt < 3; attempt++) {
                var _ = (long) open.invokeExact(arena.allocateFrom(library.toString()), RTLD_NOW);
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

    @Override
    public MemorySegment find(Path library, String symbol) {
        try (Arena arena = Arena.ofConfined()) {
            long handle = (long) dlopen().invokeExact(arena.allocateFrom(library.toString()), RTLD_NOW | RTLD_NOLOAD);
            if (handle == 0) {
                return MemorySegment.NULL;
            }
            MemorySegment found = (MemorySegment) libc("dlsym", FunctionDescriptor.of(ADDRESS, JAVA_LONG, ADDRESS))
                    .invokeExact(handle, arena.allocateFrom(symbol));
            var _ = (int)
                    libc("dlclose", FunctionDescriptor.of(JAVA_INT, JAVA_LONG)).invokeExact(handle);
            return found;
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    @Override
    public void unbufferStdout() {
        if (unbuffered) {
            return;
        }
        try {
            long stdout = Linker.nativeLinker()
                    .defaultLookup()
                    .findOrThrow("stdout")
                    .reinterpret(8)
                    .get(JAVA_LONG, 0);
            var _ = (int) libc("setvbuf", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_LONG))
                    .invokeExact(stdout, 0L, UNBUFFERED, 0L);
            unbuffered = true;
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    @Override
    public MethodHandle errnoLocation() {
        return libc("__errno_location", FunctionDescriptor.of(JAVA_LONG), Linker.Option.critical(false));
    }

    @Override
    public MethodHandle free() {
        return libc("free", FunctionDescriptor.ofVoid(JAVA_LONG));
    }

    @Override
    public void forbidCoreDumps() {
        try (Arena arena = Arena.ofConfined()) {
            var _ = (int) libc("setrlimit", FunctionDescriptor.of(JAVA_INT, JAVA_INT, ADDRESS))
                    .invokeExact(RLIMIT_CORE, arena.allocate(16));
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    @Override
    public void exitAtOnce() {
        try {
            libc("_exit", FunctionDescriptor.ofVoid(JAVA_INT)).invokeExact(0);
        } catch (Throwable _) {
            Runtime.getRuntime().halt(0);
        }
    }

    @Override
    public String crashHandlerSource() {
        return TextFile.resource(LinuxCRuntime.class, "linux-crash-handler.c");
    }

    @Override
    public int signalOf(int status) {
        return Math.max(0, status - 128);
    }

    @Override
    public String describeSignal(int signal) {
        return switch (signal) {
            case 2 -> "SIGINT";
            case 4 -> "SIGILL (illegal instruction)";
            case 5 -> "SIGTRAP";
            case 6 -> "SIGABRT (abort)";
            case 7 -> "SIGBUS (bus error)";
            case 8 -> "SIGFPE (arithmetic error)";
            case 9 -> "SIGKILL";
            case 11 -> "SIGSEGV (segmentation fault)";
            case 15 -> "SIGTERM";
            default -> "signal " + signal;
        };
    }
}
