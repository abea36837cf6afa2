package dev.nativeimport.error;

/** A library could not be loaded, or a Java method does not fit what the compiler built. */
public final class BindingException extends NativeImportException {
    private static final long serialVersionUID = 1;

    public BindingException(String message) {
        super(message);
    }

    public BindingException(String message, Throwable cause) {
        super(message, cause);
    }
}
