package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodHandles.tryFinally;
import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.Hold;
import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import dev.nativeimport.error.NativeImportException;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the handle for a function that passes objects, enums, or dynamic or composite values, around that for its {@link Lowering}.
 * Where only the receiver and the result are such, no argument is boxed.
 */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
public final class ObjectCall {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private final Home home;
    private final Mirror mirror;
    private final Type result;
    private final List<Signature.Parameter> parameters;
    private final List<String> places;
    private final MethodType type;
    private final boolean method;

    private final boolean takesTurns;

    /** Whether the result is a pointer that may lead into the receiver. */
    private final boolean givesInterior;

    /** The class of that, if it is a {@code Ptr}. */
    private final @Nullable PtrClass ptr;

    /** For each parameter that is a handle, the number of its class. */
    private final int[] kinds;

    /** Null unless the result is an object that is not packed. */
    private final @Nullable Arrival arrival;

    /** For each parameter that is packed. */
    private final PackedOut.@Nullable Writer[] writers;

    /** For the result, if the shim packs that. */
    private final PackedIn.@Nullable Reader reader;

    /** For each parameter that is a cell. */
    private final PackedIn.@Nullable Reader[] cells;

    private ObjectCall(Home home, Mirror mirror, Member.Function function, MethodType type, boolean method) {
        this.home = home;
        this.mirror = mirror;
        this.result = function.signature().result();
        this.parameters = function.signature().parameters();
        this.places = function.signature().labels().stream()
                .map(label -> "parameter " + label + " of " + function.name())
                .toList();
        this.type = type;
        this.method = method;
        this.takesTurns = Turns.areNeeded(parameters)
                && home.model.classes().stream().anyMatch(each -> each.traits().contains(NativeClass.Trait.GUARDED));
        this.kinds = parameters.stream()
                .mapToInt(parameter ->
                        parameter.type() instanceof Type.Handle handle ? home.model.numberOf(handle.spelling()) : -1)
                .toArray();
        if (type.parameterCount() != parameters.size() && !function.signature().variadic()) {
            throw Mismatch.ofCount(parameters.size(), type.parameterCount());
        }
        this.givesInterior = method
                && result instanceof Type.Pointer
                && type.returnType() != String.class
                && !home.model.dynamic()
                && !home.has(kinds[0], NativeClass.Trait.GUARDED);
        this.ptr =
                givesInterior && Values.isPtr(type.returnType()) ? PtrClass.of(type.returnType(), mirror.caller) : null;
        PackedIn packedIn = new PackedIn(home, mirror);
        this.reader = Lowering.packsResult(function.signature()) ? packedIn.reader(result, type.returnType()) : null;
        this.arrival = reader == null && result instanceof Type.Handle handle
                ? new Arrival(home, mirror, handle, type.returnType())
                : null;
        this.writers = new PackedOut.Writer[parameters.size()];
        this.cells = new PackedIn.Reader[parameters.size()];
        for (int i = 0; i < Math.min(parameters.size(), type.parameterCount()); i++) {
            Type declared = parameters.get(i).type();
            Class<?> java = type.parameterType(i);
            writers[i] = Lowering.isPacked(declared)
                    ? new PackedOut(home, mirror).writer(declared, java, places.get(i))
                    : null;
            if (declared instanceof Type.Composite cell && cell.shape() == Type.Composite.Shape.CELL) {
                cells[i] = packedIn.reader(cell.parts().getLast(), java.isArray() ? java.getComponentType() : java);
            }
        }
    }

    /**
     * Returns a handle of exactly {@code type}, or throws {@link Mismatch}.
     *
     * @param method whether the first argument is an object that is known to be of this home
     */
    public static MethodHandle bind(
            Home home, Mirror mirror, Member.Function function, MethodType type, boolean method) {
        return new ObjectCall(home, mirror, function, type, method).handle(Lowering.of(function));
    }

    private MethodHandle handle(Member.Function lowered) {
        MethodType raw =
                type.changeReturnType(reader != null ? byte[].class : lowered(result, type.returnType(), "the result"));
        int count = Math.min(parameters.size(), type.parameterCount());
        for (int i = 0; i < count; i++) {
            raw = raw.changeParameterType(i, lowered(parameters.get(i).type(), type.parameterType(i), places.get(i)));
        }
        MethodHandle call = home.backend.bind(lowered, raw, mirror.caller);
        for (int i = 0; i < count; i++) {
            if (parameters.get(i).type() instanceof Type.Enumerated each
                    && type.parameterType(i).isEnum()) {
                call = filterArguments(
                        call, i, new Enums(home, each.spelling(), type.parameterType(i), mirror).toNumber());
            }
        }
        call = isDirect() ? direct(call, lowered.isShortcut()) : boxed(call);
        if (reader == null
                && result instanceof Type.Enumerated
                && type.returnType().isEnum()) {
            call = filterReturnValue(
                    call.asType(type.changeReturnType(raw.returnType())),
                    new Enums(home, result.spelling(), type.returnType(), mirror).toConstant());
        }
        return call.asType(type);
    }

