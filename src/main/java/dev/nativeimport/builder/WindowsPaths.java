package dev.nativeimport.builder;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.host.Platform;
import java.util.regex.Pattern;

/** The paths that compilers for Windows stumble over, with errors that seem to be about something else. */
final class WindowsPaths {
    /** Leaves room for the names that the cache puts under it. */
    private static final int LONGEST_CACHE = 110;

    private static final Pattern NOT_OPENED = Pattern.compile("No such file or directory|Invalid argument");

    private WindowsPaths() {}

    /** Adds to an error what may have kept a tool from a file. */
    static BuildException advised(BuildException error, Order order) {
        if (!Platform.isWindows() || !NOT_OPENED.matcher(error.diagnostics()).find()) {
            return error;
        }
        String cache = order.cache.folder().toString();
        String advice = !isAscii(cache) || cache.length() + order.module.name().length() > LONGEST_CACHE
                ? "the cache. Set cache_dir to a short path in ASCII."
                : !isAscii(order.module.file().toString()) ? "the project. Move it to a path in ASCII." : "";
        return advice.isEmpty()
                ? error
                : new BuildException(
                        error.summary() + " The compiler may be unable to open the files of " + advice,
                        error.command(),
                        error.diagnostics());
    }

    private static boolean isAscii(String path) {
        return path.matches("\\p{ASCII}*");
    }
}
