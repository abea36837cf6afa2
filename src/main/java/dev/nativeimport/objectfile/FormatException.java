package dev.nativeimport.objectfile;

/** A library is damaged, or is in a form that we do not read. */
public final class FormatException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FormatException(String message) {
        super(message);
    }
}
