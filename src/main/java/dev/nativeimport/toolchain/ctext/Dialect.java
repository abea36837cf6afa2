package dev.nativeimport.toolchain.ctext;

import dev.nativeimport.error.ConfigException;
import java.nio.file.Path;

/** C or C++. */
public enum Dialect {
    C("c", "CC", "CFLAGS", "gcc"),
    CPP("c++", "CXX", "CXXFLAGS", "g++");

    public final String language;
    public final String compilerVariable;
    public final String flagsVariable;

    public final String debianPackage;

    Dialect(String language, String compilerVariable, String flagsVariable, String debianPackage) {

        this.language = language;
        this.compilerVariable = compilerVariable;
        this.flagsVariable = flagsVariable;

        this.debianPackage = debianPackage;
    }

    /** Returns the dialect of a source. Assembly goes to the C compiler. */
    public static Dialect of(Path file) {
        String name = file.getFileName().toString();
        if (!name.matches(".*\\.(c|s|S|cpp|cc|cxx)")) {
            throw new ConfigException(
                    file
                            + " is in sources, which takes only .c, .cpp, .cc, .cxx, .s and .S files. Headers need no listing, and archives go in libraries.");
        }
        return name.matches(".*\\.(c|s|S)") ? C : CPP;
    }

    public String ending() {
        return this == C ? ".c" : ".cpp";
    }
}
