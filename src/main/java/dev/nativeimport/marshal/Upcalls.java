package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.catchException;
import static java.lang.invoke.MethodHandles.collectArguments;
import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.lifetime.LoaderMap;
import dev.nativeimport.lifetime.Loaders;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The native entry points for one functional interface as one function type. They are pooled and never freed: making
 * one is slow and takes room in the code cache, and a freed one would crash the C code that calls it too late. Once
 * their class loader has been collected, they return zero.
 */
@SuppressWarnings("restricted")
final class Upcalls {
    /** Stubs that are taken in turn, so that a late call seldom reaches another call's lambda. A power of two. */
    private static final int RING = 8;

    private static final int SAMPLING = 256;

    private static final LoaderMap<Map.Entry<Class<?>, Signature>, Upcalls> KNOWN = new LoaderMap<>();

    final List<Object> shape;

    private final Class<?> java;
    private final FunctionDescriptor descriptor;
    private final MethodHandle guarded;
    private final MethodHandle zero;

    /** Whether every class that an entry point leads to stays for good. If not, the JVM must hold it weakly. */
    private final boolean stays;

    /** Keeps the stubs that are in no pool at present. */
    private final List<Stub> all = new ArrayList<>();

    private final AtomicReferenceArray<@Nullable Stub> ring = new AtomicReferenceArray<>(RING);

    /** For lambdas that C keeps, and for more calls at once than the ring has room for. */
    private final Deque<Stub> spare = new ArrayDeque<>();

    /** Threads may race on this: it is only where to begin looking. */
    private int turn;

    /**
     * The lambda of the last call, if that was sampled. For as long as it comes again it keeps its stub: no other lambda
     * can be reached that way, and a processor predicts one address far better than several.
     */
    private @Nullable WeakReference<Object> repeated;

    static Upcalls of(Type.Callback callback, Class<?> java, Values values) {
        // Those of an interface of the JDK's belong to the caller, whose lambdas they hold.
        boolean own = !Loaders.outlivesUs(java.getClassLoader());
        ClassLoader owner = own || values.caller == null
                ? java.getClassLoader()
                : values.caller.lookupClass().getClassLoader();
        Map<Map.Entry<Class<?>, Signature>, Upcalls> pools =
                own ? KNOWN.of(java) : KNOWN.of(Loaders.outlivesUs(owner) ? null : owner);
        Map.Entry<Class<?>, Signature> key = Map.entry(java, callback.signature());
        Upcalls known = pools.get(key);
        try {
            if (known != null) {
                requireCurrent(callback, java, values);
                return known;
            }
            Upcalls made = new Upcalls(callback, java, values, Loaders.WE_STAY && Loaders.stays(owner));
            return Objects.requireNonNullElse(pools.putIfAbsent(key, made), made);
        } catch (Mismatch e) {
            throw e.in(java.getSimpleName() + " as " + callback.signature().declaration("(*)"));
        }
    }

    /** A signature stays the same when a struct behind one of its pointers changes. */
    private static void requireCurrent(Type.Callback callback, Class<?> java, Values values) {
        Method method = methodOf(callback, java);
        List<Type> types = callback.signature().types();
        for (int i = 0; i < types.size(); i++) {
            Class<?> passed = i == 0 ? method.getReturnType() : method.getParameterTypes()[i - 1];
            if (Values.isPtr(passed) || types.get(i) instanceof Type.Struct) {
                var _ = values.result(types.get(i), passed);
            }
        }
    }

    /** Returns what two signatures have in common if one entry point serves both, whatever their names and typedefs. */
    static List<Object> shape(Signature signature) {
        List<Object> shape = new ArrayList<>();
        for (Type type : signature.types()) {
            if (type instanceof Type.Scalar scalar) {
                shape.add(List.of(scalar.bits(), scalar.signed()));
            } else if (type instanceof Type.Pointer pointer) {
                shape.add(pointer.target().size());
            } else {
                shape.add(type instanceof Type.Callback callback ? shape(callback.signature()) : type);
            }
        }
        return shape;
    }

    /** Returns the one abstract method of an interface. */
    static Method methodOf(Type callback, Class<?> java) {
        List<Method> methods = new ArrayList<>();
        for (Method method : java.isInterface() ? java.getMethods() : new Method[0]) {
            if (Modifier.isAbstract(method.getModifiers()) && !FunctionPointer.isOfObject(method)) {
                methods.add(method);
            }
        }
        if (methods.size() != 1) {
            throw Mismatch.of(callback, java, "a functional interface or MemorySegment");
        }
        return methods.getFirst();
    }

