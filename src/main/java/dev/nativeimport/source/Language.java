package dev.nativeimport.source;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.error.ConfigException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Every language. Each has a toolchain in {@code builder.Toolchains}. */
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

    /** Returns whether comments start with a hash sign, and not with slashes. */
    public boolean hashComments() {
        return this == CYTHON;
    }

    /** Returns whether modules of this language can import one another by themselves. */
    public boolean hasImports() {
        return this == CYTHON;
    }

    public List<String> endings() {
        return List.of(endings.split(" ", -1));
    }

    public static List<String> allEndings() {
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
    public static Language named(String name) {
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
