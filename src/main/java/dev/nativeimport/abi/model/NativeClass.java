package dev.nativeimport.abi.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A class of objects that stay in native code. A field or a property is two methods of one name.
 *
 * @param name with a dot after the name of the class that it is nested in
 * @param bases the nearest bound ones. The first is its superclass in Java, and what the others add is among its own
 *     members.
 * @param size the bytes in an object, or 0 if that is the language's own affair
 * @param destructor the shim that ends an object which Java owns, and takes its address; or nothing if Java owns none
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
        List<Member.Function> statics,
        Map<Duty, Member.Function> duties) {
    public NativeClass(
            String name,
            List<String> bases,
            long size,
            Set<Trait> traits,
            String destructor,
            List<Member.Function> constructors,
            List<Member.Function> methods,
            List<Member.Function> statics) {
        this(name, bases, size, traits, destructor, constructors, methods, statics, Map.of());
    }

    /** Returns one of {@link ObjectModel#records}. */
    public static NativeClass ofStruct(String name, List<Member.Function> methods, List<Member.Function> statics) {
        return new NativeClass(name, List.of(), 0, Set.of(), "", List.of(), methods, statics);
    }

    /** What a class may do for Java, beside its members. Each takes the object first. Bundles hold these names. */
    public enum Duty {
        /** Gives the object as one of the superclass. Without it, that has the same address. */
        UP,
        /** Takes an object of the superclass, and gives it as one of this class, or NULL if it is none. */
        DOWN,
        /** Takes over an object that Java owns, and gives the address of a first share of it. */
        SHARE,
        /** Takes the address of a share in place of the object, and gives that up. */
        UNSHARE,
        /** Takes the address of what an object was {@link Type.Handle.Passing#HOLDING}, once that has ended, and frees it. */
        LET_GO,
        /** Takes a second object of the class, and gives a truth value. */
        EQUALS,
        /** Gives 64 bits. */
        HASH,
        /** Takes a second object of the class, and gives an {@code int} as {@code compareTo} does. */
        COMPARE,
        /** Gives a {@link Type.Composite.Shape#ITERATOR}. */
        ITERATE,
        /** Gives a {@link Type.Text}. */
        TEXT
    }

    /** Bundles hold these names. */
    public enum Trait {
        /** The dynamic shims can iterate over it. */
        ITERABLE,
        /** A call may ask to be alone with an object: see {@link Type.Handle.Passing#EXCLUSIVE}. */
        GUARDED,
        /** Of a guarded class: no two threads may be in one object, and a read-only borrow stays with its thread. */
        SERIAL,
        /** Of a guarded class: only the thread that got an object may use it and end it. */
        CONFINED
    }

    /** Returns the name of the class that it is nested in, or nothing. */
    public String outer() {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    /** Returns the name of its first base, or nothing. */
    public String superclass() {
        return bases.isEmpty() ? "" : bases.getFirst();
    }

    /** Returns its constructors, methods, static methods and duties. */
    public List<Member.Function> functions() {
        List<Member.Function> all = new ArrayList<>(constructors);
        all.addAll(methods);
        all.addAll(statics);
        all.addAll(new TreeMap<>(duties).values());
        return all;
    }

    /** Returns this with each of its {@link #functions} changed. */
    public NativeClass map(UnaryOperator<Member.Function> change) {
        Map<Duty, Member.Function> changed = new TreeMap<>(duties);
        changed.replaceAll((_, function) -> change.apply(function));
        return new NativeClass(
                name,
                bases,
                size,
                traits,
                destructor,
                constructors.stream().map(change).toList(),
                methods.stream().map(change).toList(),
                statics.stream().map(change).toList(),
                changed);
    }

    public String simpleName() {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
