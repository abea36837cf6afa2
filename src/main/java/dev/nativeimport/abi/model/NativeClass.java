package dev.nativeimport.abi.model;

import java.util.List;
import java.util.Set;

/**
 * A class of objects that stay in native code. A field or a property is two methods of one name.
 *
 * @param name with a dot after the name of the class that it is nested in
 * @param bases the nearest bound ones. The first is its superclass in Java, and what the others add is among its own
 *     members.
 * @param size the bytes in an object, or 0 if that is the language's own affair
 * @param destructor the shim that ends an object which Java owns, and takes its address
 * @param constructors each has a {@link Type.Handle} as its result
 * @param methods each has a {@link Type.Handle} as its first parameter
 */
public record NativeClass(
        String name,
        List<String> bases,
        long size,
        Set<Trait> traits,
        String destructor,
        List<Member.Function> constructors,
        List<Member.Function> methods,
        List<Member.Function> statics) {
    /** Bundles hold these names. */
    public enum Trait {
        /** The dynamic shims can iterate over it. */
        ITERABLE,
        /** A call may ask to be alone with an object: see {@link Type.Handle.Passing#EXCLUSIVE}. */
        GUARDED
    }

    /** Returns the name of the class that it is nested in, or nothing. */
    public String outer() {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    /** Returns the name of its first base, or nothing. */
    public String superclass() {
        return bases.isEmpty() ? "" : bases.getFirst();
    }

    public String simpleName() {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
