package dev.nativeimport.toolchain.cpp;

import java.util.Objects;

/** Why a member is left out. */
public final class Unfit extends Exception {
    private static final long serialVersionUID = 1;

    public Unfit(String reason) {
        super(reason, null, false, false);
    }

    String reason() {
        return Objects.requireNonNull(getMessage());
    }
}
