package dev.nativeimport.marshal;

import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.stored.Shims.Operation;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.EventListener;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Objects of functional interfaces, as dynamic code calls them. It gives the address of a list that holds the arguments,
 * and Java adds the result to that list; or a message and the exception.
 */
final class Lambdas {
    /** Holds only the JDK's classes, so that a host's class does not keep a plugin's copy of us. */
    private static final ClassValue<List<Method>> METHODS = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
            List<Method> found = new ArrayList<>();
            // Such as LocalDate, which is a TemporalAdjuster.
            boolean value = type.getName().startsWith("java.") && Modifier.isPublic(type.getModifiers());
            for (Class<?> each = type; each != null && !value; each = each.getSuperclass()) {
                collect(each.getInterfaces(), each.isHidden() || each.isAnonymousClass(), found);
            }
            return List.copyOf(found);
        }
    };

    private Lambdas() {}

    /**
     * The JDK marks those of its interfaces that stand for functions: a {@code Comparable} is none, unless it is a
     * lambda or anonymous.
     */
    private static void collect(Class<?>[] interfaces, boolean lambda, List<Method> found) {
        for (Class<?> type : interfaces) {
            List<Method> methods = Stream.of(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()) && !FunctionPointer.isOfObject(method))
                    .toList();
            boolean meant = lambda
                    || type.isAnnotationPresent(FunctionalInterface.class)
                    || EventListener.class.isAssignableFrom(type)
                    || !type.getName().startsWith("java.");
            if (!meant
                    || type == Iterable.class
                    || methods.isEmpty()
                    || !methods.stream().allMatch(method -> isSame(method, methods.getFirst()))) {
                collect(type.getInterfaces(), false, found);
            } else if (found.stream().noneMatch(known -> isSame(known, methods.getFirst()))) {
                // Where an interface narrows a generic method, it has both.
                found.add(methods.stream()
                        .filter(method -> method.getDeclaringClass() == type)
                        .findFirst()
                        .orElse(methods.getFirst()));
            }
        }
    }

    private static boolean isSame(Method one, Method other) {
        return one.getName().equals(other.getName()) && one.getParameterCount() == other.getParameterCount();
    }

    /** Returns null if the value is of no functional interface. */
    static JavaObjects.@Nullable Callable of(Object value, Home home, Mirror mirror) {
        List<Method> methods = METHODS.get(value.getClass());
        if (methods.size() > 1) {
            throw new IllegalArgumentException("a " + value.getClass().getName()
                    + " has several functional interfaces. Pass a reference to the method that is meant.");
        }
        if (methods.isEmpty()) {
            return null;
        }
        Method method = methods.getFirst();
        MethodHandle spread;
        try {
            spread = Handles.unreflect(method, mirror.caller)
                    .asFixedArity()
                    .asSpreader(Object[].class, method.getParameterCount())
                    .asType(methodType(Object.class, Object.class, Object[].class));
        } catch (Mismatch e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        return new Lambda(value, method, spread, home, mirror);
    }

    /** One object is one callable, however often it is passed to a home. */
    private record Lambda(Object value, Method method, MethodHandle spread, Home home, Mirror mirror)
            implements JavaObjects.Callable {
        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(@Nullable Object other) {
            return other instanceof Lambda that && that.value == value && that.home == home;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(value);
        }

        @Override
        public void call(long list) {
            try {
                List<?> given = Operations.items(Operations.at(home, mirror, list, Operation.ITEM, 0), home.typed);
                Object result = (Object) spread.invokeExact(value, arguments(method, given));
                Operations.at(home, mirror, list, Operation.CALL, "append", result);
            } catch (Throwable t) {
                Operations.at(
                        home, mirror, list, Operation.CALL, "extend", List.of(t.toString(), new JavaObjects.Thrown(t)));
            }
        }
    }

    private static String name(Method method) {
        return method.getDeclaringClass().getSimpleName() + "." + method.getName();
    }

    private static @Nullable Object[] arguments(Method method, List<?> given) {
        Class<?>[] types = method.getParameterTypes();
        List<@Nullable Object> values = new ArrayList<>(given);
        if (method.isVarArgs() && given.size() >= types.length - 1) {
            values.subList(types.length - 1, values.size()).clear();
            values.add(given.subList(types.length - 1, given.size()));
        }
        if (values.size() != types.length) {
            throw new IllegalArgumentException(name(method) + " takes " + types.length
                    + (types.length == 1 ? " argument" : " arguments") + ", and was called with " + given.size());
        }
        @Nullable Object[] arguments = new Object[types.length];
        for (int i = 0; i < types.length; i++) {
            try {
                arguments[i] = Untyped.convert(values.get(i), types[i]);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "argument " + (i + 1) + " of " + name(method) + ": " + e.getMessage(), e);
            }
        }
        return arguments;
    }
}