    /** Returns the class that the lowered function has in the place of one. */
    private Class<?> lowered(Type declared, Class<?> java, String place) {
        boolean fits = switch (declared) {
            case Type.Handle _ ->
                java == Hold.class
                        || java == Object.class
                        || home.model.derives(mirror.target(java), declared.spelling());
            case Type.Dynamic dynamic when dynamic.form() == Type.Dynamic.Form.REST -> java == Object[].class;
            case Type.Dynamic dynamic -> !(dynamic.shown() instanceof Type.Pointer) || java == MemorySegment.class;
            default -> true;
        };
        if (!fits) {
            throw new Mismatch(place + ": " + Mismatch.name(java) + " cannot stand for " + declared.spelling());
        }
        return switch (declared) {
            case Type.Dynamic _, Type.Composite _ -> byte[].class;
            case Type.Handle _ -> Lowering.isPacked(declared) ? byte[].class : long.class;
            case Type.Enumerated each when java.isEnum() -> each.number().javaType();
            default -> java;
        };
    }

    private boolean isDirect() {
        return reader == null
                && !givesInterior
                && !(arrival != null && arrival.needsFirst())
                && IntStream.range(0, parameters.size())
                        .allMatch(i -> switch (parameters.get(i).type()) {
                            case Type.Dynamic _, Type.Composite _ -> false;
                            case Type.Handle handle -> method && i == 0 && handle.passing() != Passing.MOVED;
                            default -> true;
                        });
    }

    private MethodHandle direct(MethodHandle call, boolean brief) {
        MethodHandle body = call;
        if (result instanceof Type.Dynamic || result instanceof Type.Handle) {
            MethodHandle raise = insertArguments(Handles.named(LOOKUP, "raise"), 0, this, null);
            body = filterReturnValue(
                    call, raise.asType(methodType(Object.class, call.type().returnType())));
        }
        if (!method) {
            return body;
        }
        body = filterArguments(body, 0, insertArguments(Handles.named(LOOKUP, "address"), 1, kinds[0]));
        boolean exclusive = ((Type.Handle) parameters.getFirst().type()).passing() == Passing.EXCLUSIVE;
        MethodHandle usual = filterArguments(
                followedBy(body, Handles.named(LOOKUP, "exit")),
                0,
                insertArguments(Handles.named(LOOKUP, "enter"), 1, exclusive));
        if (!brief || home.remote || arrival != null || !home.has(kinds[0], NativeClass.Trait.GUARDED)) {
            return usual;
        }
        return MethodHandles.guardWithTest(
                insertArguments(Handles.named(LOOKUP, "dash"), 1, exclusive),
                followedBy(filterArguments(body, 0, Handles.named(LOOKUP, "behind")), Handles.named(LOOKUP, "endDash")),
                usual);
    }

    /** {@code last} gets the first argument, whether or not the body throws. */
    private static MethodHandle followedBy(MethodHandle body, MethodHandle last) {
        Class<?> java = body.type().returnType();
        MethodHandle cleanup = java == void.class
                ? last
                : foldArguments(
                        dropArguments(
                                MethodHandles.identity(java), 1, last.type().parameterType(0)),
                        1,
                        last);
        return tryFinally(body, dropArguments(cleanup, 0, Throwable.class));
    }

    private static boolean dash(Instance self, boolean exclusive) {
        return Tenure.dash(self, exclusive);
    }

    private static Tenure behind(Instance self) {
        return Tenure.behind(self);
    }

    private static void endDash(Instance self) {
        Tenure.endDash(self);
    }

    private static Tenure enter(Instance self, boolean exclusive) {
        return Tenure.enter(self, exclusive);
    }

    private static long address(Tenure tenure, int kind) {
        return tenure.addressAs(kind);
    }

    private static void exit(Tenure tenure) {
        tenure.exit();
    }

    private MethodHandle boxed(MethodHandle call) {
        MethodHandle spread =
                call.asSpreader(Object[].class, type.parameterCount()).asType(methodType(Object.class, Object[].class));
        return insertArguments(Handles.named(LOOKUP, "invoke"), 0, this, spread)
                .asCollector(Object[].class, type.parameterCount());
    }

