package dev.nativeimport.builder;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.host.Host;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.Language;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.targets.Destination;
import dev.nativeimport.toolchain.Toolchain;
import dev.nativeimport.toolchain.c.CToolchain;
import dev.nativeimport.toolchain.ctext.Dialect;
import dev.nativeimport.toolchain.cython.CythonToolchain;
import dev.nativeimport.toolchain.rust.RustToolchain;
import org.jspecify.annotations.Nullable;

/** The toolchain of each language. */
final class Toolchains {
    private Toolchains() {}

    /** Throws if the module's language cannot be built here, or for a {@code destination}. */
    static Toolchain of(ModuleSource module, @Nullable Destination destination) {
        Language language = Language.of(module);
        if (language == Language.RUST || language == Language.CYTHON) {
            requireThisLinux(module, language == Language.RUST ? "Rust" : "Cython", destination);
        }
        return switch (language) {
            case C -> new CToolchain(Dialect.C);
            case CPP -> new CToolchain(Dialect.CPP);
            case RUST -> new RustToolchain();
            case CYTHON -> new CythonToolchain();
        };
    }

    /** A project's crates are for its Rust modules, but those in another module's own settings are a mistake. */
    static void refuseCratesOfOthers(ModuleSource module, Config files) {
        for (Assignment set : files.effective(Key.CRATES)) {
            if (Language.of(module) != Language.RUST
                    && !set.origin().startsWith(set.base().resolve(Config.PROJECT_FILE) + ":")) {
                throw new ConfigException(set.origin() + ": only a Rust module can have crates, and " + module.name()
                        + " is none. Remove the setting, or use libraries or pkg_config.");
            }
        }
    }

    private static void requireThisLinux(ModuleSource module, String language, @Nullable Destination destination) {
        String here = Host.CURRENT.platform();
        String platform = destination == null ? here : destination.platform();
        if (!platform.startsWith("linux") || !platform.equals(here)) {
            throw new BuildException(
                    module.name() + " cannot be built for " + platform + ": " + language
                            + " modules are built only on Linux, for the machine that builds them. Build it there, or give its class @Fallback methods.");
        }
    }
}
