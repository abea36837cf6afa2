package dev.nativeimport.marshal;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.nativeimport.abi.model.Type;
import java.lang.foreign.Arena;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** An object of a functional interface that has a native address: a pointer from C, or a lambda that C may keep. */
public abstract class FunctionPointer implements InvocationHandler {
    private FunctionPointer() {}

    /** {@code self} is the object that this handles, and {@code lender} that of the place where the address goes. */
    abstract long address(Object self, Upcalls upcalls, Lender lender);

    abstract @Nullable Object call(Method method, @Nullable Object[] arguments) throws Throwable;

    /** Returns a stand-in for a lambda whose address stays the same, and callable, until {@code arena} is closed. */
    public static <T> T keep(Class<T> type, T lambda, Arena arena) {
        requireNonNull(lambda, "lambda");
        requireNonNull(arena, "arena");
        return type.cast(proxy(type, new FunctionPointer() {
            private final Map<List<Object>, Long> addresses = new ConcurrentHashMap<>();

            @Override
            long address(Object self, Upcalls upcalls, Lender lender) {
                if (!arena.scope().isAlive()) {
                    throw new IllegalStateException("the arena of this callback is closed");
                }
                lender.keep(arena.scope());
                return addresses.computeIfAbsent(upcalls.shape, _ -> upcalls.keep(lambda, self, arena));
            }

            @Override
            @Nullable
            Object call(Method method, @Nullable Object[] arguments) throws Throwable {
                return Handles.unreflect(method, null)
                        .asFixedArity()
                        .bindTo(lambda)
                        .invokeWithArguments(arguments);
            }

            @Override
            public String toString() {
                return type.getSimpleName() + "[" + lambda + "]";
            }
        }));
    }

    /** Returns the interface of an object that has an address, or null for any other. */
    static @Nullable Class<?> interfaceOf(Object value) {
        return value instanceof Proxy && Proxy.getInvocationHandler(value) instanceof FunctionPointer
                ? value.getClass().getInterfaces()[0]
                : null;
    }

    /** Returns a handle from an address to an object that calls it. */
    static MethodHandle wrapper(Type.Callback callback, Class<?> java, Values values) {
        Method method = Upcalls.methodOf(callback, java);
        MethodType type = methodType(method.getReturnType(), method.getParameterTypes());
        LongFunction<MethodHandle> bind = address -> Downcall.bind(
                new Callee(
                        java.getSimpleName(),
                        callback.signature(),
                        address,
                        0,
                        0,
                        Callee.Transition.FULL,
                        Set.of(Callee.Check.CALLBACK_EXCEPTIONS),
                        0,
                        values.types),
                type,
                values.caller);
        // Checks the interface now. The address is never called.
        var _ = bind.apply(1);
        com.github.benmanes.caffeine.cache.Cache<Long, Object> known =
                Caffeine.newBuilder().maximumSize(1024).executor(Runnable::run).build();
        LongFunction<@Nullable Object> wrap = address -> {
            Object passed = address == 0 ? null : Stub.passedAs(address);
            return address == 0 || java.isInstance(passed)
                    ? passed
                    : known.get(address, _ -> proxy(java, new Foreign(address, bind)));
        };
        return Handles.find(MethodHandles.lookup(), "apply", Object.class, LongFunction.class, long.class)
                .bindTo(wrap)
                .asType(methodType(java, long.class));
    }

    static @Nullable Object apply(LongFunction<@Nullable Object> wrap, long address) {
        return wrap.apply(address);
    }

    private static Object proxy(Class<?> type, FunctionPointer pointer) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, pointer);
    }

    public static boolean isOfObject(Method method) {
        return method.getParameterCount() == 0
                ? method.getName().equals("hashCode") || method.getName().equals("toString")
                : method.getName().equals("equals")
                        && Arrays.equals(method.getParameterTypes(), new Class<?>[] {Object.class});
    }

    @Override
    public final @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given)
            throws Throwable {
        @Nullable Object[] arguments = given == null ? new Object[0] : given;
        if (!isOfObject(method)) {
            return method.isDefault()
                    ? InvocationHandler.invokeDefault(proxy, method, arguments)
                    : call(method, arguments);
        }
        return switch (method.getName()) {
            case "equals" -> arguments[0] instanceof Proxy other && equals(Proxy.getInvocationHandler(other));
            case "hashCode" -> hashCode();
            default -> toString();
        };
    }

    private static final class Foreign extends FunctionPointer {
        private final long address;
        private final LongFunction<MethodHandle> bind;
        private volatile @Nullable MethodHandle spread;

        Foreign(long address, LongFunction<MethodHandle> bind) {
            this.address = address;
            this.bind = bind;
        }

        @Override
        long address(Object self, Upcalls upcalls, Lender lender) {
            return address;
        }

        @Override
        @Nullable
        Object call(Method method, @Nullable Object[] arguments) throws Throwable {
            MethodHandle handle = spread;
            if (handle == null) {
                // Libraries use small and negative numbers as marks in the place of a function.
                if (address < 4096) {
                    throw new IllegalStateException(this + " is a mark, not the address of a function");
                }
                handle = bind.apply(address)
                        .asSpreader(Object[].class, arguments.length)
                        .asType(methodType(Object.class, Object[].class));
                spread = handle;
            }
            return (Object) handle.invokeExact(arguments);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Foreign that && that.address == address;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(address);
        }

        @Override
        public String toString() {
            return "the function pointer 0x" + Long.toHexString(address);
        }
    }
}
