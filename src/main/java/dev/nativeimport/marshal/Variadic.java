package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodType.methodType;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function with {@code ...}, called with {@code Object...}. Each shape of arguments gets a handle of its own. */
final class Variadic {
    private final Callee callee;
    private final MethodType fixed;
    private final MethodHandles.@Nullable Lookup caller;
    private final com.github.benmanes.caffeine.cache.Cache<List<Class<?>>, MethodHandle> shapes =
            Caffeine.newBuilder().maximumSize(256).executor(Runnable::run).build();

    private Variadic(Callee callee, MethodType fixed, MethodHandles.@Nullable Lookup caller) {
        this.callee = callee;
        this.fixed = fixed;
        this.caller = caller;
    }

    static MethodHandle bind(Callee callee, MethodType type, MethodHandles.@Nullable Lookup caller) {
        int count = type.parameterCount() - 1;
        Variadic variadic = new Variadic(callee, type.dropParameterTypes(count, count + 1), caller);
        // Checks the fixed part now.
        variadic.shapes.put(List.of(), variadic.shape(List.of()));
        MethodHandle choose = Handles.find(
                        MethodHandles.lookup(), "choose", MethodHandle.class, Variadic.class, Object[].class)
                .bindTo(variadic);
        MethodHandle call = foldArguments(
                MethodHandles.exactInvoker(type), dropArguments(choose, 0, variadic.fixed.parameterList()));
        return filterArguments(
                call, count, Handles.find(MethodHandles.lookup(), "listed", Object[].class, Object[].class));
    }

    /** Java passes a lone {@code null} as the array itself, where the caller meant one null pointer. */
    static @Nullable Object[] listed(@Nullable Object @Nullable [] extra) {
        return extra == null ? new Object[1] : extra;
    }

    static MethodHandle choose(Variadic variadic, @Nullable Object[] extra) {
        List<Class<?>> classes = new ArrayList<>();
        for (Object value : extra) {
            classes.add(
                    value == null || value instanceof MemorySegment
                            ? MemorySegment.class
                            : FunctionPointer.interfaceOf(value) instanceof Class<?> callback
                                    ? callback
                                    : methodType(value.getClass()).unwrap().returnType());
        }
        try {
            return variadic.shapes.get(classes, variadic::shape);
        } catch (Mismatch e) {
            throw new IllegalArgumentException(variadic.callee.name() + ": " + e.getMessage(), e);
        }
    }

    private MethodHandle shape(List<Class<?>> extra) {
        if (extra.size() + fixed.parameterCount() > 100) {
            throw new Mismatch("a call can have 100 arguments at most");
        }
        // Unspread, so that a lone Object[] among the arguments is not taken for the list again.
        extra.forEach(java -> Promotion.of(java, callee.types()));
        return Downcall.bind(callee, fixed.appendParameterTypes(extra), caller)
                .asSpreader(Object[].class, extra.size());
    }
}
