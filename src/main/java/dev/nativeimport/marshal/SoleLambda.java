package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.host.Threads;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Proxy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call that lends one lambda and nothing else. It does without a {@link Frame}, which would cost as much as the callback. */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
final class SoleLambda {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private SoleLambda() {}

    /**
     * Returns a handle of the type of {@code framed}, which is for any lambda that may have an address already.
     *
     * @param call takes an address at {@code position}, where {@code framed} takes the lambda
     */
    static MethodHandle around(MethodHandle call, int position, Upcalls upcalls, MethodHandle framed) {
        Class<?> lambda = framed.type().parameterType(position);
        List<Class<?>> before = call.type().parameterList().subList(0, position);
        MethodHandle lent = Handles.lastly(
                filterArguments(call, position, Handles.find(LOOKUP, "address", long.class, Stub.class)),
                position,
                Handles.find(LOOKUP, "end", void.class, Throwable.class, Stub.class));
        MethodHandle lend = Handles.find(LOOKUP, "lend", Stub.class, Upcalls.class, Object.class)
                .bindTo(upcalls)
                .asType(methodType(Stub.class, lambda));
        MethodHandle isNew =
                Handles.find(LOOKUP, "isNew", boolean.class, Object.class).asType(methodType(boolean.class, lambda));
        return MethodHandles.guardWithTest(
                dropArguments(isNew, 0, before), filterArguments(lent, position, lend), framed);
    }

    private static boolean isNew(@Nullable Object lambda) {
        return lambda != null && !(lambda instanceof Proxy) && Stub.noneIsHandedBack();
    }

    private static Stub lend(Upcalls upcalls, Object lambda) {
        Stub stub = upcalls.take(lambda);
        stub.lendAlone();
        return stub;
    }

    private static long address(Stub stub) {
        return stub.address;
    }

    private static void end(@Nullable Throwable ending, Stub stub) {
        Throwable thrown = stub.endAlone();
        Throwable pending = Pending.take();
        if (thrown != null || pending != null) {
            throw Threads.rethrow(Frame.first(thrown, pending, ending));
        }
    }
}
