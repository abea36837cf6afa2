package dev.nativeimport.error;

/** The process of an isolated module crashed, exited or passed its time limit. The next call starts a new one. */
public final class NativeCrashException extends NativeImportException {
    private static final long serialVersionUID = 1;

    public NativeCrashException(String message) {
        super(message);
    }
}
