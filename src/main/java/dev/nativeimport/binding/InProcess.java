package dev.nativeimport.binding;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.crash.Handler;
import dev.nativeimport.crash.Preload;
import dev.nativeimport.cruntime.CRuntime;
import dev.nativeimport.files.Glob;
import dev.nativeimport.marshal.Callee;
import dev.nativeimport.marshal.Downcall;
import dev.nativeimport.marshal.ExitGuard;
import dev.nativeimport.marshal.Mismatch;
import dev.nativeimport.marshal.Storage;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.stored.Shims;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A library in this process. */
@SuppressWarnings("restricted")
public final class InProcess implements Backend {
    private final Config config;
    private final Role role;
    private final boolean mayCallBack;
    private final List<String> needs;

    /** Null if the library is never unloaded. */
    private final @Nullable Arena arena;

    private final SharedLibrary opened;
    private @Nullable Runnable beforeUnloading;

    /** A child needs no copy of a library, and gains nothing from a shorter transition. */
    private enum Role {
        PROGRAM,
        CHILD
    }

    /** Loads a library into the program's JVM, with fresh globals even if it has been loaded before. */
    public static InProcess ofProgram(Path library, LinkedLibraries linked, Api api, Config config, Cache cache) {
        prepare(library, linked, api);
        if (!config.flag(Key.UNLOAD) || SharedLibrary.mustStay(library)) {
            return new InProcess(
                    SharedLibrary.openAfresh(library, api.needs(), cache, Arena.global()),
                    null,
                    linked,
                    api,
                    config,
                    Role.PROGRAM);
        }
        @SuppressWarnings("MustBeClosedChecker") // By release.
        Arena arena = Arena.ofShared();
        return new InProcess(
                SharedLibrary.openAfresh(library, api.needs(), cache, arena), arena, linked, api, config, Role.PROGRAM);
    }

    /** Loads the one library of an isolated child. */
    public static InProcess ofChild(Path library, LinkedLibraries linked, Api api, Config config) {
        prepare(library, linked, api);
        return new InProcess(
                SharedLibrary.open(library, api.needs(), Arena.global()), null, linked, api, config, Role.CHILD);
    }

    private static void prepare(Path library, LinkedLibraries linked, Api api) {
        // One that needs not even the C library has no locale.
        if (!api.needs().isEmpty()) {
            CRuntime.CURRENT.useCNumericLocale();
        }
        if (api.prints()) {
            CRuntime.CURRENT.unbufferStdout(api.needs());
        }
        Preload.require(linked.module(), api.needs(), linked.files());
        linked.claim(library);
        ExitGuard.loaded(library);
    }

    private InProcess(
            SharedLibrary opened, @Nullable Arena arena, LinkedLibraries linked, Api api, Config config, Role role) {
        Handler.loaded();
        linked.require();
        this.opened = opened;
        this.arena = arena;
        this.config = config;
        this.role = role;
        this.needs = api.needs();
        // A library that two modules link may call what the other was given.
        this.mayCallBack = api.mayCallBack() || !linked.files().isEmpty();
        // Their threads may outlive the module that needed them.
        for (String needed : arena != null ? api.needs() : List.<String>of()) {
            SharedLibrary.pin(needed);
        }
    }

    public SymbolLookup symbols() {
        return opened.symbols;
    }

    public void beforeUnloading(Runnable action) {
        beforeUnloading = action;
    }

    /** Returns whether the library's language has a runtime of its own, which {@link #start} must start. */
    public boolean needsStart() {
        return opened.symbols.find(Shims.START).isPresent();
    }

    /** {@code siblings} gives the libraries of other modules. Two that are equal share one callback. */
    public void start(String searchRoot, Optional<Function<String, Optional<Path>>> siblings) {
        StartShim.run(opened.symbols.findOrThrow(Shims.START).address(), searchRoot, siblings);
    }

    @Override
    public MethodHandle bind(Member member, MethodType type, MethodHandles.@Nullable Lookup caller) {
        if (!(member instanceof Member.Function function)) {
            Member.Variable variable = (Member.Variable) member;
            return new Storage(caller).variable(variable, address(variable.symbol()), type);
        }
        boolean shortcuts = role == Role.PROGRAM;
        boolean critical = shortcuts && Glob.matchesAny(config.list(Key.CRITICAL), function.name());
        if (critical && function.signature().takesCallback()) {
            throw new Mismatch(
                    "it takes a callback, which a critical function must never call; take it out of the setting critical");
        }
        long shim = function.shim().isEmpty() ? 0 : address(new Member.Symbol(function.shim(), false));
        long freedBy = function.freedBy() == null ? 0 : address(function.freedBy());
        boolean brief = shortcuts && function.isShortcut();
        Set<Callee.Check> checks = new HashSet<>();
        if (Glob.matchesAny(config.list(Key.ERRNO), function.name())) {
            checks.add(Callee.Check.ERRNO);
        }
        if (mayCallBack && !brief) {
            checks.add(Callee.Check.CALLBACK_EXCEPTIONS);
        }
        Callee.Transition transition =
                critical ? Callee.Transition.CRITICAL : brief ? Callee.Transition.BRIEF : Callee.Transition.FULL;
        return Downcall.bind(
                new Callee(
                        function.name(),
                        function.signature(),
                        address(function.symbol()),
                        shim,
                        freedBy,
                        transition,
                        checks,
                        checks.contains(Callee.Check.ERRNO) ? CRuntime.CURRENT.otherErrnoLocation(needs) : 0),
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
        if (arena != null) {
            if (beforeUnloading != null) {
                beforeUnloading.run();
            }
            arena.close();
        }
    }
}
