package dev.nativeimport.sweep;

import java.util.List;
import java.util.Map;

/**
 * A module to import, before a compiler and flags are chosen.
 *
 * @param files the text of each of its files, by name
 * @param link its pkg-config names, and flags such as {@code -lz}
 * @param export its {@code export} patterns
 */
record Subject(String file, Map<String, String> files, List<String> link, List<String> export, Origin origin) {
    sealed interface Origin {}

    /** An installed header. The module's settings are ours to write. */
    record Header(String library, String include, boolean linked) implements Origin {}

    /** A module with settings of its own, and calls with known results. */
    record TestModule() implements Origin {}

    String className() {
        return file.substring(0, file.indexOf('.'));
    }

    boolean isCpp() {
        return file.endsWith(".cpp");
    }

    /** Returns whether a C or C++ compiler can read the file as it is. */
    boolean isPlain() {
        return isCpp() || file.endsWith(".c");
    }

    List<String> compilers() {
        if (file.endsWith(".rs")) {
            return List.of("rustc");
        }
        return isCpp() ? List.of("g++", "clang++") : List.of("gcc", "clang");
    }

    List<String> packages() {
        return link.stream().filter(word -> !word.startsWith("-")).toList();
    }

    List<String> linkFlags() {
        return link.stream().filter(word -> word.startsWith("-")).toList();
    }
}
