package dev.nativeimport.isolation;

import dev.nativeimport.lifetime.Detached;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** Messages over a socket, each led by its length. One thread uses a channel at a time. */
final class Channel implements Closeable {
    private final SocketChannel socket;

    // A short message takes one read and one write.
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 16);

    Channel(SocketChannel socket) {
        this.socket = socket;
    }

    void send(ByteBuffer message) throws IOException {
        buffer.clear().putInt(message.remaining());
        do {
            int count = Math.min(buffer.remaining(), message.remaining());
            buffer.put(message.slice(message.position(), count)).flip();
            message.position(message.position() + count);
            while (buffer.hasRemaining()) {
                socket.write(buffer);
            }
            buffer.clear();
        } while (message.hasRemaining());
    }

    byte[] receive() throws IOException {
        buffer.clear();
        while (buffer.position() < 4) {
            fill();
        }
        byte[] message = new byte[buffer.flip().getInt()];
        for (int done = 0; ; buffer.flip()) {
            int count = buffer.remaining();
            buffer.get(message, done, count).clear();
            done += count;
            if (done == message.length) {
                return message;
            }
            fill();
        }
    }

    private void fill() throws IOException {
        if (socket.read(buffer) < 0) {
            throw new EOFException();
        }
    }

    /** Sends the one byte that {@link #awaitingKnock} waits for. */
    void knock() throws IOException {
        socket.write(ByteBuffer.allocate(1));
    }

    void awaitKnock() throws IOException {
        if (socket.read(ByteBuffer.allocate(1)) < 0) {
            throw new EOFException();
        }
    }

    /** Returns a handle of type {@code () void} that knocks, and refers to no class of ours. */
    MethodHandle knocking() {
        return withOneByte("write");
    }

    /** Returns a handle of type {@code () void} that waits for a knock or the end, and refers to no class of ours. */
    MethodHandle awaitingKnock() {
        return withOneByte("read");
    }

    private MethodHandle withOneByte(String method) {
        return MethodHandles.dropReturn(MethodHandles.collectArguments(
                Detached.method(SocketChannel.class, method, ByteBuffer.class).bindTo(socket),
                0,
                MethodHandles.insertArguments(Detached.method(ByteBuffer.class, "allocate", int.class), 0, 1)));
    }

    /** Returns a handle of type {@code () void} that closes this, and refers to no class of ours. */
    MethodHandle closing() {
        return Detached.method(Closeable.class, "close").bindTo(socket);
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException _) {
            // Closed is closed.
        }
    }
}
