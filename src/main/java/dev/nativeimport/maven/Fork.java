package dev.nativeimport.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.goals.Protocol;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/** Runs a goal in another JVM, since Maven's own may be too old for us. */
final class Fork {
    private Fork() {}

    static void run(Path java, File jar, Properties request, Log log) throws MojoFailureException {
        List<String> errors = new ArrayList<>();
        int status;
        try {
            Process process = new ProcessBuilder(
                            java.toString(),
                            "--enable-native-access=ALL-UNNAMED",
                            "-XX:TieredStopAtLevel=1",
                            // Containers often give Maven these, and they place the cache.
                            "-Duser.home=" + System.getProperty("user.home"),
                            "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
                            "-Dstdout.encoding=UTF-8",
                            "-Dstderr.encoding=UTF-8",
                            "-cp",
                            jar.getPath(),
                            Protocol.MAIN_CLASS)
                    .redirectErrorStream(true)
                    .start();
            try (BufferedReader answer = process.inputReader(UTF_8)) {
                send(request, process);
                answer.lines().forEach(line -> route(line, log, errors));
                status = process.waitFor();
            } finally {
                process.destroy();
            }
        } catch (IOException e) {
            throw new MojoFailureException("cannot run " + java + ": " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MojoFailureException("interrupted", e);
        }
        if (status != 0) {
            throw new MojoFailureException(
                    errors.isEmpty()
                            ? java + " ended with status " + status + ". What it said is above."
                            : String.join("\n", errors));
        }
    }

    private static void send(Properties request, Process process) {
        try (Writer in = process.outputWriter(UTF_8)) {
            request.store(in, null);
        } catch (IOException e) {
            // The JVM did not start, and its output says why.
        }
    }

    private static void route(String line, Log log, List<String> errors) {
        if (line.startsWith(Protocol.INFO)) {
            log.info(line.substring(Protocol.INFO.length()));
        } else if (line.startsWith(Protocol.WARNING)) {
            log.warn(line.substring(Protocol.WARNING.length()));
        } else if (line.startsWith(Protocol.ERROR)) {
            errors.add(line.substring(Protocol.ERROR.length()));
        } else {
            System.err.println(line);
        }
    }
}
