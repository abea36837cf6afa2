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
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import dev.nativeimport.error.NativeImportException;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the handle for a function that passes objects, enums or dynamic values, around that for its {@link Lowering}.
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

    private final int[] positions;

    /** How many of the parameters are handles. */
    private final long handles;

    /** The number of the class of the result, if that is a handle. */
    private final int kind;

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
        this.positions = IntStream.range(0, parameters.size()).toArray();
        this.handles = parameters.stream()
                .filter(parameter -> parameter.type() instanceof Type.Handle)
                .count();
        this.kind = result instanceof Type.Handle ? home.model.numberOf(result.spelling()) : -1;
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
        MethodType raw = type.changeReturnType(lowered(result, type.returnType(), "the result"));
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
        call = isDirect() ? direct(call) : boxed(call);
        if (result instanceof Type.Enumerated && type.returnType().isEnum()) {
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
            case Type.Dynamic _ -> byte[].class;
            case Type.Handle _ -> long.class;
            case Type.Enumerated each when java.isEnum() -> each.number().javaType();
            default -> java;
        };
    }

    private boolean isDirect() {
        return !(result instanceof Type.Handle handle && handle.passing() == Passing.BORROWED)
                && IntStream.range(0, parameters.size())
                        .allMatch(i -> switch (parameters.get(i).type()) {
                            case Type.Dynamic _ -> false;
                            case Type.Handle handle -> method && i == 0 && handle.passing() != Passing.MOVED;
                            default -> true;
                        });
    }

    private MethodHandle direct(MethodHandle call) {
        MethodHandle body = call;
        if (result instanceof Type.Dynamic || result instanceof Type.Handle) {
            MethodHandle raise = insertArguments(Handles.named(LOOKUP, "raise"), 0, this, null);
            body = filterReturnValue(
                    call, raise.asType(methodType(Object.class, call.type().returnType())));
        }
        if (!method) {
            return body;
        }
        body = filterArguments(body, 0, Handles.named(LOOKUP, "address"));
        Class<?> java = body.type().returnType();
        MethodHandle exit = Handles.named(LOOKUP, "exit");
        if (java != void.class) {
            exit = foldArguments(dropArguments(MethodHandles.identity(java), 1, Tenure.class), 1, exit);
        }
        boolean exclusive = ((Type.Handle) parameters.getFirst().type()).passing() == Passing.EXCLUSIVE;
        return filterArguments(
                tryFinally(body, dropArguments(exit, 0, Throwable.class)),
                0,
                insertArguments(Handles.named(LOOKUP, "enter"), 1, exclusive));
    }

    private static Tenure enter(Instance self, boolean exclusive) {
        return Tenure.enter(self, exclusive);
    }

    private static long address(Tenure tenure) {
        return tenure.address;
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
        try (Loans loans = new Loans(call.home, call.mirror)) {
            @Nullable Object[] raw = arguments.clone();
            for (int i : call.lendingOrder(arguments)) {
                Type declared = call.parameters.get(i).type();
                if (declared instanceof Type.Dynamic dynamic) {
                    raw[i] = loans.bytes(arguments[i], dynamic.form(), call.places.get(i));
                } else if (declared instanceof Type.Handle handle) {
                    raw[i] = call.lend(arguments[i], handle, i, loans);
                }
            }
            Object returned;
            try {
                returned = loans.during(() -> (Object) spread.invokeExact(raw), raw);
            } catch (Throwable t) {
                // Only the conversion of an argument fails before the callee could have consumed anything.
                if (t instanceof NativeImportException || t instanceof Error || Stub.hasThrown(t)) {
                    loans.handOver();
                }
                throw t;
            }
            loans.handOver();
            Object made = raise(call, arguments.length > 0 ? arguments[0] : null, returned);
            call.keep(arguments, made);
            return made;
        }
    }

    /** All calls take the locks of guarded objects in one order, so that no two wait for one another. */
    private int[] lendingOrder(@Nullable Object[] arguments) {
        return handles < 2
                ? positions
                : IntStream.of(positions)
                        .boxed()
                        .sorted(Comparator.comparingLong(i -> arguments[i] instanceof Instance instance
                                ? Tenure.behind(instance).rank()
                                : 0))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }

    private long lend(@Nullable Object argument, Type.Handle handle, int index, Loans loans) {
        String place = places.get(index);
        if (argument == null) {
            if (parameters.get(index).contract().nonNull() || handle.passing() == Passing.MOVED) {
                throw new NullPointerException(place + " is a " + handle.spelling() + ", and cannot be null");
            }
            return 0;
        }
        if (!(argument instanceof Instance instance)
                || (type.parameterType(index) == Object.class
                        && !home.model.derives(mirror.target(argument.getClass()), handle.spelling()))) {
            throw new IllegalArgumentException(
                    place + ": a " + argument.getClass().getSimpleName() + " is no " + handle.spelling());
        }
        return loans.object(instance, handle.passing(), place);
    }

    private void keep(@Nullable Object[] arguments, @Nullable Object made) {
        for (int i = 0; i < parameters.size(); i++) {
            if (parameters.get(i).type() instanceof Type.Handle handle
                    && handle.passing() == Passing.KEPT
                    && arguments[i] instanceof Instance kept) {
                Object keeper = requireNonNull(method ? arguments[0] : made);
                (keeper instanceof Instance instance ? Tenure.behind(instance) : (Tenure) keeper).keep(kept);
            }
        }
    }

    /** Returns the Java value for what the lowered function gave. */
    private static @Nullable Object raise(ObjectCall call, @Nullable Object first, @Nullable Object returned) {
        Class<?> java = call.type.returnType();
        if (call.result instanceof Type.Dynamic) {
            return Untyped.result(Results.read((byte[]) requireNonNull(returned), call.home, call.mirror, java), java);
        }
        if (!(call.result instanceof Type.Handle handle)) {
            return returned;
        }
        long address = (Long) requireNonNull(returned);
        if (address == 0) {
            return null;
        }
        boolean borrowed = handle.passing() == Passing.BORROWED;
        Tenure tenure = new Tenure(
                call.home,
                call.mirror,
                address,
                call.kind,
                handle.passing() == Passing.MOVED,
                borrowed ? (Instance) first : null);
        return java == Hold.class
                ? tenure
                : call.mirror.make(call.mirror.classOf(call.home.model, call.kind, java), tenure);
    }
}
