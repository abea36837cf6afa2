package dev.nativeimport.marshal;

import dev.nativeimport.abi.model.Type;

/** A Java type does not fit a native one. The caller adds both signatures and makes it a {@code BindingException}. */
public final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Mismatch(String reason) {
        super(reason, null, false, false);
    }

    static Mismatch of(Type type, Class<?> java, String expected) {
        return new Mismatch(type.spelling() + " needs " + expected + ", not " + java.getSimpleName());
    }

    Mismatch in(String place) {
        return new Mismatch(place + ": " + getMessage());
    }
}
