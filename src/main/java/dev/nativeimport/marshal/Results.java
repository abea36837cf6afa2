package dev.nativeimport.marshal;

import dev.nativeimport.stored.Shims.Dynamic;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads the dynamic values that a shim gives. Each object among them is a reference that Java now owns. */
final class Results {
    private Results() {}

    /** {@code declared} is the class that the caller expects. */
    static @Nullable Object read(byte[] bytes, Home home, Mirror mirror, Class<?> declared) {
        Class<?> expected = bytes[0] == Dynamic.OBJECT ? declared : Object.class;
        return new Wire.Input(
                        bytes,
                        (tag, in) -> tag == Dynamic.BUFFER ? Buffers.read(in) : object(in, home, mirror, expected))
                .value();
    }

    private static Object object(ByteBuffer in, Home home, Mirror mirror, Class<?> expected) {
        long address = in.getLong();
        int kind = in.getInt();
        return mirror.make(
                mirror.classOf(home.model, kind, expected),
                new Tenure(home, mirror, address, kind, new Home.Claim(kind, address, false), null));
    }
}
