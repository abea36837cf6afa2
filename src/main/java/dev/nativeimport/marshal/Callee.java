package dev.nativeimport.marshal;

import dev.nativeimport.abi.Signature;

/**
 * A function in a loaded library, and how to call it.
 *
 * @param shim the address of its shim, or 0
 * @param freedBy the address of the function that frees its result, or 0
 * @param brief whether it may run without the JVM's transition to native code
 * @param critical whether it does so and also gets arrays uncopied
 * @param mayCallBack whether its library may hold callbacks from earlier calls
 */
public record Callee(
        String name,
        Signature signature,
        long address,
        long shim,
        long freedBy,
        boolean brief,
        boolean critical,
        boolean errno,
        boolean mayCallBack) {}
