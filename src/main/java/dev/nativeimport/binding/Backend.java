package dev.nativeimport.binding;

import dev.nativeimport.abi.model.Member;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** Where the code and the globals of one version of a module live. */
public interface Backend {
    /** Returns a handle for a function or a global, or throws {@code Mismatch}. */
    MethodHandle bind(Member member, MethodType type, MethodHandles.@Nullable Lookup caller);

    /** Gives back what the version holds. No call is in it, and none will be. */
    void release();
}
