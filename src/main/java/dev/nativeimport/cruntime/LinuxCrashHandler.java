package dev.nativeimport.cruntime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.files.TextFile;
import dev.nativeimport.startup.StartupTrick;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A handler of signals. */
@StartupTrick("the handler is called through JNI, so that a program need not wait for the FFM linker to start")
final class LinuxCrashHandler implements CrashHandler {
    @Override
    public String source() {
        return TextFile.resource(LinuxCrashHandler.class, "linux-crash-handler.c");
    }

    // A function that is bound at its first call would bring the loader into the handler.
    @Override
    public List<String> flags() {
        return List.of(
                "-shared",
                "-fPIC",
                "-pipe",
                "-pthread",
                "-Wl,-z,now",
                "-ldl",
                "-DNATIVE(name)=Java_" + jniName() + "_##name");
    }

    private static String jniName() {
        return LinuxCrashHandler.class
                .getName()
                .chars()
                .mapToObj(c -> c == '.'
                        ? "_"
                        : c == '_'
                                ? "_1"
                                : c < 0x80 && Character.isLetterOrDigit(c)
                                        ? Character.toString(c)
                                        : "_0%04x".formatted(c))
                .collect(joining());
    }

    @Override
    public void reportTo(Path file) {
        report(words(List.of(file.toString())));
    }

    @Override
    public void explainWith(List<String> command, Map<String, String> environment) {
        List<String> entries = new ArrayList<>();
        for (Map.Entry<String, String> variable : environment.entrySet()) {
            entries.add(variable.getKey() + "=" + variable.getValue());
        }
        explain(words(command), words(entries));
    }

    @Override
    public void adoptLibraries() {
        adopt();
    }

    private static byte[] words(List<String> texts) {
        return (String.join("\0", texts) + "\0").getBytes(UTF_8);
    }

    private static native void report(byte[] path);

    private static native void explain(byte[] command, byte[] environment);

    private static native void adopt();
}