    private static @Nullable Object invoke(ObjectCall call, MethodHandle spread, @Nullable Object[] arguments)
            throws Throwable {
        try (Turns _ = call.takesTurns
                        ? Turns.take(call.parameters, arguments, object -> Tenure.behind(object).exclusion)
                        : null;
                Loans loans = new Loans(call.home, call.mirror)) {
            @Nullable Object[] raw = arguments.clone();
            for (int i = 0; i < call.parameters.size(); i++) {
                Type declared = call.parameters.get(i).type();
                if (declared instanceof Type.Dynamic dynamic) {
                    raw[i] = loans.bytes(arguments[i], dynamic.form(), call.places.get(i));
                } else if (call.writers[i] instanceof PackedOut.Writer writer) {
                    call.requirePresent(arguments[i], i);
                    raw[i] = PackedOut.bytes(writer, arguments[i], loans);
                } else if (declared instanceof Type.Handle handle) {
                    call.requirePresent(arguments[i], i);
                    raw[i] = arguments[i] instanceof Object object
                            ? loans.object(object, handle, call.kinds[i], call.places.get(i))
                            : 0L;
                }
            }
            Instance first = arguments.length > 0 && arguments[0] instanceof Instance instance ? instance : null;
            Tenure receiver = call.method ? Tenure.behind(requireNonNull(first)) : null;
            Object returned;
            try {
                returned = loans.during(() -> (Object) spread.invokeExact(raw), raw);
            } catch (Throwable t) {
                // Only the conversion of an argument fails before the callee could have consumed anything.
                if (t instanceof NativeImportException || t instanceof Error || Stub.hasThrown(t)) {
                    loans.handOver(receiver, false);
                }
                throw t;
            }
            Object made = null;
            try {
                made = call.reader == null
                        ? raise(call, first, returned)
                        : call.unpack((byte[]) requireNonNull(returned), first, arguments);
                call.tie(made, arguments);
                return call.givesInterior ? Interior.tie(made, call.ptr, requireNonNull(first)) : made;
            } finally {
                loans.handOver(call.keeper(receiver, made), true);
            }
        }
    }

    /** A reference may be to any argument, as that of {@code max} is. */
    @SuppressWarnings("ReferenceEquality")
    private void tie(@Nullable Object made, @Nullable Object[] arguments) {
        // A method that returns its own object has given nothing new.
        if (arrival == null
                || !arrival.mayPointIntoOthers()
                || !(made instanceof Instance result)
                || (method && result == arguments[0])) {
            return;
        }
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i] instanceof Instance other) {
                Tenure.behind(result).mayLieIn(other);
            }
        }
    }

    /** Returns the object that goes on using what the call kept: the receiver unless it was consumed, or else the result. */
    private @Nullable Tenure keeper(@Nullable Tenure receiver, @Nullable Object made) {
        if (receiver != null && ((Type.Handle) parameters.getFirst().type()).passing() != Passing.MOVED) {
            return receiver;
        }
        return made instanceof Instance instance
                ? Tenure.behind(instance)
                : made instanceof Tenure tenure ? tenure : null;
    }

    private @Nullable Object unpack(byte[] bytes, @Nullable Instance first, @Nullable Object[] arguments)
            throws Throwable {
        PackedIn.Input in = new PackedIn.Input(MemorySegment.ofArray(bytes), first);
        Object value = requireNonNull(reader).read(in);
        for (int i = 0; i < cells.length; i++) {
            if (cells[i] instanceof PackedIn.Reader cell && arguments[i] instanceof Object[] array) {
                for (int k = 0; k < array.length; k++) {
                    array[k] = cell.read(in);
                }
            }
        }
        return value;
    }

    private void requirePresent(@Nullable Object argument, int index) {
        if (argument == null && parameters.get(index).contract().nonNull()) {
            throw new NullPointerException(
                    places.get(index) + " is a " + parameters.get(index).type().spelling() + ", and cannot be null");
        }
    }

    /** Returns the Java value for what the lowered function gave. */
    private static @Nullable Object raise(ObjectCall call, @Nullable Instance first, @Nullable Object returned) {
        Class<?> java = call.type.returnType();
        if (call.result instanceof Type.Dynamic) {
            return Untyped.result(Results.read((byte[]) requireNonNull(returned), call.home, call.mirror, java), java);
        }
        return call.arrival == null ? returned : call.arrival.object((Long) requireNonNull(returned), 0, first);
    }
}
