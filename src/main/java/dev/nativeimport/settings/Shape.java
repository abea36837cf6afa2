package dev.nativeimport.settings;

/** The type of a setting's value. Held as a list of strings, or for a table as a map. */
enum Shape {
    FLAG("true or false"),
    TEXT("a string"),
    SIZE("a size, such as \"500MB\" or \"2GB\""),
    SECONDS("a number of seconds, such as 2.5"),
    PATH("a path in quotes"),
    PROGRAM("a command, such as \"clang\" or \"ccache gcc\""),
    NAMES("a list of strings, such as [\"a\", \"b\"]"),
    MACROS("a list of strings, such as [\"N=4\", \"NDEBUG\"]"),
    PROTOTYPES("a list of prototypes, such as [\"int MAX(int a, int b)\"]"),
    ARGUMENTS("a list of strings, such as [\"-O2\", \"-Wall\"]"),
    PATHS("a list of paths, such as [\"vendor\"]"),
    GLOBS("a list of paths or globs, such as [\"src/*.c\"]"),
    HOOK("a command as a list of words, such as [\"make\", \"table.h\"]"),
    TABLE("a table of strings, such as { name = \"value\" }"),
    PATH_TABLE("a table of paths, such as { \"demo.Fast\" = \"fast-v2.c\" }"),
    /** Held with keys such as {@code dot.a}, so that layers merge parameter by parameter. */
    LENGTHS("a table of functions, each with a table of parameters, such as { dot = { a = \"n\" } }"),
    CRATES("a table of Cargo's dependencies, such as { regex = \"1\" }"),
    VALUES("a table, such as { size = 4 }");

    final String expected;

    Shape(String expected) {
        this.expected = expected;
    }

    boolean isTable() {
        return this == TABLE || this == PATH_TABLE || this == LENGTHS || this == CRATES || this == VALUES;
    }

    boolean isList() {
        return this == NAMES
                || this == MACROS
                || this == PROTOTYPES
                || this == ARGUMENTS
                || this == PATHS
                || this == GLOBS
                || this == HOOK;
    }
}
