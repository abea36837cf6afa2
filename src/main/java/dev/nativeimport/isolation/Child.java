package dev.nativeimport.isolation;

import static java.util.stream.Collectors.joining;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.nativeimport.command.Command;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.error.NativeCrashException;
import dev.nativeimport.files.CodeSources;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.marshal.Wire;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.settings.Key;
import dev.nativeimport.stored.ApiWriter;
import java.io.File;
import java.io.IOException;
import java.net.SocketException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parent's end of one process that runs a library. Each call in progress has a channel, and a thread over there. */
final class Child {

    private static final ScheduledThreadPoolExecutor TIMER = new ScheduledThreadPoolExecutor(
            1, Thread.ofPlatform().daemon().name("nativeimport-timeout").factory());

    static {
        TIMER.setRemoveOnCancelPolicy(true);
    }

    private final Artifact artifact;
    private final byte[] library;
    private final double timeout;
    private final Path folder;
    private final Process process;
    private final Deque<Channel> idle = new ConcurrentLinkedDeque<>();
    private volatile @Nullable String ending;

    Child(Artifact artifact, byte[] library, @Nullable Path crashHandler) {
        this.artifact = artifact;
        this.library = library;
        this.timeout = artifact.config().has(Key.TIMEOUT)
                ? Double.parseDouble(artifact.config().text(Key.TIMEOUT))
                : 0;
        try {
            // Only its owner can enter a temporary folder, and so reach the socket.
            folder = Files.createTempDirectory(Host.CURRENT.socketHome(), "nativeimport-")
                    .toAbsolutePath();
            Path file = Files.exists(artifact.library())
                    ? artifact.library()
                    : Files.write(folder.resolve(artifact.library().getFileName()), library);
            process = start();
            ByteBuffer setup = new Wire.Output()
                    .value(file.toString())
                    .value(ApiWriter.write(artifact.api()))
                    .value(artifact.config().only(Key.Reach.RUNNING).encode())
                    .value(crashHandler == null ? null : crashHandler.toString())
                    .value(artifact.searchRoot())
                    .finish();
            try {
                RemoteCall.check(exchange(setup, "its start-up code", 0));
            } catch (RuntimeException e) {
                close();
                throw e;
            }
        } catch (IOException e) {
            throw new BindingException(
                    "cannot start a process for " + artifact.name() + " (" + Folders.describe(e)
                            + "). Check java.io.tmpdir, or unset isolate.",
                    e);
        }
    }

    private Process start() throws IOException {
        String classPath = Stream.of(Child.class, Caffeine.class)
                .map(type -> String.valueOf(CodeSources.of(type)))
                .distinct()
                .collect(joining(File.pathSeparator));
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + folder.resolve("error.log"),
                "-Xss8m",
                "-cp",
                classPath,
                ChildMain.class.getName(),
                folder.toString(),
                Long.toString(ProcessHandle.current().pid()));
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder.inheritIO().start();
    }

    boolean isAlive() {
        return ending == null && process.isAlive();
    }

    byte[] exchange(ByteBuffer request, String function) {
        return exchange(request, function, timeout);
    }

    private byte[] exchange(ByteBuffer request, String function, double seconds) {
        // A channel closes if its thread has been interrupted, however long ago.
        boolean interrupted = Thread.interrupted();
        ScheduledFuture<?> alarm = seconds <= 0
                ? null
                : TIMER.schedule(
                        () -> kill("was stopped: " + function + " passed its timeout of " + seconds + " s"),
                        (long) (seconds * 1e6),
                        TimeUnit.MICROSECONDS);
        Channel channel = idle.poll();
        try {
            channel = channel != null ? channel : connect();
            channel.send(request);
            byte[] answer = channel.receive();
            idle.push(channel);
            return answer;
        } catch (IOException _) {
            if (channel != null) {
                channel.close();
            }
            if (Thread.interrupted()) {
                interrupted = true;
                kill("was stopped: the thread that called " + function + " was interrupted");
            }
            throw new NativeCrashException(artifact.name() + " " + describeEnd(function));
        } finally {
            if (alarm != null) {
                alarm.cancel(false);
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private Channel connect() throws IOException {
        // The socket never appears if a cleaner of temporary files has taken it.
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (true) {
            try {
                return new Channel(SocketChannel.open(UnixDomainSocketAddress.of(folder.resolve(ChildMain.SOCKET))));
            } catch (SocketException e) {
                if (isAlive() && System.nanoTime() - deadline > 0) {
                    kill("was stopped: it could not be reached at " + folder.resolve(ChildMain.SOCKET)
                            + " for two minutes");
                }
                if (!isAlive()) {
                    throw e;
                }
                LockSupport.parkNanos(2_000_000);
            }
        }
    }

    private synchronized void kill(String reason) {
        ending = ending == null ? reason : ending;
        Command.killTree(process);
    }

    private synchronized String describeEnd(String function) {
        if (process.onExit()
                .completeOnTimeout(process, 5, TimeUnit.SECONDS)
                .join()
                .isAlive()) {
            kill("closed the channel to its parent during " + function);
        }
        String description = ending != null
                ? ending
                : Crashes.describe(folder.resolve(ChildMain.REPORT), process.exitValue(), artifact, library, function);
        ending = description;
        close();
        return description;
    }

    void close() {
        kill("was replaced");
        idle.forEach(Channel::close);
        Folders.delete(folder);
    }
}
