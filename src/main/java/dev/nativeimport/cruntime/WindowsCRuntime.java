package dev.nativeimport.cruntime;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.host.Libc;
import dev.nativeimport.host.Win32;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The JVM has the Universal C Runtime. So have the modules of zig and of newer MinGW, and the others have msvcrt. */
@SuppressWarnings("restricted")
final class WindowsCRuntime implements CRuntime {
    private static final String OLD = "msvcrt.dll";
    private static final int LC_NUMERIC = 4;
    private static final int UNBUFFERED = 4;
    private static final int SIZE_OF_AN_OLD_FILE = 48;
    private static final int MEM_COMMIT = 0x1000;
    private static final int MEM_RESERVE = 0x2000;
    private static final int MEM_RELEASE = 0x8000;
    private static final int PAGE_NOACCESS = 1;
    private static final int PAGE_READWRITE = 4;
    private static final int NO_DIALOGS = 3;
    private static final long THIS_PROCESS = -1;

    private final Set<Boolean> unbuffered = ConcurrentHashMap.newKeySet();
    private boolean localeSet;

    private static long universal(String part, String function) {
        return SymbolLookup.libraryLookup("api-ms-win-crt-" + part + "-l1-1-0.dll", Arena.global())
                .findOrThrow(function)
                .address();
    }

    private static long old(String function) {
        return SymbolLookup.libraryLookup(OLD, Arena.global())
                .findOrThrow(function)
                .address();
    }

    private static boolean isOld(List<String> needs) {
        for (String needed : needs) {
            if (needed.equalsIgnoreCase(OLD)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public synchronized void useCNumericLocale() {
        if (!localeSet) {
            try (Arena arena = Arena.ofConfined()) {
                Libc.call(
                        universal("locale", "setlocale"),
                        LC_NUMERIC,
                        arena.allocateFrom("C").address());
            }
        }
        localeSet = true;
    }

    @Override
    public void unbufferStdout(List<String> needs) {
        boolean old = isOld(needs);
        if (unbuffered.add(old)) {
            long stdout = old
                    ? Libc.call(old("__iob_func")) + SIZE_OF_AN_OLD_FILE
                    : Libc.call(universal("stdio", "__acrt_iob_func"), 1);
            Libc.call(old ? old("setvbuf") : universal("stdio", "setvbuf"), stdout, 0, UNBUFFERED, 0);
        }
    }

    @Override
    public MethodHandle errnoLocation() {
        return Linker.nativeLinker()
                .downcallHandle(
                        MemorySegment.ofAddress(universal("runtime", "_errno")),
                        FunctionDescriptor.of(JAVA_LONG),
                        Linker.Option.critical(false));
    }

    @Override
    public long otherErrnoLocation(List<String> needs) {
        return isOld(needs) ? old("_errno") : 0;
    }

    // Each runtime has a heap of its own, so shims use the system's.
    @Override
    public MethodHandle free() {
        return Linker.nativeLinker()
                .downcallHandle(
                        MemorySegment.ofAddress(Win32.address("LocalFree")), FunctionDescriptor.ofVoid(JAVA_LONG));
    }

    @Override
    public long allocate(long size, long alignment) {
        return alignment <= 16 ? Win32.call("LocalAlloc", 0, size) : 0;
    }

    @Override
    public boolean sanitizesMemory() {
        return false;
    }

    @Override
    public long mapGuarded(long size, long guard) {
        long address = Win32.call("VirtualAlloc", 0, size + guard, MEM_RESERVE, PAGE_NOACCESS);
        if (address != 0 && Win32.call("VirtualAlloc", address, size, MEM_COMMIT, PAGE_READWRITE) == 0) {
            Win32.call("VirtualFree", address, 0, MEM_RELEASE);
            return 0;
        }
        return address;
    }

    @Override
    public MethodHandle unmapping(long address, long size) {
        return Libc.later(Win32.address("VirtualFree"), address, 0, MEM_RELEASE);
    }

    // Windows ends all other threads before it runs a library's destructors, so none of those waits for one.
    @Override
    public MethodHandle skippingDestructors() {
        return MethodHandles.empty(methodType(void.class));
    }

    @Override
    public MethodHandle limitingExit(int seconds) {
        return MethodHandles.empty(methodType(void.class));
    }

    @Override
    public boolean joinsThreads(String function) {
        return false;
    }

    @Override
    public void forbidCoreDumps() {
        Win32.call("SetErrorMode", NO_DIALOGS);
    }

    @Override
    public void exitAtOnce() {
        Win32.call("TerminateProcess", THIS_PROCESS, 0);
    }
}
