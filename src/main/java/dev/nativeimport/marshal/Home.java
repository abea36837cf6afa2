package dev.nativeimport.marshal;

import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.host.Threads;
import dev.nativeimport.lifetime.Reaper;
import dev.nativeimport.stored.Shims;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** One version of a module in one process. An object belongs to the home that made it, for all its life. */
public final class Home {
    final String module;
    final ObjectModel model;
    final Backend backend;
    final boolean remote;
    final boolean typed;
    final Reaper reaper;
    final List<Type> types;
    final Lineage lineage;
    final Orphans orphans = new Orphans();
    final Shown shown = new Shown();

    /** Is the same for all the homes of one module. */
    private final Object family;

    private final Map<Object, MethodHandle> handles = new ConcurrentHashMap<>();

    /** What objects that Java no longer follows may still be using. */
    private final Kept kept = new Kept();

    /**
     * What Java owns of an object.
     *
     * @param kind the number of the class that ends it, or -1 if that is not bound
     * @param address that of the object as one of that class, or if it is {@code shared} that of the share
     * @param held the address of the copies that it points to, or 0. They stay for good if it is given away or shared.
     */
    record Claim(int kind, long address, boolean shared, long held) {
        Claim(int kind, long address, boolean shared) {
            this(kind, address, shared, 0);
        }
    }

    /** {@code backend} has the {@link Lowering} of the library, and stays in one process. */
    public Home(String module, Object family, Api api, Backend backend, Reaper reaper) {
        this.module = module;
        this.family = family;
        this.model = api.objects();
        this.typed = api.typed();
        this.backend = backend;
        this.remote = backend.isRemote();
        this.reaper = reaper;
        this.types = api.types();
        this.lineage = new Lineage(model, backend);
    }

    public static Home of(Instance instance) {
        return Tenure.behind(instance).home;
    }

    /** Returns the Java classes among which an object was made. */
    public static Mirror mirrorOf(Instance instance) {
        return Tenure.behind(instance).mirror;
    }

    public ObjectModel model() {
        return model;
    }

    public List<Type> types() {
        return types;
    }

    public Backend backend() {
        return backend;
    }

    /** Returns the handle for a key, which is made once. */
    public MethodHandle handle(Object key, Supplier<MethodHandle> maker) {
        MethodHandle known = handles.get(key);
        if (known == null) {
            known = maker.get();
            handles.put(key, known);
        }
        return known;
    }

    boolean has(int kind, NativeClass.Trait trait) {
        return kind >= 0 && model.classes().get(kind).traits().contains(trait);
    }

    boolean has(int kind, NativeClass.Duty duty) {
        return kind >= 0 && model.classes().get(kind).duties().containsKey(duty);
    }

    /** Keeps some objects from the collector for as long as this version is in use. */
    void keep(List<Instance> objects) {
        objects.forEach(kept::add);
    }

    long sizeOf(int kind) {
        return kind < 0 ? 0 : model.classes().get(kind).size();
    }

    /** Dynamic libraries in this process share their objects, but a class that has been reloaded is another class. */
    boolean understands(Tenure other) {
        Home that = other.home;
        return that == this
                || (model.dynamic()
                        && that.model.dynamic()
                        && !remote
                        && !that.remote
                        && !(that.family.equals(family) && other.hasBoundClass()));
    }

    /** Throws unless an object can be passed to this home's code. */
    void admit(Instance instance, String place) {
        Tenure other = Tenure.behind(instance);
        if (!understands(other)) {
            // If it has ended, that is the better reason.
            Tenure.enter(instance).exit();
            String subject = place + ": this " + Tenure.name(instance);
            throw new BindingException(
                    other.home.family.equals(family)
                            ? subject + " was made by another version of " + module
                                    + ", and an object stays with its version. Make it again after a reload."
                            : subject + " belongs to " + other.home.module + ", and cannot go to " + module
                                    + (remote || other.home.remote
                                            ? ", since isolate puts them in two processes."
                                            : ". Pass its segment()."));
        }
    }

    /** Makes an object that is Java's alone a shared one. */
    Claim share(int kind, long address) {
        if (!has(kind, NativeClass.Duty.SHARE)) {
            throw new IllegalStateException(model.classes().get(kind).simpleName()
                    + " cannot be shared, since only its base can end it. Have native code make it shared.");
        }
        return new Claim(kind, lineage.run(kind, NativeClass.Duty.SHARE, address), true);
    }

    /** An object in a process that has ended needs nothing more. */
    void destroy(Claim claim) {
        if (!backend.isAlive()) {
            return;
        }
        if (claim.shared) {
            lineage.run(claim.kind, NativeClass.Duty.UNSHARE, claim.address);
            return;
        }
        String shim =
                claim.kind < 0 ? Shims.RELEASE : model.classes().get(claim.kind).destructor();
        try {
            handle(shim, () -> backend.bind(Lowering.destructor(shim), methodType(void.class, long.class), null))
                    .invokeExact(claim.address);
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
        if (claim.held != 0 && has(claim.kind, NativeClass.Duty.LET_GO)) {
            lineage.run(claim.kind, NativeClass.Duty.LET_GO, claim.held);
        }
    }
}
