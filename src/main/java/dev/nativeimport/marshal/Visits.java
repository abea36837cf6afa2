package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.host.Threads;
import dev.nativeimport.stored.Shims;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The calls that native code makes to the lambdas of one parameter, with packed arguments and a packed result. */
@SuppressWarnings("restricted")
final class Visits {
    private static final MethodHandle TAKE =
            Linker.nativeLinker().downcallHandle(FunctionDescriptor.ofVoid(JAVA_LONG, ADDRESS));

    private final Home home;
    private final Mirror mirror;
    private final Type.Composite type;
    private final Class<?> declared;
    private final String place;
    private final Map<Class<?>, Shape> shapes = new ConcurrentHashMap<>();

    /** How the method of one interface is called. */
    private record Shape(MethodHandle spread, List<PackedIn.Reader> arguments, PackedOut.Writer result) {}

    /** Throws {@link Mismatch} unless {@code declared} is an interface that fits, or {@code Object}. */
    Visits(Home home, Mirror mirror, Type.Composite type, Class<?> declared, String place) {
        this.home = home;
        this.mirror = mirror;
        this.type = type;
        this.declared = declared;
        this.place = place;
        if (declared != Object.class) {
            shapes.put(declared, shape(declared));
        }
    }

    private Shape shape(Class<?> java) {
        Method method = Upcalls.methodOf(type, java);
        List<Type> parts = type.parts();
        if (method.getParameterCount() != parts.size() - 1) {
            throw Mismatch.ofCount(parts.size() - 1, method.getParameterCount()).in(type.spelling());
        }
        List<PackedIn.Reader> arguments = new ArrayList<>();
        for (Class<?> parameter : method.getParameterTypes()) {
            arguments.add(new PackedIn(home, mirror).reader(parts.get(arguments.size() + 1), parameter));
        }
        Class<?> result = method.getReturnType();
        if (result == void.class && !(parts.getFirst() instanceof Type.None)) {
            throw Mismatch.of(parts.getFirst(), result, "a value");
        }
        return new Shape(
                Handles.unreflect(method, mirror.caller)
                        .asFixedArity()
                        .asSpreader(Object[].class, arguments.size())
                        .asType(methodType(Object.class, Object.class, Object[].class)),
                arguments,
                new PackedOut(home, mirror).writer(parts.getFirst(), result, "the result of " + place));
    }

    JavaObjects.Callable callable(Object lambda, Sender sender) {
        Class<?>[] interfaces = lambda.getClass().getInterfaces();
        Shape shape;
        try {
            shape = shapes.computeIfAbsent(
                    declared != Object.class ? declared : interfaces.length > 0 ? interfaces[0] : lambda.getClass(),
                    this::shape);
        } catch (Mismatch e) {
            throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
        }
        return visit -> {
            try {
                sender.visit(has(visit, Shims.VISIT_SCOPED), () -> {
                    answer(visit, shape, lambda);
                    return null;
                });
            } catch (Throwable t) {
                fail(visit, t, sender);
            }
        };
    }

    private static boolean has(long visit, long term) {
        return (-Memory.ALL.get(JAVA_LONG, visit + Shims.VISIT_THROWN) & term) != 0;
    }

    private void answer(long visit, Shape shape, Object lambda) throws Throwable {
        long slice = visit + Shims.VISIT_ARGUMENTS;
        PackedIn.Input in = new PackedIn.Input(
                Memory.at(
                        Memory.ALL.get(JAVA_LONG, slice + Shims.SLICE_DATA),
                        Memory.ALL.get(JAVA_LONG, slice + Shims.SLICE_LENGTH)),
                null);
        try (Loans loans = new Loans(home, mirror)) {
            @Nullable Object[] arguments = new Object[shape.arguments.size()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = shape.arguments.get(i).read(in);
            }
            give(visit, PackedOut.bytes(shape.result, (Object) shape.spread.invokeExact(lambda, arguments), loans));
            loans.handOver(null, true);
        } finally {
            in.lent.forEach(Tenure::recall);
        }
    }

    private static void give(long visit, byte[] result) throws Throwable {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment copy = arena.allocate(result.length, Shims.WORD).copyFrom(MemorySegment.ofArray(result));
            TAKE.invokeExact(MemorySegment.ofAddress(Memory.ALL.get(JAVA_LONG, visit + Shims.VISIT_TAKE)), visit, copy);
        }
    }

    /**
     * Unwinding may end the process: on a thread that is unwinding already, or on one of C++'s own. There, with no result
     * to make up, the call goes on.
     */
    private void fail(long visit, Throwable thrown, Sender sender) {
        try {
            boolean unwinds = has(visit, Shims.VISIT_UNWINDS);
            boolean foreign = Pending.caller().isEmpty();
            if (type.parts().getFirst() instanceof Type.None
                    && (has(visit, Shims.VISIT_UNWINDING) || (foreign && !unwinds))) {
                give(visit, new byte[0]);
                Threads.reportUncaught(thrown);
            } else {
                Memory.ALL.set(JAVA_LONG, visit + Shims.VISIT_THROWN, JavaObjects.add(new JavaObjects.Thrown(thrown)));
                Stub.noteThrown(thrown);
                if (foreign && unwinds) {
                    sender.note(thrown);
                }
            }
        } catch (Throwable _) {
            // Out of stack or memory: native code sees that nothing came back.
        }
    }
}
