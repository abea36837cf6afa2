package dev.nativeimport.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * Writes the binary form that {@link Decoder} reads: variable-length numbers, counted strings, a closing CRC-32. Bundles
 * hold it, so it never changes.
 */
public final class Encoder {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    /** Starts a file whose first string names its format and version. */
    public Encoder(String format) {
        string(format);
    }

    /** Starts a part of a file, for {@link Decoder#part}. */
    public Encoder() {}

    /** Returns what has been written to a part. */
    public byte[] bytes() {
        return out.toByteArray();
    }

    public Encoder number(long value) {
        long rest = value;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            out.write((int) (rest | 0x80));
        }
        out.write((int) rest);
        return this;
    }

    public Encoder flag(boolean value) {
        return number(value ? 1 : 0);
    }

    public Encoder bytes(byte[] value) {
        number(value.length);
        out.writeBytes(value);
        return this;
    }

    public Encoder string(String value) {
        return bytes(value.getBytes(UTF_8));
    }

    public Encoder strings(Collection<String> values) {
        number(values.size());
        for (String value : values) {
            string(value);
        }
        return this;
    }

    public Encoder table(Map<String, String> table) {
        number(table.size());
        for (Map.Entry<String, String> entry : table.entrySet()) {
            string(entry.getKey()).string(entry.getValue());
        }
        return this;
    }

    public byte[] finish() {
        CRC32 crc = new CRC32();
        crc.update(out.toByteArray());
        out.writeBytes(ByteBuffer.allocate(4).putInt((int) crc.getValue()).array());
        return out.toByteArray();
    }
}
