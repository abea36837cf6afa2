package dev.nativeimport.host;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.Objects.requireNonNull;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Calls functions of Windows that pass only words, and keeps the error code of each thread's last call. */
@SuppressWarnings("restricted")
public final class Win32 {
    private static final int WORDS = 8;
    private static final ThreadLocal<Integer> ERROR = new ThreadLocal<>();
    private static final Map<String, Long> ADDRESSES = new ConcurrentHashMap<>();

    /** Is null if the JVM denies us native access. */
    private static final @Nullable MethodHandle CALL = link();

    private Win32() {}

    private static @Nullable MethodHandle link() {
        MemoryLayout[] words = new MemoryLayout[WORDS];
        Arrays.fill(words, JAVA_LONG);
        try {
            return Linker.nativeLinker()
                    .downcallHandle(
                            FunctionDescriptor.of(JAVA_LONG, words), Linker.Option.captureCallState("GetLastError"));
        } catch (IllegalCallerException | UnsupportedOperationException _) {
            return null;
        }
    }

    static boolean isAvailable() {
        return CALL != null;
    }

    /** Returns the address of a function of kernel32 or advapi32. */
    public static long address(String name) {
        if (ADDRESSES.get(name) instanceof Long known) {
            return known;
        }
        Optional<MemorySegment> found =
                SymbolLookup.libraryLookup("kernel32.dll", Arena.global()).find(name);
        long address = (found.isPresent()
                        ? found.get()
                        : SymbolLookup.libraryLookup("advapi32.dll", Arena.global())
                                .findOrThrow(name))
                .address();
        ADDRESSES.put(name, address);
        return address;
    }

    /** Of a result that is an {@code int}, only the low half counts. */
    public static long call(String name, long... arguments) {
        long[] a = Arrays.copyOf(arguments, WORDS);
        MemorySegment function = MemorySegment.ofAddress(address(name));
        StructLayout layout = Linker.Option.captureStateLayout();
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment state = arena.allocate(layout);
            long result = (long)
                    requireNonNull(CALL).invokeExact(function, state, a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7]);
            ERROR.set(state.get(JAVA_INT, layout.byteOffset(MemoryLayout.PathElement.groupElement("GetLastError"))));
            return result;
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    /** Calls a function that returns a {@code BOOL}. */
    public static boolean succeeds(String name, long... arguments) {
        return (int) call(name, arguments) != 0;
    }

    public static int lastError() {
        return ERROR.get() instanceof Integer code ? code : 0;
    }

    /** Returns the address of a copy of a text, as the functions that end in W take it. */
    public static long wide(Arena arena, String text) {
        return arena.allocateFrom(text, UTF_16LE).address();
    }

    /** Like the other {@code wide}, in the form that may be longer than 260 characters. */
    public static long wide(Arena arena, Path file) {
        String path = file.toAbsolutePath().normalize().toString();
        // A folder must leave room for a name of 12.
        return wide(
                arena,
                path.length() < 248
                        ? path
                        : path.startsWith("\\\\") ? "\\\\?\\UNC" + path.substring(1) : "\\\\?\\" + path);
    }

    /** Returns a text that Windows has allocated for us, and frees it. */
    static String takeText(long address) {
        String text =
                MemorySegment.ofAddress(address).reinterpret(Integer.MAX_VALUE).getString(0, UTF_16LE);
        call("LocalFree", address);
        return text;
    }
}