    private Upcalls(Type.Callback callback, Class<?> java, Values values, boolean stays) {
        this.java = java;
        this.stays = stays;
        this.shape = shape(callback.signature());
        Method method = methodOf(callback, java);
        Signature signature = callback.signature();
        if (method.getParameterCount() != signature.parameters().size()
                || (signature.result() instanceof Type.None) != (method.getReturnType() == void.class)) {
            throw new Mismatch("its method " + method.getName() + " has other parameters or another result");
        }
        MethodHandle body = Handles.unreflect(method, values.caller);
        MemoryLayout[] layouts = new MemoryLayout[method.getParameterCount()];
        for (int i = 0; i < layouts.length; i++) {
            Conversion conversion = values.result(signature.parameters().get(i).type(), method.getParameterTypes()[i]);
            layouts[i] = conversion.layout();
            body = filterArguments(body, i + 1, conversion.filter());
        }
        body = filterArguments(
                body, 0, Stub.lambda().asType(methodType(body.type().parameterType(0), Stub.class)));
        if (signature.result() instanceof Type.None) {
            zero = MethodHandles.empty(methodType(void.class));
            descriptor = FunctionDescriptor.ofVoid(layouts);
        } else {
            Conversion result = returned(signature.result(), method.getReturnType(), values);
            descriptor = FunctionDescriptor.of(result.layout(), layouts);
            MethodHandle filter = result.filter();
            if (filter != null) {
                body = result.lends()
                        ? Handles.share(
                                collectArguments(
                                        filter.asType(filter.type().changeParameterType(0, Stub.class)), 1, body),
                                Stub.class)
                        : filterReturnValue(body, filter);
            }
            zero = result.layout() instanceof ValueLayout value
                    ? MethodHandles.zero(value.carrier())
                    : MethodHandles.constant(MemorySegment.class, Arena.ofAuto().allocate(result.layout()));
        }
        // An exception that left an upcall would end the JVM.
        guarded = catchException(body, Throwable.class, filterReturnValue(Stub.failed(), zero));
    }

    private Conversion returned(Type type, Class<?> result, Values values) {
        String place = "the result of " + java.getSimpleName();
        if (!(type instanceof Type.Struct struct)) {
            return values.stored(type, result, place);
        }
        return new Conversion(
                Layouts.byValue(struct),
                foldArguments(
                        new Records(values).written(struct, result, Lender.class, place),
                        insertArguments(
                                Handles.find(MethodHandles.lookup(), "scratch", MemorySegment.class, long.class),
                                0,
                                struct.size())));
    }

    static MemorySegment scratch(long size) {
        return MemorySegment.ofArray(new long[(int) (size + 7) / 8]).asSlice(0, size);
    }

    String allocateCall() {
        return Handles.isGenerated(java)
                ? java.getSimpleName() + ".allocate(lambda, arena)"
                : "NativeImport.allocate(" + java.getSimpleName() + ".class, lambda, arena)";
    }

    /** Returns an entry point that runs a lambda until it is released, for the caller to lend to one call. */
    Stub take(Object lambda) {
        if (!(repeated instanceof WeakReference<Object> last && last.refersTo(lambda))) {
            repeated = ++turn % SAMPLING == 0 ? new WeakReference<>(lambda) : null;
        }
        int slot = turn & (RING - 1);
        return ring.get(slot) instanceof Stub stub && stub.tryAssign(lambda) ? stub : search(lambda, slot);
    }

    private Stub search(Object lambda, int start) {
        for (int i = 0; i < RING; i++) {
            int slot = (start + i) & (RING - 1);
            Stub stub = ring.get(slot) instanceof Stub known ? known : fill(slot);
            if (stub.tryAssign(lambda)) {
                turn += i;
                return stub;
            }
        }
        return aside(lambda);
    }

    private Stub aside(Object lambda) {
        synchronized (spare) {
            Stub stub = spare.size() > RING ? spare.remove() : newStub(false);
            stub.tryAssign(lambda);
            return stub;
        }
    }

    private Stub fill(int slot) {
        synchronized (spare) {
            if (ring.get(slot) == null) {
                ring.set(slot, newStub(true));
            }
            return requireNonNull(ring.get(slot));
        }
    }

    private Stub newStub(boolean inRing) {
        ExitGuard.hook();
        Stub stub = new Stub(this, inRing);
        all.add(stub);
        MethodHandle target = guarded.bindTo(stub);
        MethodHandle entry = stays
                ? target
                : stub.weakly(target, dropArguments(zero, 0, target.type().parameterList()));
        stub.placeAt(Linker.nativeLinker()
                .upcallStub(entry, descriptor, Arena.global())
                .address());
        return stub;
    }

    /**
     * Returns the address of an entry point that runs a lambda until an arena is closed. Java knows it as
     * {@code standIn}.
     */
    long keep(Object lambda, @Nullable Object standIn, Arena arena) {
        Stub stub = aside(lambda);
        stub.standIn = standIn == null ? null : new WeakReference<>(standIn);
        try {
            stub.releaseWith(arena);
        } catch (RuntimeException e) {
            stub.release();
            throw e;
        }
        return stub.address;
    }

    void giveBack(Stub stub) {
        synchronized (spare) {
            spare.add(stub);
        }
    }
}
