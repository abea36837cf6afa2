package dev.nativeimport.build;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.toolchain.Toolchain;
import dev.nativeimport.toolchain.c.CToolchain;
import dev.nativeimport.toolchain.ctext.Dialect;
import dev.nativeimport.toolchain.cython.CythonToolchain;
import dev.nativeimport.toolchain.rust.RustToolchain;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Every language. Adding one takes a toolchain and a line here. */
public enum Language {
    C("c", ".c"),
    CPP("cpp c++", ".cpp .cc .cxx"),
    RUST("rust", ".rs"),
    CYTHON("cython", ".pyx");

    private final String names;
    private final String endings;

    Language(String names, String endings) {
        this.names = names;
        this.endings = endings;
    }

    // A switch, so that a warm start loads no toolchain.
    Toolchain toolchain() {
        return Toolchains.of(this);
    }

    private static final class Toolchains {
        static Toolchain of(Language language) {
            return switch (language) {
                case C -> new CToolchain(Dialect.C);
                case CPP -> new CToolchain(Dialect.CPP);
                case RUST -> new RustToolchain();
                case CYTHON -> new CythonToolchain();
            };
        }
    }

    /** Returns whether comments start with a hash sign, and not with slashes. */
    boolean hashComments() {
        return this == CYTHON;
    }

    /** Returns whether modules of this language can import one another by themselves. */
    public boolean hasImports() {
        return this == CYTHON;
    }

    List<String> endings() {
        return List.of(endings.split(" ", -1));
    }

    static List<String> allEndings() {
        List<String> all = new ArrayList<>();
        for (Language language : values()) {
            all.addAll(language.endings());
        }
        return all;
    }

    public static Language of(ModuleSource module) {
        for (Language language : values()) {
            for (String ending : language.endings()) {
                if (module.fileName().endsWith(ending)) {
                    return language;
                }
            }
        }
        throw new ConfigException(module.file() + " cannot be the module " + module.name()
                + ": its name must end in one of " + String.join(" ", allEndings()) + ".");
    }

    /** Returns the language with a name or an ending. */
    static Language named(String name) {
        String word = name.toLowerCase(Locale.ROOT);
        return Stream.of(values())
                .filter(language -> List.of(language.names.split(" ", -1)).contains(word)
                        || language.endings().contains("." + word)
                        || language.endings().contains(word))
                .findFirst()
                .orElseThrow(() -> new ConfigException("unknown language \"" + name + "\". Use one of: "
                        + Stream.of(values())
                                .map(language -> language.names.split(" ", -1)[0])
                                .collect(joining(", ")) + "."));
    }
}
