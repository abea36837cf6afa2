package dev.nativeimport.crash;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.cruntime.CrashHandler;
import dev.nativeimport.cruntime.Crashes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The crash handler of a process that is ours: one that the launcher started, or an isolated child. Never a host's. */
@SuppressWarnings("restricted")
public final class Handler {
    private static boolean installed;

    private Handler() {}

    /** See {@link CrashHandler#reportTo}. It covers this thread and those that start later. */
    public static synchronized void reportTo(Path library, Path file) {
        if (load(library)) {
            handler().reportTo(file);
        }
    }

    /** See {@link CrashHandler#explainWith}. It covers the same threads. */
    public static synchronized void explainWith(Path library, List<String> command, Map<String, String> environment) {
        if (load(library)) {
            handler().explainWith(command, environment);
        }
    }

    private static boolean load(Path library) {
        try {
            System.load(library.toString());
            installed = true;
        } catch (UnsatisfiedLinkError _) {
            // Cleaned away. A crash is then less well described.
        }
        return installed;
    }

    /** Is told of each module that has been loaded. */
    public static synchronized void loaded() {
        if (installed) {
            handler().adoptLibraries();
        }
    }

    static CrashHandler handler() {
        return requireNonNull(Crashes.CURRENT.handler());
    }
}
