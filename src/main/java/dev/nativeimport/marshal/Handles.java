package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.collectArguments;
import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.permuteArguments;
import static java.lang.invoke.MethodHandles.tryFinally;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.GeneratedFrom;
import dev.nativeimport.host.Threads;
import dev.nativeimport.lifetime.Detached;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.ref.Reference;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Small steps in making method handles. */
public final class Handles {
    private Handles() {}

    /** Returns a static method of the class that {@code lookup} belongs to. */
    public static MethodHandle find(MethodHandles.Lookup lookup, String name, Class<?> result, Class<?>... parameters) {
        try {
            return lookup.findStatic(lookup.lookupClass(), name, methodType(result, parameters));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    /**
     * Like {@link #find}, for the one static method of a name. It lists the class's methods, so it is not for a warm
     * start.
     */
    static MethodHandle named(MethodHandles.Lookup lookup, String name) {
        Method method = Stream.of(lookup.lookupClass().getDeclaredMethods())
                .filter(each -> each.getName().equals(name) && Modifier.isStatic(each.getModifiers()))
                .findFirst()
                .orElseThrow();
        return find(lookup, name, method.getReturnType(), method.getParameterTypes());
    }

    /** Returns a handle that runs {@code check} when {@code target} has returned, and passes its leading arguments. */
    static MethodHandle after(MethodHandle target, MethodHandle check) {
        Class<?> result = target.type().returnType();
        if (result == void.class) {
            return collectArguments(check, check.type().parameterCount(), target);
        }
        MethodHandle keep =
                dropArguments(MethodHandles.identity(result), 0, check.type().parameterList());
        return collectArguments(foldArguments(keep, check), check.type().parameterCount(), target);
    }

    /** Keeps an argument from the collector until the results, which may be read from its memory, have been made. */
    static MethodHandle keeping(MethodHandle target, int index) {
        MethodHandle fence = Detached.method(Reference.class, "reachabilityFence", Object.class)
                .asType(methodType(void.class, target.type().parameterType(index)));
        return lastly(target, index, dropArguments(fence, 0, Throwable.class));
    }

    /** Has {@code cleanup} run however the target ends. It takes what was thrown or null, and the argument at {@code index}. */
    static MethodHandle lastly(MethodHandle target, int index, MethodHandle cleanup) {
        List<Class<?>> parameters = target.type().parameterList();
        Class<?> result = target.type().returnType();
        MethodHandle end = dropArguments(cleanup, 1, parameters.subList(0, index));
        if (result != void.class) {
            MethodHandle same = dropArguments(MethodHandles.identity(result), 1, parameters.subList(0, index + 1));
            end = foldArguments(dropArguments(same, 0, Throwable.class), dropArguments(end, 1, result));
        }
        return tryFinally(target, end);
    }

    /** Returns a handle with one leading parameter of type {@code shared} in place of all that the target has. */
    static MethodHandle share(MethodHandle target, Class<?> shared) {
        List<Class<?>> kept = new ArrayList<>(List.of(shared));
        int[] order = new int[target.type().parameterCount()];
        for (int i = 0; i < order.length; i++) {
            if (target.type().parameterType(i) != shared) {
                order[i] = kept.size();
                kept.add(target.type().parameterType(i));
            }
        }
        return permuteArguments(target, methodType(target.type().returnType(), kept), order);
    }

    /** Returns a lookup with private access to a class whose package is open to us. */
    public static MethodHandles.Lookup inside(Class<?> type) throws IllegalAccessException {
        Handles.class.getModule().addReads(type.getModule());
        return MethodHandles.privateLookupIn(type, MethodHandles.lookup());
    }

    /** Returns whether a type is a generated class, or lies within one. */
    public static boolean isGenerated(Class<?> type) {
        return type.getNestHost().isAnnotationPresent(GeneratedFrom.class);
    }

    /** Returns a static field of a type within a generated class, or null if it is no such type or has no such field. */
    static @Nullable Object storedConstant(Class<?> type, String name, MethodHandles.@Nullable Lookup caller) {
        try {
            Field field = type.getDeclaredField(name);
            return isGenerated(type) && Modifier.isStatic(field.getModifiers())
                    ? unreflect(field, caller).invoke()
                    : null;
        } catch (NoSuchFieldException _) {
            return null;
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    /** Returns a handle for a member of a user's class, which may be private, or in a module that only they can see. */
    static MethodHandle unreflect(AccessibleObject member, MethodHandles.@Nullable Lookup caller) {
        MethodHandles.Lookup lookup = member.trySetAccessible() || caller == null ? MethodHandles.lookup() : caller;
        try {
            if (member instanceof Field field) {
                return lookup.unreflectGetter(field);
            }
            return member instanceof Method method
                    ? lookup.unreflect(method)
                    : lookup.unreflectConstructor((Constructor<?>) member);
        } catch (IllegalAccessException _) {
            throw new Mismatch(member + " is not accessible; open its package to dev.nativeimport");
        }
    }
}
