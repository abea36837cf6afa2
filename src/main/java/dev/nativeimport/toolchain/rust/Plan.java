package dev.nativeimport.toolchain.rust;

import dev.nativeimport.abi.Signature;
import dev.nativeimport.abi.Type;
import org.jspecify.annotations.Nullable;

/** What is to become of one name, once the library is linked. */
sealed interface Plan {
    String name();

    /** A function that FFM calls at the symbol of this name. */
    record Direct(String name, Signature signature) implements Plan {}

    /** A function that a shim calls. {@code symbol} is its own, if it has one. */
    record Shimmed(
            String name, Signature signature, @Nullable String symbol, Shim.Target target) implements Plan {}

    /** A static at the symbol of this name. */
    record Global(String name, Type type, boolean readOnly) implements Plan {}

    record LeftOut(String name, String reason) implements Plan {}
}
