package dev.nativeimport.isolation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.cruntime.CRuntime;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.debuginfo.Place;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.project.Project;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.resolve.Import;
import dev.nativeimport.resolve.Resolver;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.Mode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the end of a child process into words. The child's side is {@link CRuntime#crashHandlerSource}. */
final class Crashes {

    private Crashes() {}

    /** Returns the library that reports where a crash was, or null if it may not or cannot be built. */
    static @Nullable Path handler(Artifact artifact) {
        if (artifact.config().mode() == Mode.PREBUILT) {
            return null;
        }
        Project plain = new Project(
                Config.EMPTY.with(Key.CACHE_DIR, artifact.cache().folder(), "").with(Key.OPTIMIZE, "portable", ""),
                List.of(),
                List.of());
        try {
            return Resolver.resolve(Import.ofText(plain, "c", CRuntime.CURRENT.crashHandlerSource()), List.of())
                    .library();
        } catch (NativeImportException _) {
            return null;
        }
    }

    /** The report is the signal's number or 0 for an exit, whether the stack overflowed, then a line for each frame. */
    static String describe(Path report, int status, Artifact artifact, byte[] library, String function) {
        List<String> lines;
        try {
            lines = new String(Files.readAllBytes(report), UTF_8).lines().toList();
        } catch (IOException _) {
            lines = List.of();
        }
        int signal = lines.size() >= 2 ? Integer.parseInt(lines.getFirst()) : CRuntime.CURRENT.signalOf(status);
        String what = signal == 0
                ? "called exit(" + status + ")"
                : "crashed with " + CRuntime.CURRENT.describeSignal(signal)
                        + (lines.size() >= 2 && lines.get(1).equals("1") ? " from a stack overflow" : "");
        List<String> frames = new ArrayList<>();
        try {
            Library debug = new Library(library);
            for (String line : lines.subList(Math.min(2, lines.size()), lines.size())) {
                Place place = line.endsWith(File.separator + artifact.library().getFileName())
                        ? debug.placeOf(Long.parseLong(line.substring(0, line.indexOf(' ')), 16))
                        : null;
                if (place != null) {
                    frames.add((place.function().isEmpty() ? function : place.function()) + " at " + place.file() + ":"
                            + place.line());
                }
            }
        } catch (FormatException _) {
            // The signal alone still helps.
        }
        return what + (frames.isEmpty() ? "" : " in " + frames.getFirst()) + ", during a call of " + function + "."
                + frames.stream()
                        .distinct()
                        .skip(1)
                        .limit(12)
                        .map(frame -> "\n  from " + frame)
                        .collect(joining());
    }
}
