package dev.nativeimport.toolchain.rust;

import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.files.Digests;
import dev.nativeimport.toolchain.Surface;
import org.jspecify.annotations.Nullable;

/** What is to become of one name, once the library is linked. */
sealed interface Plan {
    String name();

    /** A function that FFM calls at the symbol of this name. */
    record Direct(String name, Signature signature) implements Plan {}

    /** A function that a shim calls. {@code symbol} is its own, if it has one. */
    record Shimmed(
            String name, Signature signature, @Nullable String symbol, Route route) implements Plan {}

    /** How a shim names the function. */
    sealed interface Route {
        String abi();
    }

    /** {@code exact} tells whether the signature has the function's very types, and not only types with their bytes. */
    record ByPath(String path, String abi, boolean exact) implements Route {}

    /** For a constant, which the shim returns. */
    record Value(String path) implements Route {
        @Override
        public String abi() {
            return Item.RUST_ABI;
        }
    }

    /** For a function that no other crate can name. */
    record BySymbol(String symbol, String abi) implements Route {}

    /** A static at the symbol of this name. */
    record Global(String name, Type type, boolean readOnly) implements Plan {}

    /** A {@code #[repr(C)]} struct or union, which is a record whether or not a function uses it. A static points to one. */
    record Struct(Item item) implements Plan {
        @Override
        public String name() {
            return item.plainPath();
        }

        String symbol() {
            return Surface.OURS + "type_" + Digests.shortHash(item.path());
        }

        String text() {
            return "#[no_mangle] pub static mut %s: *const module::%s = 0 as _;".formatted(symbol(), item.path());
        }
    }

    /** What lets shims pass one of the crate's types. */
    record OwnType(CrateType type) implements Plan {
        @Override
        public String name() {
            return type.candidate().label();
        }
    }

    /** {@code text} is that of its {@link CallShim}. */
    record Called(Call call, String text) implements Plan {
        @Override
        public String name() {
            return call.label();
        }
    }

    record LeftOut(String name, String reason) implements Plan {}
}
