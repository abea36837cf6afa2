package dev.nativeimport.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Threads;
import dev.nativeimport.lifetime.Detached;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A program to run, never through a shell.
 *
 * @param environment variables to set beside those of this JVM
 */
public record Command(List<String> words, Path folder, Map<String, String> environment) {
    private static final int KEPT_HEAD = 2 << 20;
    private static final int KEPT_TAIL = 1 << 20;

    /** How a command ended. {@code output} is the file that holds its standard output. */
    public record Result(Command command, int status, Path output, String errors) {
        public boolean succeeded() {
            return status == 0;
        }

        public String text() throws IOException {
            return Host.CURRENT.decode(Limits.read(output, Limits.SOURCE_FILE));
        }

        /** Returns all that the command printed, for a person to read. */
        public String transcript() throws IOException {
            return (excerpt(output) + errors).stripTrailing();
        }

        public BuildException failure(String summary) {
            return new BuildException(
                    summary,
                    command.words,
                    errors.isBlank()
                            ? command.words.getFirst() + " exited with status " + status
                            : errors.stripTrailing());
        }
    }

    /** Runs to the end, keeping the output in files under {@code scratch}. An interrupt kills the process tree. */
    public Result run(Path scratch) throws IOException {
        Path output = scratch.resolve(Folders.uniqueName("out-"));
        Path errors = scratch.resolve(Folders.uniqueName("err-"));
        List<String> resolved = new ArrayList<>(words);
        Path program = Host.CURRENT.which(words.getFirst(), environment.getOrDefault("PATH", System.getenv("PATH")));
        if (program != null) {
            resolved.set(0, program.toString());
        }
        ProcessBuilder builder = new ProcessBuilder(Host.CURRENT.forAProcess(resolved))
                .directory(folder.toFile())
                .redirectInput(Host.CURRENT.nullDevice())
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile());
        Host.CURRENT.prepare(builder.environment(), environment, program);
        // Fails as a fault of the cache if these cannot be made, and not below as a fault of the program.
        Files.createFile(output);
        Files.createFile(errors);
        Process process = start(builder);
        // One hook for all commands would keep our class loader for good.
        Thread hook = Detached.thread("nativeimport-kill", () -> killTree(process));
        // In a build inside a shutdown hook, the JVM waits for that hook, and the hook for the command.
        Threads.addHook(hook);
        try {
            return new Result(this, process.waitFor(), output, excerpt(errors));
        } catch (InterruptedException _) {
            killTree(process);
            throw Threads.interrupted("running " + words.getFirst());
        } finally {
            Threads.removeHook(hook);
        }
    }

    private Process start(ProcessBuilder builder) {
        try {
            return builder.start();
        } catch (IOException e) {
            throw new BuildException(
                    "cannot run " + words.getFirst()
                            + (folder.toString().length() > Host.CURRENT.longestFolder()
                                    ? " in " + folder
                                            + ", whose path is too long for that. Move the project to a shorter one."
                                    : ". Check that it is installed, executable and on the PATH."),
                    words,
                    String.valueOf(e.getMessage()));
        }
    }

    public static void killTree(Process process) {
        // Listed first: once the parent is dead, its children are no longer its descendants.
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    private static String excerpt(Path file) throws IOException {
        try (InputStream in = new FileInputStream(file.toFile())) {
            long skipped = file.toFile().length() - KEPT_HEAD - KEPT_TAIL;
            if (skipped <= 0) {
                return Host.CURRENT.decode(in.readAllBytes());
            }
            String head = new String(in.readNBytes(KEPT_HEAD), UTF_8);
            in.skipNBytes(skipped);
            return head + "\n[" + skipped + " bytes left out]\n" + new String(in.readNBytes(KEPT_TAIL), UTF_8);
        }
    }

    /** Returns the command as one could paste it into a shell. */
    @Override
    public String toString() {
        return Words.join(words);
    }
}
