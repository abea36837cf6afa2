package dev.nativeimport.error;

/** A setting, a settings file, the layout of the sources or the cache folder is wrong. */
public final class ConfigException extends NativeImportException {
    private static final long serialVersionUID = 1;

    public ConfigException(String message) {
        super(message);
    }

    public ConfigException(String message, Throwable cause) {
        super(message, cause);
    }
}
