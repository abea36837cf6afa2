package dev.nativeimport.marshal;

import dev.nativeimport.abi.Pointer;
import dev.nativeimport.abi.model.Type;

/** A Java type does not fit a native one. The caller adds both signatures and makes it a {@code BindingException}. */
public final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Whether the types would do, were the module not in another process. */
    public final boolean ofIsolation;

    public Mismatch(String reason) {
        this(reason, false);
    }

    private Mismatch(String reason, boolean ofIsolation) {
        super(reason, null, false, false);
        this.ofIsolation = ofIsolation;
    }

    public static Mismatch isolated(String reason) {
        return new Mismatch("the module has isolate = true, and " + reason, true);
    }

    static Mismatch of(Type type, Class<?> java, String expected) {
        return new Mismatch(type.spelling() + " needs " + expected + ", not " + name(java));
    }

    /** Returns the simple name of a class, with that of its type for a {@code Ptr}. */
    public static String name(Class<?> java) {
        Class<?> element = java.isArray() ? java.getComponentType() : java;
        return (element.getSuperclass() == Pointer.class && element.isMemberClass()
                        ? element.getEnclosingClass().getSimpleName() + "."
                        : "")
                + java.getSimpleName();
    }

    Mismatch in(String place) {
        return new Mismatch(place + ": " + getMessage(), ofIsolation);
    }

    static Mismatch ofCount(int parameters, int given) {
        return new Mismatch(
                "it has " + parameters + (parameters == 1 ? " parameter" : " parameters") + ", not " + given);
    }
}
