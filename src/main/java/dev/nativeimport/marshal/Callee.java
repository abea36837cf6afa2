package dev.nativeimport.marshal;

import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import java.util.List;
import java.util.Set;

/**
 * A function in a loaded library, and how to call it.
 *
 * @param shim the address of its shim, or 0
 * @param freedBy the address of the function that frees its result, or 0
 * @param errnoLocation the address of the function that tells where its {@code errno} is, or 0 if that is the JVM's
 * @param types those of its module, and for a variadic function those of the module's members too
 */
public record Callee(
        String name,
        Signature signature,
        long address,
        long shim,
        long freedBy,
        Transition transition,
        Set<Check> checks,
        long errnoLocation,
        List<Type> types) {
    /** How the JVM goes from Java to the function. */
    public enum Transition {
        FULL,
        /** With none of its usual work, since the function is proven to end quickly. */
        BRIEF,
        /** Likewise because the user says so, and with arrays uncopied. */
        CRITICAL
    }

    /** What is looked at after each call. */
    public enum Check {
        ERRNO,
        /** Whether a callback from an earlier call has thrown. */
        CALLBACK_EXCEPTIONS
    }

    /** For a call with a full transition and no checks. */
    public Callee(String name, Signature signature, long address, long shim, long freedBy, List<Type> types) {
        this(name, signature, address, shim, freedBy, Transition.FULL, Set.of(), 0, types);
    }

    /** Returns whether its shim needs a reply. One that calls nothing has no way to fail. */
    boolean replies() {
        return shim != 0 && transition != Transition.BRIEF;
    }

    /** Returns whether it is its own shim, and passes only numbers. */
    boolean repliesOnlyToFail() {
        boolean numbers = shim == address
                && !errno()
                && (signature.result() instanceof Type.Scalar || signature.result() instanceof Type.None);
        for (Signature.Parameter parameter : signature.parameters()) {
            numbers &= parameter.type() instanceof Type.Scalar;
        }
        return numbers;
    }

    boolean critical() {
        return transition == Transition.CRITICAL;
    }

    /** Returns whether arrays go as they are. A sanitizer sees only copies. */
    boolean uncopied() {
        return critical() && !Copied.SANITIZED;
    }

    boolean errno() {
        return checks.contains(Check.ERRNO);
    }
}
