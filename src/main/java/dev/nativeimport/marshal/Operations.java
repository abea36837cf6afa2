package dev.nativeimport.marshal;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.Signature.Parameter;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.host.Threads;
import dev.nativeimport.stored.Shims;
import dev.nativeimport.stored.Shims.Operation;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** What can be done with any object of a dynamic library, whether or not its class is bound. */
public final class Operations {
    private static final Member.Function OPERATE = Lowering.of(Lowering.shim(
            "a method of an object",
            Shims.OPERATE,
            new Type.Dynamic("object"),
            List.of(
                    new Parameter("operation", Type.Scalar.INT),
                    new Parameter("typed", Type.Scalar.INT),
                    new Parameter("subject", Type.Scalar.INT64),
                    new Parameter("arguments", new Type.Dynamic("tuple")))));

    private static final MethodType TYPE = methodType(byte[].class, int.class, int.class, long.class, byte[].class);

    /** The functions that each dynamic library has beside its members. */
    public static final List<Member.Function> SHIMS = List.of(OPERATE, Lowering.destructor(Shims.RELEASE));

    /** An argument that goes by its name. */
    public record Keyword(String name, @Nullable Object value) {}

    private Operations() {}

    public static @Nullable Object run(Instance subject, Operation operation, @Nullable Object... arguments) {
        return run(subject, Home.of(subject).typed, Object.class, operation, arguments);
    }

    private static @Nullable Object run(
            Instance subject, boolean typed, Class<?> expected, Operation operation, @Nullable Object... arguments) {
        Tenure tenure = Tenure.enter(subject);
        try {
            return send(tenure.home, tenure.mirror, tenure.address, typed, expected, operation, arguments);
        } finally {
            tenure.exit();
        }
    }

    /** Like {@link #run}, for an object that native code keeps meanwhile. */
    static @Nullable Object at(
            Home home, Mirror mirror, long address, Operation operation, @Nullable Object... arguments) {
        return send(home, mirror, address, home.typed, Object.class, operation, arguments);
    }

    @SuppressWarnings("EnumOrdinal") // An operation goes by it.
    private static @Nullable Object send(
            Home home,
            Mirror mirror,
            long address,
            boolean typed,
            Class<?> expected,
            Operation operation,
            @Nullable Object... arguments) {
        MethodHandle shim = home.handle(Shims.OPERATE, () -> home.backend.bind(OPERATE, TYPE, null));
        try (Loans loans = new Loans(home, mirror)) {
            byte[] given = loans.bytes(arguments, Type.Dynamic.Form.REST, "an argument");
            Object bytes =
                    loans.during(() -> (byte[]) shim.invokeExact(operation.ordinal(), typed ? 1 : 0, address, given));
            return Results.read((byte[]) requireNonNull(bytes), home, mirror, expected);
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    /** Returns another reference to an object, as if its class were not bound. */
    public static Object unbound(Instance instance) {
        if (!Home.of(instance).model.dynamic()) {
            throw new IllegalArgumentException("a " + instance.getClass().getSimpleName() + " is no Python object");
        }
        return requireNonNull(run(instance, false, Mirror.Unbound.CLASS, Operation.SHARE, -1));
    }

    /** Returns an object for an address: a reference of its own to a dynamic one, and else one that native code ends. */
    public static @Nullable Object wrap(Home home, Mirror mirror, Class<?> java, @Nullable MemorySegment segment) {
        int kind = home.model.numberOf(mirror.target(java));
        if (home.remote || kind < 0) {
            throw new BindingException(
                    kind < 0
                            ? home.module + " no longer has " + java.getSimpleName() + ". Generate the class again."
                            : home.module
                                    + " has isolate = true, so none of its objects has an address in this process.");
        }
        if (segment == null || segment.equals(MemorySegment.NULL)) {
            return null;
        }
        if (!segment.isNative() || !segment.scope().isAlive()) {
            throw new IllegalArgumentException("no " + java.getSimpleName() + " lies in " + segment);
        }
        if (home.has(kind, NativeClass.Trait.GUARDED)) {
            if (home.shown.find(kind, segment.address()) instanceof Instance known
                    && java.isInstance(known)
                    && Tenure.behind(known).isOpen()) {
                return known;
            }
            throw new IllegalArgumentException(
                    "0x" + Long.toHexString(segment.address()) + " is not the segment() of an open "
                            + java.getSimpleName() + ", and no other address can be taken for one safely");
        }
        return home.model.dynamic()
                ? send(home, mirror, segment.address(), true, java, Operation.SHARE, kind)
                : mirror.make(java, new Tenure(home, mirror, segment.address(), kind, null, null));
    }

    /** The members of a bound class always have the typed spelling, and so have its elements. */
    public static Iterator<@Nullable Object> iterator(Instance subject) {
        boolean typed = subject.getClass() != Mirror.Unbound.CLASS || Home.of(subject).typed;
        return new Elements((Instance) requireNonNull(run(subject, Operation.ITERATE)), typed);
    }

    /** Returns the items of a list or a tuple. If one of them has no copy, the whole has come as a reference. */
    static List<?> items(@Nullable Object sequence, boolean typed) {
        if (!(sequence instanceof Instance whole)) {
            return (List<?>) requireNonNull(sequence);
        }
        try (whole) {
            List<@Nullable Object> items = new ArrayList<>();
            for (long count = (Long) requireNonNull(run(whole, Operation.CALL, "__len__")); items.size() < count; ) {
                items.add(run(whole, typed, Object.class, Operation.ITEM, items.size()));
            }
            return items;
        }
    }

    private static final class Elements implements Iterator<@Nullable Object> {
        private final Instance source;
        private final boolean typed;

        /** The next element, or none at the end; or null if that has not been asked for yet. */
        private @Nullable List<?> ahead;

        Elements(Instance source, boolean typed) {
            this.source = source;
            this.typed = typed;
        }

        @Override
        public boolean hasNext() {
            if (ahead == null) {
                ahead = items(run(source, typed, Object.class, Operation.NEXT), typed);
            }
            if (ahead.isEmpty()) {
                source.close();
            }
            return !ahead.isEmpty();
        }

        @Override
        public @Nullable Object next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            Object element = requireNonNull(ahead).getFirst();
            ahead = null;
            return element;
        }
    }
}
