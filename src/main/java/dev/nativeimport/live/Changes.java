package dev.nativeimport.live;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.host.Host;
import dev.nativeimport.inputs.Fact;
import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Waits for files to change, by looking at their stamps. That works on every file system, and through any rename. */
public final class Changes {
    static final long POLL_MILLIS = 100;

    /** An editor may save in two writes. */
    private static final int QUIET_POLLS = 2;

    private static final Pattern NAMED_FILE =
            Pattern.compile("(?m)(?:^|from |--> )(" + Folders.ABSOLUTE_PATH + "):\\d");

    private String handled = "";
    private String last = "";
    private int quiet;

    /** Takes a state as dealt with. */
    public void accept(String state) {
        handled = state;
    }

    /** Returns true once the state differs from the last one handled and has settled, or false once told to stop. */
    public boolean await(Supplier<String> state, BooleanSupplier stopped) throws InterruptedException {
        for (; !stopped.getAsBoolean(); Thread.sleep(POLL_MILLIS)) {
            if (settled(state.get())) {
                return true;
            }
        }
        return false;
    }

    /** Takes one poll's state, and returns whether that differs from the last one handled and has settled. */
    boolean settled(String now) {
        quiet = now.equals(last) ? quiet + 1 : 0;
        last = now;
        if (quiet < QUIET_POLLS || now.equals(handled)) {
            return false;
        }
        handled = now;
        return true;
    }

    public static String state(Collection<Path> files) {
        return files.stream().map(file -> file + " " + Host.CURRENT.stamp(file)).collect(joining("\n"));
    }

    public static String stateOf(List<Fact> facts) {
        StringBuilder state = new StringBuilder();
        for (Fact fact : facts) {
            try {
                state.append(
                        switch (fact.kind()) {
                            case FILE, BINARY -> String.valueOf(Host.CURRENT.stamp(Path.of(fact.subject())));
                            case PATH -> String.valueOf(new File(fact.subject()).exists());
                            case GLOB -> state(Glob.expand(fact.subject()));
                            default -> "";
                        });
            } catch (ConfigException e) {
                state.append(e.getMessage());
            }
        }
        return state.toString();
    }

    /** Returns the files in a folder, and in the folder of each file that some diagnostics name. */
    public static List<Path> near(Path folder, String diagnostics) {
        Stream<Path> named = NAMED_FILE
                .matcher(diagnostics)
                .results()
                .map(match -> new File(match.group(1)))
                .filter(File::isFile)
                .map(file -> Folders.parent(file.toPath()));

        return Stream.concat(Stream.of(folder), named)
                .distinct()
                .flatMap(each -> Folders.list(each).stream())
                .filter(Changes::looksLikeSource)
                .toList();
    }

    /** A program's own logs and data, written beside its sources, must not look like edits. */
    public static boolean looksLikeSource(Path file) {
        return file.toString()
                        .matches(
                                ".*(\\.(c|cc|cpp|cxx|h|hh|hpp|inc|def|in|rs|py|pyx|pxd|pxi|pyxbld|toml|Cargo\\.lock)|dep)")
                && !Cache.isInAStore(file);
    }
}
