package dev.nativeimport.isolation;

import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;

/**
 * Where a child takes connections, from those alone who can enter its folder. That has a socket; or else a file with a
 * port of the loopback address, and a secret that a caller must send first.
 */
final class Door implements Closeable {
    static final String FILE = "socket";

    private static final int SECRET_BYTES = 32;
    private static final int MILLIS_FOR_THE_SECRET = 10_000;

    private final ServerSocketChannel server;
    private final byte[] secret;

    private Door(ServerSocketChannel server, byte[] secret) {
        this.server = server;
        this.secret = secret;
    }

    static Path privateFolder() throws IOException {
        if (Host.CURRENT.hasSocketFiles()) {
            // There only its owner can enter a temporary folder.
            return Files.createTempDirectory(Host.CURRENT.socketHome(), "nativeimport-")
                    .toAbsolutePath();
        }
        Path folder = Host.CURRENT
                .socketHome()
                .resolve("nativeimport-" + HexFormat.of().formatHex(Host.CURRENT.secret(12)))
                .toAbsolutePath();
        Host.CURRENT.createPrivateFolder(folder);
        return folder;
    }

    static Door open(Path folder) throws IOException {
        if (Host.CURRENT.hasSocketFiles()) {
            return new Door(
                    ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                            .bind(UnixDomainSocketAddress.of(folder.resolve(FILE))),
                    new byte[0]);
        }
        ServerSocketChannel server =
                ServerSocketChannel.open(StandardProtocolFamily.INET).bind(loopback(0));
        byte[] secret = Host.CURRENT.secret(SECRET_BYTES);
        Folders.replace(
                folder.resolve(FILE),
                ByteBuffer.allocate(4 + SECRET_BYTES)
                        .putInt(server.socket().getLocalPort())
                        .put(secret)
                        .array());
        return new Door(server, secret);
    }

    private static InetSocketAddress loopback(int port) throws IOException {
        return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
    }

    /** Throws {@link SocketException} or {@link NoSuchFileException} while the child is not ready. */
    static Channel connect(Path folder) throws IOException {
        if (Host.CURRENT.hasSocketFiles()) {
            return new Channel(SocketChannel.open(UnixDomainSocketAddress.of(folder.resolve(FILE))));
        }
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(FILE)));
        SocketChannel socket = SocketChannel.open(loopback(file.getInt()));
        socket.socket().setTcpNoDelay(true);
        socket.write(file);
        return new Channel(socket);
    }

    Channel accept() throws IOException {
        while (true) {
            SocketChannel socket = server.accept();
            if (secret.length == 0 || knowsTheSecret(socket)) {
                return new Channel(socket);
            }
            socket.close();
        }
    }

    private boolean knowsTheSecret(SocketChannel caller) {
        try {
            caller.socket().setTcpNoDelay(true);
            caller.socket().setSoTimeout(MILLIS_FOR_THE_SECRET);
            return MessageDigest.isEqual(
                    secret, caller.socket().getInputStream().readNBytes(SECRET_BYTES));
        } catch (IOException _) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
