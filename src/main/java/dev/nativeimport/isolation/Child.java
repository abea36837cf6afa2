package dev.nativeimport.isolation;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.command.Command;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.error.NativeCrashException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.lifetime.Detached;
import dev.nativeimport.marshal.Wire;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.settings.Key;
import dev.nativeimport.stored.ApiWriter;
import java.io.IOException;
import java.lang.ref.Reference;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The parent's end of one process that runs a library. Each call in progress has a channel, and a thread over there. */
final class Child {

    private static final double START_SECONDS = 120;
    private static final double JVM_START_SECONDS = 10;

    private final Artifact artifact;
    private final Api api;
    private final Function<String, Optional<Path>> siblings;
    private final byte[] library;
    private final double timeout;
    private final Path folder;
    private final Process process;
    private final Deque<Channel> idle = new ConcurrentLinkedDeque<>();
    private volatile @Nullable String ending;

    /** Whether the child has ever answered the door. Until then none of the module's code has run. */
    private volatile boolean reached;

    private @Nullable Channel lifeline;
    private volatile @Nullable SiblingLine line;

    private @Nullable Farewell farewell;

    @SuppressWarnings("unused") // It acts by being collected.
    private @Nullable Object closesLifeline;

    Child(
            Artifact artifact,
            Api api,
            Function<String, Optional<Path>> siblings,
            byte[] library,
            @Nullable Path crashHandler) {
        this.api = api;
        this.siblings = siblings;
        this.artifact = artifact;
        this.library = library;
        this.timeout = artifact.config().has(Key.TIMEOUT)
                ? Double.parseDouble(artifact.config().text(Key.TIMEOUT))
                : 0;
        try {
            folder = Door.privateFolder();
            Path file = Files.exists(artifact.library())
                    ? artifact.library()
                    : Files.write(folder.resolve(artifact.library().getFileName()), library);
            process = start();
            setUp(file, crashHandler);
        } catch (IOException e) {
            throw new BindingException(
                    "cannot start a process for " + artifact.name() + " (" + Folders.describe(e)
                            + "). Check java.io.tmpdir, or unset isolate.",
                    e);
        }
    }

    private Process start() throws IOException {
        try {
            return ChildCommand.of(artifact, folder).start();
        } catch (IOException | NativeImportException e) {
            Folders.delete(folder);
            throw e;
        }
    }

    private void setUp(Path file, @Nullable Path crashHandler) {
        Wire.Output setup = new Wire.Output()
                .value(artifact.name())
                .value(file.toString())
                .value(ApiWriter.write(api))
                .value(artifact.config().only(Key.Reach.RUNNING).encode())
                .value(crashHandler == null ? null : crashHandler.toString())
                .value(artifact.searchRoot())
                .value(artifact.hasImports())
                .value(artifact.linked().size());
        artifact.linked().forEach((name, linked) -> setup.value(name).value(linked.toString()));
        double seconds = timeout > 0 ? timeout + JVM_START_SECONDS : START_SECONDS;
        String late = "did not start within " + seconds
                + " s. Look for an initialiser that never ends, or set a longer timeout.";
        try {
            RemoteCall.check(exchange(setup.finish(), "its start-up code", seconds, late));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        // The first channel carries no call. The child ends when it closes, as it does once nobody holds this.
        Channel first = idle.pop();
        lifeline = first;
        closesLifeline = Detached.onCollection(first.closing());
        if (artifact.api().objects().dynamic()) {
            farewell = new Farewell(process, first);
        }
    }

    boolean isAlive() {
        return ending == null && process.isAlive();
    }

    byte[] exchange(ByteBuffer request, String function) {
        return exchange(request, function, timeout, null);
    }

    /** {@code late} says why the child was stopped after that many seconds, unless it is for a call's timeout. */
    private byte[] exchange(ByteBuffer request, String function, double seconds, @Nullable String late) {
        // A channel closes if its thread has been interrupted, however long ago.
        boolean interrupted = Thread.interrupted();
        Alarm alarm = seconds <= 0
                ? null
                : new Alarm(
                        seconds,
                        () -> System.nanoTime() - (line instanceof SiblingLine asked ? asked.nanosSpent() : 0),
                        () -> kill(
                                late != null
                                        ? late
                                        : "was stopped: " + function + " passed its timeout of " + seconds + " s"));
        Channel channel = idle.poll();
        try {
            channel = channel != null ? channel : connect();
            if (line == null && artifact.hasImports()) {
                line = new SiblingLine(connect(), siblings);
            }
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
            if (!reached && ending == null && endsSoon()) {
                throw new ConfigException(
                        "the JVM that is to run " + artifact.name() + " ended with status " + process.exitValue()
                                + " before it loaded the library. What it said is on standard error. Mend that, or unset isolate.");
            }
            throw new NativeCrashException(artifact.name() + " " + describeEnd(function));
        } finally {
            if (alarm != null) {
                alarm.cancel();
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            Reference.reachabilityFence(this);
        }
    }

    private Channel connect() throws IOException {
        // The socket never appears if a cleaner of temporary files has taken it.
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (true) {
            try {
                Channel channel = Door.connect(folder);
                reached = true;
                return channel;
            } catch (SocketException | NoSuchFileException e) {
                if (isAlive() && System.nanoTime() - deadline > 0) {
                    kill("was stopped: it could not be reached at " + folder.resolve(Door.FILE) + " for two minutes");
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
        if (!endsSoon()) {
            kill("closed the channel to its parent during " + function);
        }
        String description =
                ending != null ? ending : Endings.describe(folder, process.exitValue(), artifact, library, function);
        ending = description;
        close();
        return description;
    }

    private boolean endsSoon() {
        try {
            return process.waitFor(5, TimeUnit.SECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return !process.isAlive();
        }
    }

    void close() {
        if (farewell != null) {
            farewell.say();
        }
        kill("was replaced");
        if (line instanceof SiblingLine asked) {
            asked.close();
        }
        idle.forEach(Channel::close);
        if (lifeline != null) {
            lifeline.close();
        }
        Folders.delete(folder);
    }
}
