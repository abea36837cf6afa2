package dev.nativeimport.codegen;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An upper bound on the constant pool of a class that is being written. A class file has 65,535 entries at most. */
final class Pool {
    /** Leaves room for the entries that every class has. */
    static final int ROOM = 65_000;

    private final Set<String> counted = new HashSet<>();
    private int entries;

    int entries() {
        return entries;
    }

    /** Counts a method that invokes a handle in a field. */
    void method(String name, String result, List<String> parameters, List<String> parameterNames) {
        once("name " + name, 1);
        parameterNames.forEach(parameter -> once("name " + parameter, 1));
        // The descriptor, and a reference to invokeExact with its name and type.
        once(result + parameters, 3);
        type(result);
        parameters.forEach(this::type);
        entries++;
    }

    /** Counts a class, its two names and its descriptor. */
    void type(String name) {
        once("type " + name, 4);
    }

    /** Counts classes further inside, which the host of a nest lists all the same. */
    void nestMembers(int classes) {
        entries += 2 * classes;
    }

    private void once(String key, int cost) {
        entries += counted.add(key) ? cost : 0;
    }
}
