package dev.nativeimport.runtime;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.nativeimport.abi.Api;
import dev.nativeimport.abi.Member;
import dev.nativeimport.build.Built;
import dev.nativeimport.build.Project;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cruntime.CRuntime;
import dev.nativeimport.files.Glob;
import dev.nativeimport.marshal.Callee;
import dev.nativeimport.marshal.Downcall;
import dev.nativeimport.marshal.Mismatch;
import dev.nativeimport.marshal.Storage;
import dev.nativeimport.measure.Measurements;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A library in this process. */
@SuppressWarnings("restricted")
final class Loaded implements Backend {
    /** A library may define this shim, to be run once before its first call. */
    private static final String START = "nativeimport_start";

    private final Config config;
    private final boolean shortcuts;
    private final boolean mayCallBack;
    private final Arena arena;
    private final Dlopen opened;
    private @Nullable Runnable beforeUnloading;

    /** {@code shortcuts} allows calls without the JVM's transition to native code. */
    @SuppressWarnings("MustBeClosedChecker") // By release.
    Loaded(Path library, Api api, Config config, @Nullable Cache cache, boolean shortcuts) {
        this.config = config;
        this.shortcuts = shortcuts;
        this.mayCallBack = api.hasCallbacks();
        if (api.prints()) {
            CRuntime.CURRENT.unbufferStdout();
        }
        arena = config.flag(Key.UNLOAD) ? Arena.ofShared() : Arena.global();
        opened = Dlopen.open(library, cache, arena);
        for (String needed : config.flag(Key.UNLOAD) ? api.needs() : List.<String>of()) {
            Dlopen.pin(needed);
        }
    }

    /** Hands an instrumented library to the reports. */
    void measure(Built built) {
        beforeUnloading = Measurements.add(built, opened.symbols);
    }

    /** Runs the start-up shim of a language that has a runtime of its own. */
    void start(String searchRoot, @Nullable Project project) {
        MemorySegment start = opened.symbols.find(START).orElse(null);
        if (start != null) {
            Startup.run(start.address(), searchRoot, project);
        }
    }

    @Override
    public MethodHandle bind(Member member, MethodType type, MethodHandles.@Nullable Lookup caller) {
        if (!(member instanceof Member.Function function)) {
            Member.Variable variable = (Member.Variable) member;
            return new Storage(caller).variable(variable, address(variable.symbol()), type);
        }
        boolean critical = shortcuts && Glob.matchesAny(config.list(Key.CRITICAL), function.name());
        if (critical && function.signature().takesCallback()) {
            throw new Mismatch(
                    "it takes a callback, which a critical function must never call; take it out of the setting critical");
        }
        long shim = function.shim().isEmpty() ? 0 : address(new Member.Symbol(function.shim(), false));
        long freedBy = function.freedBy() == null ? 0 : address(function.freedBy());
        boolean errno = Glob.matchesAny(config.list(Key.ERRNO), function.name());
        return Downcall.bind(
                new Callee(
                        function.name(),
                        function.signature(),
                        address(function.symbol()),
                        shim,
                        freedBy,
                        shortcuts && function.isShortcut(),
                        critical,
                        errno,
                        mayCallBack),
                type,
                caller);
    }

    private long address(Member.Symbol symbol) {
        MemorySegment found = opened.find(symbol.name());
        long address =
                symbol.indirect() && found.address() != 0 ? found.reinterpret(8).get(JAVA_LONG, 0) : found.address();
        if (address == 0) {
            throw new Mismatch("neither the module nor a library that it links defines " + symbol.name());
        }
        return address;
    }

    @Override
    public void release() {
        if (config.flag(Key.UNLOAD)) {
            if (beforeUnloading != null) {
                beforeUnloading.run();
            }
            arena.close();
        }
    }
}
