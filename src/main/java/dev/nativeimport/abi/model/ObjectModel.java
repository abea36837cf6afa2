package dev.nativeimport.abi.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The classes and enums of a library, in any language.
 *
 * @param classes each comes after its bases and after the class that it is nested in. Its place is its number.
 * @param dynamic whether the library has the shims through which any object of its language can be used, bound or not
 */
public record ObjectModel(List<NativeClass> classes, List<Enumeration> enums, boolean dynamic) {
    public static final ObjectModel NONE = new ObjectModel(List.of(), List.of(), false);

    /** An enum, with the number of each constant in the order of the source. */
    public record Enumeration(String name, Type.Scalar number, Map<String, Long> constants) {
        /** The JVM limits the size of the method that makes them. */
        public static final int MOST_CONSTANTS = 3000;
    }

    public boolean isEmpty() {
        return classes.isEmpty() && enums.isEmpty() && !dynamic;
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
