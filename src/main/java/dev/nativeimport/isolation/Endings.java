package dev.nativeimport.isolation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.crash.Culprit;
import dev.nativeimport.crash.Scene;
import dev.nativeimport.cruntime.CrashLog;
import dev.nativeimport.cruntime.Crashes;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.resolve.Artifact;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the end of a child process into words, from what its crash handler or a sanitizer has left in its folder. */
final class Endings {
    private Endings() {}

    static String describe(Path folder, int status, Artifact artifact, byte[] library, String function) {
        String during = ", during a call of " + function + ".";
        String findings = Folders.list(folder).stream()
                .filter(file -> file.getFileName().toString().startsWith(ChildMain.FINDINGS))
                .map(Endings::read)
                .collect(joining())
                .strip();
        // A runtime also warns there, of things that it lives with.
        if (findings.contains("ERROR: ") || findings.contains("runtime error: ")) {
            return "was stopped by a sanitizer" + during + "\n" + findings;
        }
        CrashLog log = Crashes.CURRENT.read(
                read(folder.resolve(Crashes.CURRENT.handler() != null ? ChildMain.REPORT : ChildMain.JVM_LOG)));
        String exit = "called exit(" + status + ")";
        if (log == null) {
            int signal = Crashes.CURRENT.signalOf(status);
            return (signal == 0 ? exit : "crashed with " + Crashes.CURRENT.describeSignal(signal))
                    + during
                    + (findings.isEmpty() ? "" : "\n" + findings);
        }
        Optional<Culprit> module = Optional.of(new Culprit(artifact.name(), parse(library)));
        String ending = "/" + artifact.library().getFileName();
        Scene scene = Scene.of(log, file -> module.filter(_ -> file.endsWith(ending)));
        return (log.signal() == 0
                        ? exit + new Scene(scene.culprit(), "", scene.places()).where()
                        : Scene.event(log) + scene.where())
                + during
                + scene.callers();
    }

    private static String read(Path file) {
        try {
            return new String(Limits.read(file, Limits.SOURCE_FILE), UTF_8);
        } catch (IOException _) {
            return "";
        }
    }

    private static @Nullable Library parse(byte[] library) {
        try {
            return new Library(library);
        } catch (FormatException _) {
            // The signal alone still helps.
            return null;
        }
    }
}
