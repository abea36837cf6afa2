package dev.nativeimport.cli;

import org.jspecify.annotations.Nullable;

/** The command line is wrong. The exit status is 2. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(@Nullable String message) {
        super(message);
    }
}
