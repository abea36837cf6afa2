package dev.nativeimport.toolchain.c;

import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Surface;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A linker's version script. One that ends in {@code local: *} would hide our glue with all else that it does not list. */
final class VersionScript {
    private static final Pattern FIRST_NODE = Pattern.compile(
            "\\A((?:[^{#/]++|#.*+|/\\*(?s:.*?)\\*/)*+\\{)((?:\\s++|#.*+|/\\*(?s:.*?)\\*/)*+global\\s*:)?");

    private VersionScript() {}

    /** Returns a copy of a script that exports our symbols too, or the script itself if it cannot be read as one. */
    static Path withOurSymbols(Job job, Path script) {
        if (!job.inputs().lookedAt(script)) {
            return script;
        }
        Matcher node = FIRST_NODE.matcher(TextFile.decode(job.inputs().read(script, Limits.SOURCE_FILE)));
        return node.lookingAt()
                ? job.text(
                        script.getFileName().toString(),
                        node.replaceFirst(match -> Matcher.quoteReplacement(match.group()
                                + (match.group(2) == null ? " global:" : "") + " " + Surface.OURS + "*; ")))
                : script;
    }
}
