package dev.nativeimport.cruntime;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.nativeimport.host.Libc;
import dev.nativeimport.targets.Target;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The runtimes of gcc and clang, under {@code LD_PRELOAD}. */
final class LinuxSanitizers implements Sanitizers {
    private static final int RTLD_LAZY = 1;
    private static final int RTLD_NOLOAD = 4;
    private static final String CPP_RUNTIME = "libstdc++.so.6";

    @Override
    public String options() {
        return "handle_segv=0:handle_sigbus=0:handle_sigfpe=0:handle_sigill=0:use_sigaltstack=0"
                + ":allow_addr2line=1:print_stacktrace=1";
    }

    private static boolean isForAddresses(String needed) {
        return needed.startsWith("libasan.so") || needed.startsWith("libclang_rt.asan");
    }

    @Override
    public boolean isRuntime(String needed) {
        return isForAddresses(needed) || needed.startsWith("libubsan.so") || needed.startsWith("libclang_rt.ubsan");
    }

    private static String file(String needed, Map<String, Path> linked) {
        return linked.get(needed) instanceof Path file ? file.toString() : needed;
    }

    @Override
    public String addressRuntime(List<String> needs, Map<String, Path> linked) {
        for (String needed : needs) {
            if (isForAddresses(needed)) {
                return file(needed, linked);
            }
        }
        return "";
    }

    private static long find(String library, int flags, String symbol) {
        try (Arena arena = Arena.ofConfined()) {
            long handle = Libc.call("dlopen", arena.allocateFrom(library).address(), flags);
            return handle == 0 ? 0 : UnixDynamicLoader.symbol(handle, symbol);
        }
    }

    @Override
    public boolean isInCharge(String addressRuntime) {
        long start = Unix.CURRENT.global("__asan_init");
        return start != 0 && start == find(addressRuntime, RTLD_LAZY | RTLD_NOLOAD, "__asan_init");
    }

    @Override
    public Map<String, String> environment(List<String> needs, Map<String, Path> linked, @Nullable Path log) {
        Map<String, String> variables = new TreeMap<>();
        if (needs.stream().noneMatch(this::isRuntime)) {
            return variables;
        }
        String options = options() + (log == null ? "" : ":log_path='" + log + "'");
        put(variables, "UBSAN_OPTIONS", options);
        String runtime = addressRuntime(needs, linked);
        if (!runtime.isEmpty()) {
            // The JVM frees little at its end, and a reload defines each global again.
            put(variables, "ASAN_OPTIONS", options + ":detect_leaks=0:detect_odr_violation=0");
            // The runtime seeks the function that throws C++ exceptions as it starts, and never again.
            boolean cpp = needs.contains(CPP_RUNTIME)
                    || Target.ofHost().usualLibraryDirs().stream()
                            .anyMatch(folder -> Files.exists(folder.resolve(CPP_RUNTIME)));
            put(variables, "LD_PRELOAD", runtime + (cpp ? ":" + CPP_RUNTIME : ""));
        }
        return variables;
    }

    /** The user's own value follows ours, so that their options win. */
    private static void put(Map<String, String> variables, String name, String value) {
        String own = System.getenv(name);
        variables.put(name, own == null || own.isEmpty() ? value : value + ":" + own);
    }

    // gcc has two runtimes, and the second gives its log_path to the first.
    @Override
    public void logTo(Path log, List<String> needs, Map<String, Path> linked) {
        for (String needed : addressRuntime(needs, linked).isEmpty() ? List.<String>of() : needs) {
            long setter = isRuntime(needed) && !isForAddresses(needed)
                    ? find(file(needed, linked), RTLD_LAZY, "__sanitizer_set_report_path")
                    : 0;
            if (setter != 0) {
                Libc.call(setter, Arena.global().allocateFrom(log.toString()).address());
            }
        }
    }

    @Override
    public void setVariable(String name, String value) {
        try (Arena arena = Arena.ofConfined()) {
            Libc.call(
                    value.isEmpty() ? "unsetenv" : "setenv",
                    arena.allocateFrom(name).address(),
                    arena.allocateFrom(value).address(),
                    1);
        }
    }

    @Override
    public void startAgain(List<String> jvmOptions) throws IOException {
        // As bytes, since an argument may be in no encoding.
        byte[] line = Files.readAllBytes(Path.of("/proc/self/cmdline"));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment old = arena.allocateFrom(JAVA_BYTE, line);
            List<Long> words = new ArrayList<>();
            words.add(arena.allocateFrom(java.toString()).address());
            jvmOptions.forEach(option -> words.add(arena.allocateFrom(option).address()));
            for (int i = 1; i < line.length; i++) {
                if (line[i - 1] == 0) {
                    words.add(old.address() + i);
                }
            }
            words.add(0L);
            long[] array = words.stream().mapToLong(Long::longValue).toArray();
            Libc.call(
                    "execv",
                    words.getFirst(),
                    arena.allocateFrom(JAVA_LONG, array).address());
        }
        throw new IOException(java + " cannot be run");
    }
}
