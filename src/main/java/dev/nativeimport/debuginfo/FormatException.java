package dev.nativeimport.debuginfo;

/** A library is damaged, or is in a form that we do not read. */
public final class FormatException extends RuntimeException {
    private static final long serialVersionUID = 1;

    FormatException(String message) {
        super(message);
    }
}
