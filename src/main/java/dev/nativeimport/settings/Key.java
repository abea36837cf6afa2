package dev.nativeimport.settings;

import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.ConfigException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every setting. docs/settings.md describes them, and a test holds the two together. */
public enum Key {
    PATH(Shape.PATHS, Reach.FINDING),
    EXCLUDE(Shape.GLOBS, Reach.FINDING),
    ALIASES(Shape.PATH_TABLE, Reach.FINDING),
    COMPILE_JAVA(Shape.FLAG, Reach.FINDING),
    COMPILE_PYTHON(Shape.FLAG, Reach.FINDING),

    CACHE_DIR(Shape.PATH, Reach.FINDING),
    CACHE_SIZE(Shape.SIZE, Reach.RUNNING),
    FORCE(Shape.FLAG, Reach.RUNNING),
    INPLACE(Shape.FLAG, Reach.RUNNING),
    KEEP_TEMPS(Shape.FLAG, Reach.RUNNING),
    VERBOSE(Shape.FLAG, Reach.RUNNING),

    SOURCES(Shape.GLOBS, Reach.BUILDING),
    DEPENDS(Shape.GLOBS, Reach.BUILDING),
    INCLUDE_DIRS(Shape.PATHS, Reach.BUILDING),
    CLASSPATH_INCLUDES(Shape.NAMES, Reach.BUILDING),
    DEFINE_MACROS(Shape.MACROS, Reach.BUILDING),
    UNDEF_MACROS(Shape.NAMES, Reach.BUILDING),
    COMPILE_ARGS(Shape.ARGUMENTS, Reach.BUILDING),
    COMPILER(Shape.PROGRAM, Reach.BUILDING),
    STD(Shape.TEXT, Reach.BUILDING),
    PARALLEL(Shape.FLAG, Reach.BUILDING),
    ENV(Shape.TABLE, Reach.BUILDING),
    TEMPLATE(Shape.VALUES, Reach.BUILDING),
    OPTIMIZE(Shape.TEXT, Reach.BUILDING, Optimization.values()),

    LIBRARIES(Shape.NAMES, Reach.BUILDING),
    LIBRARY_DIRS(Shape.PATHS, Reach.BUILDING),
    FRAMEWORKS(Shape.NAMES, Reach.BUILDING),
    LINK_ARGS(Shape.ARGUMENTS, Reach.BUILDING),
    PKG_CONFIG(Shape.NAMES, Reach.BUILDING),
    CRATES(Shape.CRATES, Reach.BUILDING),

    BEFORE_BUILD(Shape.HOOK, Reach.BUILDING),
    AFTER_BUILD(Shape.HOOK, Reach.BUILDING),
    AFTER_CLEAN(Shape.HOOK, Reach.RUNNING),

    EXPORT(Shape.NAMES, Reach.BUILDING),
    MACROS(Shape.PROTOTYPES, Reach.BUILDING),
    TYPED(Shape.FLAG, Reach.BUILDING),
    CRITICAL(Shape.NAMES, Reach.RUNNING),
    ERRNO(Shape.NAMES, Reach.RUNNING),
    OWNED(Shape.TABLE, Reach.BUILDING),
    BYTES(Shape.NAMES, Reach.BUILDING),
    LENGTHS(Shape.LENGTHS, Reach.BUILDING),
    CHECKED(Shape.FLAG, Reach.BUILDING),
    SANITIZE(Shape.NAMES, Reach.BUILDING, Sanitizer.values()),

    MODE(Shape.TEXT, Reach.RUNNING, Mode.values()),
    WATCH(Shape.FLAG, Reach.RUNNING),
    UNLOAD(Shape.FLAG, Reach.RUNNING),
    ISOLATE(Shape.FLAG, Reach.RUNNING),
    TIMEOUT(Shape.SECONDS, Reach.RUNNING),

    PROFILE(Shape.FLAG, Reach.BUILDING),
    NO_PROFILE(Shape.NAMES, Reach.BUILDING),
    COVERAGE(Shape.FLAG, Reach.BUILDING),
    REPORT_DIR(Shape.PATH, Reach.RUNNING);

    /** When a setting is needed. Only those for building are part of a cache key. */
    public enum Reach {
        /** Is needed before any module is found, so only a project may set it. */
        FINDING,
        /** Changes what is built, and so goes into the cache's key or its facts. */
        BUILDING,
        /** Needs no new build. */
        RUNNING
    }

    final Shape shape;
    final Reach reach;

    @SuppressWarnings("ImmutableEnumChecker") // List.copyOf is immutable.
    final List<String> choices;

    Key(Shape shape, Reach reach, Enum<?>... choices) {
        this.shape = shape;
        this.reach = reach;
        List<String> words = new ArrayList<>();
        for (Enum<?> choice : choices) {
            words.add(choice.name().toLowerCase(Locale.ROOT));
        }
        this.choices = List.copyOf(words);
    }

    /** Returns the key of a name, or throws an error that begins with {@code where} and offers the nearest key. */
    public static Key named(String name, String where) {
        if (find(name) instanceof Key key) {
            return key;
        }
        // That is Cargo's word for them.
        String meant = name.equals("dependencies") ? CRATES.toString() : name;
        throw new ConfigException(where + ": unknown setting \"" + name + "\". The nearest valid one is "
                + Spelling.nearest(meant, Stream.of(values()).map(Key::toString).toList()) + ".");
    }

    public static @Nullable Key find(String name) {
        for (Key key : values()) {
            if (key.toString().equals(name)) {
                return key;
            }
        }
        return null;
    }

    /** Returns whether this can change whether a prebuilt library is taken, or how it runs. */
    boolean concernsPrebuilt() {
        return reach != Reach.BUILDING
                && !List.of(COMPILE_JAVA, COMPILE_PYTHON, FORCE, INPLACE, KEEP_TEMPS, VERBOSE, AFTER_CLEAN, REPORT_DIR)
                        .contains(this);
    }

    /** Returns whether a stronger layer wins by coming first in this list, as on a search path. */
    boolean strongerFirst() {
        return shape == Shape.PATHS || this == LIBRARIES || this == PKG_CONFIG || this == CLASSPATH_INCLUDES;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
