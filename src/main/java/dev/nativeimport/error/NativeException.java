package dev.nativeimport.error;

/** A C++ or Python exception, or a Rust panic, ended a call. The module goes on working. */
public final class NativeException extends NativeImportException {
    private static final long serialVersionUID = 1;

    public NativeException(String message) {
        super(message);
    }
}
