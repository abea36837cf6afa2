package dev.nativeimport.binding;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.crash.Handler;
import dev.nativeimport.crash.Preload;
import dev.nativeimport.cruntime.CRuntime;
import dev.nativeimport.files.Glob;
import dev.nativeimport.marshal.Backend;
import dev.nativeimport.marshal.Callee;
import dev.nativeimport.marshal.Downcall;
import dev.nativeimport.marshal.ExitGuard;
import dev.nativeimport.marshal.Mismatch;
import dev.nativeimport.marshal.Owned;
import dev.nativeimport.marshal.Storage;
import dev.nativeimport.marshal.Untyped;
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
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A library in this process. */
@SuppressWarnings("restricted")
public final class InProcess implements Backend {
    private final Config config;
    private final Role role;
    private final boolean mayCallBack;
    private final Api api;

    /** Null if the library is never unloaded. */
    private final @Nullable Arena arena;

    private final SharedLibrary opened;
    private @Nullable Runnable beforeUnloading;

    /** The version, and each owned result and object that is yet to end. */
    private final AtomicInteger holders = new AtomicInteger(1);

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
        this.api = api;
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
        // Even a module that fails to start may have opened files.
        opened.symbols.find(Shims.STOP).ifPresent(StopShim::hook);
        StartShim.run(opened.symbols.findOrThrow(Shims.START).address(), searchRoot, siblings);
    }

    /** Tells the library's language, if it cares, that the process is ending. */
    public void stop(Shims.Stage stage) {
        opened.symbols.find(Shims.STOP).ifPresent(shim -> StopShim.run(shim, stage));
    }

    @Override
    public MethodHandle bind(Member member, MethodType type, MethodHandles.@Nullable Lookup caller) {
        if (!(member instanceof Member.Function function)) {
            Member.Variable variable = (Member.Variable) member;
            return new Storage(caller, api.types()).variable(variable, address(variable.symbol()), type);
        }
        if (function.freedBy() instanceof Member.Symbol free && find(free) == 0) {
            throw new Mismatch("the setting owned has it freed by " + free.name()
                    + ", which neither the module nor a library that it links defines");
        }
        MethodHandle call = call(function, type, caller);
        return api.typed() ? owning(function, call, caller) : call;
    }

    private MethodHandle call(Member.Function function, MethodType type, MethodHandles.@Nullable Lookup caller) {
        boolean shortcuts = role == Role.PROGRAM;
        // A runtime may make a call wait for a thread that is in Java, and so in turn waits for the collector.
        boolean critical = shortcuts
                && Glob.matchesAny(config.list(Key.CRITICAL), Lowering.inSettings(function.name()))
                && !needsStart()
                && !api.types().contains(Lowering.ERRAND);
        if (critical && function.signature().takesCallback()) {
            throw new Mismatch(
                    "it takes a callback, which a critical function must never call; take it out of the setting critical");
        }
        long shim = function.shim().isEmpty() ? 0 : address(new Member.Symbol(function.shim(), false));
        long freedBy = function.ownsText() ? address(requireNonNull(function.freedBy())) : 0;
        boolean brief = shortcuts && function.isShortcut();
        Set<Callee.Check> checks = new HashSet<>();
        if (Glob.matchesAny(config.list(Key.ERRNO), Lowering.inSettings(function.name()))) {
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
                        checks.contains(Callee.Check.ERRNO) ? CRuntime.CURRENT.otherErrnoLocation(api.needs()) : 0,
                        function.signature().variadic() ? api.allTypes() : api.types()),
                type,
                caller);
    }

    /**
     * Returns a call that gives an owned {@code Ptr} its owner, or takes one from its owner, if the function is of
     * those.
     */
    private MethodHandle owning(Member.Function function, MethodHandle call, MethodHandles.@Nullable Lookup caller) {
        // By address, since a function may be bound under several names.
        long address = find(function.symbol());
        Set<String> frees = api.members().stream()
                .filter(member -> member instanceof Member.Function maker
                        && !maker.ownedStruct().isEmpty())
                .map(maker -> requireNonNull(((Member.Function) maker).freedBy()))
                .distinct()
                .filter(free -> call.type().parameterCount() == 1 && find(free) == address)
                .map(Member.Symbol::name)
                .collect(Collectors.toSet());
        MethodHandle handle = frees.isEmpty() ? call : Owned.surrendering(call, frees, caller);
        return function.ownedStruct().isEmpty()
                ? handle
                : Owned.results(handle, disposal(requireNonNull(function.freedBy())), caller);
    }

    /** The freeing function is called like any other, if it is a member: it may need a shim, or call back. */
    private Owned.Disposal disposal(Member.Symbol symbol) {
        Signature usual = new Signature(
                Type.VOID, List.of(new Signature.Parameter("", new Type.Pointer(Type.VOID, false))), false);
        Member.Function free = api.members().stream()
                .filter(member -> member instanceof Member.Function function
                        && function.symbol().equals(symbol))
                .map(Member.Function.class::cast)
                .findFirst()
                .orElse(new Member.Function(symbol.name(), usual, symbol));
        MethodType type = methodType(Untyped.resultClass(free.signature().result()), MemorySegment.class);
        return new Owned.Disposal(
                symbol.name(), MethodHandles.dropReturn(call(free, type, null)), this::hold, this::release);
    }

    /** Returns 0 for what is not defined. */
    private long find(Member.Symbol symbol) {
        MemorySegment found = opened.find(symbol.name());
        return symbol.indirect() && found.address() != 0 ? found.reinterpret(8).get(JAVA_LONG, 0) : found.address();
    }

    private long address(Member.Symbol symbol) {
        long address = find(symbol);
        if (address == 0) {
            throw new Mismatch("neither the module nor a library that it links defines " + symbol.name());
        }
        return address;
    }

    @Override
    public void hold() {
        holders.incrementAndGet();
    }

    @Override
    public void release() {
        if (holders.decrementAndGet() == 0 && arena != null) {
            if (beforeUnloading != null) {
                beforeUnloading.run();
            }
            arena.close();
        }
    }
}
