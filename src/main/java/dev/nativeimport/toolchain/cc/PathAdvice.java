package dev.nativeimport.toolchain.cc;

import dev.nativeimport.host.Platform;
import dev.nativeimport.toolchain.Job;
import org.jspecify.annotations.Nullable;

/** The paths that compilers for Windows stumble over, whose errors there seem to be about something else. */
final class PathAdvice {
    /** Leaves room for the names that the cache puts under it. */
    private static final int LONGEST_FOLDER = 110;

    private PathAdvice() {}

    /** Returns what may have kept a tool from a file, as the end of a sentence; or null. */
    static @Nullable String of(Job job) {
        String cache = job.cache().folder().toString();
        String source = job.source().toString();
        if (!Platform.isWindows()) {
            return null;
        }
        if (!cache.matches("\\p{ASCII}*")
                || cache.length() + job.module().name().length() > LONGEST_FOLDER) {
            return "the compiler may be unable to open files under " + cache
                    + ". Set cache_dir to a short path in ASCII.";
        }
        return !source.matches("\\p{ASCII}*") || source.length() > 2 * LONGEST_FOLDER
                ? "the compiler may be unable to open " + source
                        + ". Unless a header is missing, move the project to a short path in ASCII."
                : null;
    }
}
