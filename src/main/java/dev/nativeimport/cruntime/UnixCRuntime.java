package dev.nativeimport.cruntime;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.host.Libc;
import dev.nativeimport.host.Platform;
import dev.nativeimport.host.Threads;
import dev.nativeimport.startup.StartupTrick;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** glibc, musl, and macOS's libSystem. */
@SuppressWarnings("restricted")
final class UnixCRuntime implements CRuntime {
    private static final int PROT_NONE = 0;
    private static final int PROT_READ_WRITE = 3;

    private static final int UNBUFFERED = 2;
    private static final int RLIMIT_CORE = 4;

    private final Unix system;
    private volatile boolean unbuffered;
    private boolean localeSet;

    UnixCRuntime(Unix system) {
        this.system = system;
    }

    private static MethodHandle libc(String name, FunctionDescriptor descriptor, Linker.Option... options) {
        Linker linker = Linker.nativeLinker();
        return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), descriptor, options);
    }

    @Override
    public synchronized void useCNumericLocale() {
        if (!localeSet && !startedInCLocale()) {
            try (Arena arena = Arena.ofConfined()) {
                Libc.call(
                        "setlocale", system.lcNumeric(), arena.allocateFrom("C").address());
            }
        }
        localeSet = true;
    }

    @StartupTrick("a first call of the C library spins classes")
    private static boolean startedInCLocale() {
        for (String variable : List.of("LC_ALL", "LC_NUMERIC", "LANG")) {
            if (System.getenv(variable) instanceof String locale && !locale.isEmpty()) {
                return locale.equals("C") || locale.equals("POSIX") || locale.startsWith("C.");
            }
        }
        return true;
    }

    @Override
    public void unbufferStdout(List<String> needs) {
        if (!unbuffered) {
            Libc.call("setvbuf", Libc.word(Libc.address(system.stdout())), 0, UNBUFFERED, 0);
            unbuffered = true;
        }
    }

    @Override
    public MethodHandle errnoLocation() {
        return libc(system.errnoLocation(), FunctionDescriptor.of(JAVA_LONG), Linker.Option.critical(false));
    }

    @Override
    public long otherErrnoLocation(List<String> needs) {
        return 0;
    }

    @Override
    public MethodHandle free() {
        return Linker.nativeLinker()
                .downcallHandle(MemorySegment.ofAddress(system.global("free")), FunctionDescriptor.ofVoid(JAVA_LONG));
    }

    @Override
    public long allocate(long size, long alignment) {
        return Libc.call(system.global("memalign"), alignment, size);
    }

    @Override
    public boolean sanitizesMemory() {
        return !Platform.isMac() && system.global("__asan_init") != 0;
    }

    @Override
    public long mapGuarded(long size, long guard) {
        long address = Libc.call("mmap", 0, size + guard, PROT_NONE, system.anonymous(), -1, 0);
        if (address != -1 && (int) Libc.call("mprotect", address, size, PROT_READ_WRITE) != 0) {
            Libc.call("munmap", address, size + guard);
            return 0;
        }
        return address == -1 ? 0 : address;
    }

    @Override
    public MethodHandle unmapping(long address, long size) {
        return Libc.later("munmap", address, size);
    }

    // What is registered last runs first, and on_exit gives its function the status. Only glibc has these two.
    @Override
    public MethodHandle skippingDestructors() {
        return Libc.has("on_exit")
                ? foldArguments(
                        Libc.later("__cxa_atexit", Libc.address("fcloseall")),
                        Libc.later("on_exit", Libc.address("_exit")))
                : MethodHandles.empty(methodType(void.class));
    }

    @Override
    public MethodHandle limitingExit(int seconds) {
        return Libc.later("__cxa_atexit", Libc.address("alarm"), seconds);
    }

    @Override
    public boolean joinsThreads(String function) {
        return function.matches("(pthread|thrd)_\\w*join\\w*|_ZNSt\\w*6thread4joinEv");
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
}
