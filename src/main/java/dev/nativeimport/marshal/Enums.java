package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.explicitCastArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.host.Threads;
import dev.nativeimport.stored.StoredClasses;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Between the constants of a Java enum and the numbers that they have in one version of a module. */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
public final class Enums {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private final String name;
    private final Class<?> java;
    private final Class<?> primitive;
    private final Map<Object, Long> numbers = new HashMap<>();
    private final Map<Long, Object> constants = new HashMap<>();

    /** Throws {@link Mismatch} unless the class is an enum for the one of this name. */
    public Enums(Home home, String name, Class<?> java, Mirror mirror) {
        ObjectModel.Enumeration model = home.model.enums().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Mismatch("the module no longer has " + name));
        if (!java.isEnum() || !mirror.target(java).equals(name)) {
            throw new Mismatch(name + " needs its generated enum or a number, not " + Mismatch.name(java));
        }
        this.name = name;
        this.java = java;
        this.primitive = model.number().javaType();
        for (Object constant : java.getEnumConstants()) {
            // A name that Java cannot take has gained underscores.
            String known = ((Enum<?>) constant).name();
            while (!model.constants().containsKey(known) && known.endsWith("_")) {
                known = known.substring(0, known.length() - 1);
            }
            if (model.constants().get(known) instanceof Long number) {
                numbers.put(constant, number);
                constants.putIfAbsent(number, constant);
            }
        }
    }

    /** Returns a handle from a constant to its number. */
    public MethodHandle toNumber() {
        return explicitCastArguments(
                insertArguments(Handles.named(LOOKUP, "number"), 0, this), methodType(primitive, java));
    }

    /** Returns a handle from a number to the first constant that has it. */
    public MethodHandle toConstant() {
        return explicitCastArguments(
                insertArguments(Handles.named(LOOKUP, "constant"), 0, this), methodType(java, primitive));
    }

    static long number(Enums enums, @Nullable Object constant) {
        if (enums.numbers.get(constant) instanceof Long number) {
            return number;
        }
        throw constant == null
                ? new NullPointerException("null is no constant of " + enums.name)
                : new BindingException(enums.name + " no longer has " + constant + ". Generate the class again.");
    }

    private static Object constant(Enums enums, long number) {
        Object constant = enums.constants.get(number);
        if (constant == null) {
            throw new IllegalArgumentException(
                    enums.name + " has no constant with the value " + number
                            + ". To get such a value as a number, call a function by name or declare it; a method of a class must return a number.");
        }
        return constant;
    }

    /** Returns the number of a constant of any generated enum, and null for that of another. */
    static @Nullable Object numberOf(Enum<?> constant, MethodHandles.@Nullable Lookup caller) {
        Class<?> type = constant.getDeclaringClass();
        try {
            return Handles.isGenerated(type)
                    ? Handles.unreflect(type.getMethod(StoredClasses.ENUM_VALUE), caller)
                            .invoke(constant)
                    : null;
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }
}
