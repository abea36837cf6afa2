package dev.nativeimport.isolation;

import static java.lang.invoke.MethodHandles.insertArguments;

import dev.nativeimport.error.BindingException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.lifetime.Detached;
import dev.nativeimport.marshal.Handles;
import dev.nativeimport.marshal.Wire;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/**
 * The channel on which a child asks its parent for the library of a module that its own imports. The parent builds it,
 * since only that knows the roots and the settings. The answer is a path or nothing, and then a message or nothing.
 */
final class SiblingLine {
    private final Channel channel;
    private final Function<String, Optional<Path>> siblings;

    /** The thread has this weakly. */
    private final MethodHandle step;

    private long spent;
    private boolean busy;
    private long since;

    /** Begins to answer, until the channel closes. */
    SiblingLine(Channel channel, Function<String, Optional<Path>> siblings) {
        this.channel = channel;
        this.siblings = siblings;
        this.step = insertArguments(
                Handles.find(MethodHandles.lookup(), "answer", boolean.class, SiblingLine.class), 0, this);
        Detached.serve("nativeimport-siblings", channel.awaitingKnock(), step);
    }

    /** Returns the child's end. */
    static Function<String, Optional<Path>> asking(Channel channel) {
        return name -> {
            Wire.Input answer;
            try {
                synchronized (channel) {
                    channel.knock();
                    channel.send(new Wire.Output().value(name).finish());
                    answer = new Wire.Input(channel.receive());
                }
            } catch (IOException _) {
                // The parent is ending.
                return Optional.empty();
            }
            Optional<Path> library =
                    Optional.ofNullable((String) answer.value()).map(Path::of);
            if (answer.value() instanceof String problem) {
                throw new BindingException(problem);
            }
            return library;
        };
    }

    @SuppressWarnings("UnusedMethod") // It is found by name.
    private static boolean answer(SiblingLine line) throws IOException {
        String name = String.valueOf(new Wire.Input(line.channel.receive()).value());
        Wire.Output answer = new Wire.Output();
        line.time(true);
        try {
            answer.value(line.siblings.apply(name).map(Path::toString).orElse(null))
                    .value(null);
        } catch (RuntimeException e) {
            answer.value(null).value(e instanceof NativeImportException ? e.getMessage() : e.toString());
        } finally {
            line.time(false);
        }
        line.channel.send(answer.finish());
        return true;
    }

    private synchronized void time(boolean begins) {
        spent = nanosSpent();
        busy = begins;
        since = System.nanoTime();
    }

    /** Returns how long the child has waited for answers so far. That is not held against its timeout. */
    synchronized long nanosSpent() {
        return spent + (busy ? System.nanoTime() - since : 0);
    }

    void close() {
        channel.close();
    }
}
