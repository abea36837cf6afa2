package dev.nativeimport.builder;

import dev.nativeimport.source.Language;
import dev.nativeimport.toolchain.Toolchain;
import dev.nativeimport.toolchain.c.CToolchain;
import dev.nativeimport.toolchain.ctext.Dialect;
import dev.nativeimport.toolchain.cython.CythonToolchain;
import dev.nativeimport.toolchain.rust.RustToolchain;

/** The toolchain of each language. */
final class Toolchains {
    private Toolchains() {}

    static Toolchain of(Language language) {
        return switch (language) {
            case C -> new CToolchain(Dialect.C);
            case CPP -> new CToolchain(Dialect.CPP);
            case RUST -> new RustToolchain();
            case CYTHON -> new CythonToolchain();
        };
    }
}
