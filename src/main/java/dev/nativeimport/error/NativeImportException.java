package dev.nativeimport.error;

/** The root of every error that nativeimport reports. Its message names the cause and the remedy. */
public class NativeImportException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NativeImportException(String message) {
        super(message);
    }

    public NativeImportException(String message, Throwable cause) {
        super(message, cause);
    }
}
