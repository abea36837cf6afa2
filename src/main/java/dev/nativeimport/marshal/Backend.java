package dev.nativeimport.marshal;

import dev.nativeimport.abi.model.Member;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** Where the code and the globals of one version of a module live. */
public interface Backend {
    /** Returns a handle for a function or a global, or throws {@link Mismatch}. */
    MethodHandle bind(Member member, MethodType type, MethodHandles.@Nullable Lookup caller);

    /** Adds a holder, which will call {@link #release}. The version is the first, and each of its objects is one. */
    void hold();

    /**
     * Gives back what the version holds, if this was its last holder. No call of that holder is in it, and none will
     * be.
     */
    void release();

    /** Returns whether it is in another process than this. */
    default boolean isRemote() {
        return false;
    }

    /** Returns the backend of the process that a call would reach now. That one never moves on to another process. */
    default Backend present() {
        return this;
    }

    /** Returns false once the process of what {@link #present} gave has ended. */
    default boolean isAlive() {
        return true;
    }
}
