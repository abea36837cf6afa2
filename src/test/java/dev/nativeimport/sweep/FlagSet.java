package dev.nativeimport.sweep;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A row of flags.txt. */
record FlagSet(String name, String applies, Way way, List<String> compile, List<String> link) {
    static final FlagSet NONE = new FlagSet("plain", ".*", Way.SETTINGS, List.of(), List.of());

    enum Way {
        SETTINGS,
        ENV,
        REFUSABLE
    }

    static List<FlagSet> all() {
        return Resources.table("flags.txt").stream()
                .map(row -> new FlagSet(
                        row.get(0),
                        row.get(1),
                        Way.valueOf(row.get(2).toUpperCase(Locale.ROOT)),
                        flags(row.get(3)),
                        flags(row.get(4))))
                .toList();
    }

    private static List<String> flags(String cell) {
        return Resources.words(cell).stream()
                .flatMap(word -> word.startsWith("dpkg:") ? debian(word.substring(5)) : Stream.of(word))
                .toList();
    }

    private static Stream<String> debian(String variable) {
        String flags =
                Shell.output("env", "DEB_BUILD_MAINT_OPTIONS=hardening=+all", "dpkg-buildflags", "--get", variable);
        return Resources.words(flags).stream();
    }

    boolean appliesTo(Subject subject, String compiler) {
        return (compiler + ":" + subject.file()).matches(applies);
    }
}
