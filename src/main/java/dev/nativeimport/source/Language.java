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

    /** Under the setting {@code compile_python}, Cython takes such files too. */
    public static final String PYTHON_ENDING = ".py";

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

    /** Returns whether a file is the source of a module that can import others by itself. */
    public static boolean hasImports(String fileName) {
        String name = ModuleSource.withoutTemplateEnding(fileName);
        return name.endsWith(CYTHON.endings) || name.endsWith(PYTHON_ENDING);
    }

    public static Language of(ModuleSource module) {
        if (module.fileName().endsWith(PYTHON_ENDING)) {
            return CYTHON;
        }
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
