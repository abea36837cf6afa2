package dev.nativeimport.abi.model;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The classes and enums of a library, in any language.
 *
 * @param classes each comes after its bases and after the class that it is nested in. Its place is its number.
 * @param dynamic whether the library has the shims through which any object of its language can be used, bound or not
 * @param records the methods of structs. Each has the name of one of {@link Api#types}, and only methods and static
 *     methods. A method's first parameter is the struct, or a pointer to it.
 */
public record ObjectModel(
        List<NativeClass> classes, List<Enumeration> enums, boolean dynamic, List<NativeClass> records) {
    public static final ObjectModel NONE = new ObjectModel(List.of(), List.of(), false);

    public ObjectModel(List<NativeClass> classes, List<Enumeration> enums, boolean dynamic) {
        this(classes, enums, dynamic, List.of());
    }

    /**
     * An enum, with the number of each constant in the order of the source.
     *
     * @param name with a dot after the name of the class that it is nested in
     */
    public record Enumeration(String name, Type.Scalar number, Map<String, Long> constants) {
        /** The JVM limits the size of the method that makes them. */
        public static final int MOST_CONSTANTS = 3000;

        public String outer() {
            return name.substring(0, Math.max(0, name.lastIndexOf('.')));
        }

        public String simpleName() {
            return name.substring(name.lastIndexOf('.') + 1);
        }
    }

    public boolean isEmpty() {
        return classes.isEmpty() && enums.isEmpty() && !dynamic && records.isEmpty();
    }

    /** Returns its classes, and then its records. */
    public List<NativeClass> owners() {
        return Stream.concat(classes.stream(), records.stream()).toList();
    }

    /** Returns the functions of all its classes and records. */
    public Stream<Member.Function> functions() {
        return owners().stream().flatMap(owner -> owner.functions().stream());
    }

    /** Returns this with each function changed. {@code change} is given its class too. */
    public ObjectModel map(BiFunction<NativeClass, Member.Function, Member.Function> change) {
        UnaryOperator<NativeClass> each = owner -> owner.map(function -> change.apply(owner, function));
        return new ObjectModel(
                classes.stream().map(each).toList(),
                enums,
                dynamic,
                records.stream().map(each).toList());
    }

    /** Returns the methods of a struct, or null if it has none. */
    public @Nullable NativeClass record(String name) {
        return records.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    /** Returns the number of a class, or -1. */
    public int numberOf(String name) {
        for (int i = 0; i < classes.size(); i++) {
            if (classes.get(i).name().equals(name)) {
                return i;
            }
        }
        return -1;
    }

    public @Nullable NativeClass find(String name) {
        int number = numberOf(name);
        return number < 0 ? null : classes.get(number);
    }

    /** Returns whether a class is another, or has it among its bases at any depth. */
    public boolean derives(String name, String base) {
        return name.equals(base)
                || (find(name) instanceof NativeClass found
                        && found.bases().stream().anyMatch(each -> derives(each, base)));
    }
}
