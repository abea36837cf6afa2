package dev.nativeimport.binding;

import static java.lang.invoke.MethodHandles.exactInvoker;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.insertArguments;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.lifetime.Reaper;
import dev.nativeimport.marshal.Backend;
import dev.nativeimport.marshal.Handles;
import dev.nativeimport.marshal.Home;
import dev.nativeimport.marshal.Mirror;
import dev.nativeimport.marshal.ObjectCall;
import dev.nativeimport.marshal.Operations;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A library that has objects or dynamic values, in front of the backend that has its {@link Lowering}. */
public final class ObjectBackend implements Backend {
    private final Api api;
    private final Backend lowered;
    private final Owner owner;
    private final Mirror usual;
    private final Map<Class<?>, Mirror> mirrors = new ConcurrentHashMap<>();
    private volatile Home home;

    /**
     * What stays the same from one version of a module to the next.
     *
     * @param javaClass has the module's class, or null while none is in use
     */
    public record Owner(String module, AtomicReference<@Nullable Class<?>> javaClass, Reaper reaper) {}

    /** {@code lowered} has what {@link #lower} gave. */
    public ObjectBackend(Api api, Backend lowered, Owner owner) {
        this.api = api;
        this.lowered = lowered;
        this.owner = owner;
        this.usual = newMirror(owner.javaClass::get, null);
        this.home = newHome(lowered.present());
    }

    public static Api lower(Api api) {
        return Lowering.of(api, api.objects().dynamic() ? Operations.SHIMS : List.of());
    }

    private Mirror newMirror(Supplier<@Nullable Class<?>> javaClass, MethodHandles.@Nullable Lookup caller) {
        return new Mirror(javaClass, new GeneratedTypes(owner.module, api)::inTypedSpelling, caller);
    }

    private Home newHome(Backend present) {
        return new Home(owner.module, owner.javaClass, api, present, owner.reaper);
    }

    /** Returns the home of the newest objects. */
    Home home() {
        return home;
    }

    /** Returns where a new object would be made. An isolated module has a new home after each crash. */
    private Home renewedHome() {
        Backend present = lowered.present();
        if (!home.backend().equals(present)) {
            synchronized (this) {
                home = home.backend().equals(present) ? home : newHome(present);
            }
        }
        return home;
    }

    Mirror mirror(MethodHandles.@Nullable Lookup caller) {
        if (caller == null) {
            return usual;
        }
        if (!Handles.isGenerated(caller.lookupClass())) {
            return newMirror(owner.javaClass::get, caller);
        }
        return mirrors.computeIfAbsent(GeneratedTypes.moduleClass(caller), java -> newMirror(() -> java, caller));
    }

    @Override
    public MethodHandle bind(Member member, MethodType type, MethodHandles.@Nullable Lookup caller) {
        return member instanceof Member.Function function
                ? atHome(each -> ObjectCall.bind(each, mirror(caller), function, type, false))
                : lowered.bind(member, type, caller);
    }

    /** Returns a handle that does what {@code binder} gives for the home of the moment. */
    MethodHandle atHome(Function<Home, MethodHandle> binder) {
        MethodHandle handle = binder.apply(home);
        if (!lowered.isRemote()) {
            return handle;
        }
        return foldArguments(
                exactInvoker(handle.type()),
                insertArguments(
                        Handles.find(
                                MethodHandles.lookup(),
                                "follow",
                                MethodHandle.class,
                                ObjectBackend.class,
                                Function.class),
                        0,
                        this,
                        binder));
    }

    @SuppressWarnings("UnusedMethod") // It is found by name.
    private static MethodHandle follow(ObjectBackend backend, Function<Home, MethodHandle> binder) {
        Home present = backend.renewedHome();
        return present.handle(binder, () -> binder.apply(present));
    }

    @Override
    public void hold() {
        lowered.hold();
    }

    @Override
    public void release() {
        lowered.release();
    }
}
