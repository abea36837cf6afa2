package dev.nativeimport.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/** Reads what {@link Encoder} wrote. The checksum is verified first, so the reads that follow need no checks. */
public final class Decoder {
    private final byte[] bytes;
    private final String format;
    private int position;

    /** Starts reading, or throws if the bytes are damaged or of none of these formats. */
    public Decoder(byte[] bytes, String... formats) throws IOException {
        this.bytes = bytes;
        int end = bytes.length - 4;
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, Math.max(end, 0));
        if (end < 1 || ByteBuffer.wrap(bytes).getInt(end) != (int) crc.getValue()) {
            throw new IOException("its checksum is wrong");
        }
        format = string();
        if (!List.of(formats).contains(format)) {
            throw new IOException("its format is \"" + format + "\", not \"" + formats[0] + "\"");
        }
    }

    private Decoder(Decoder whole) {
        this.bytes = whole.bytes();
        this.format = whole.format;
    }

    public String format() {
        return format;
    }

    /** Reads a block of bytes, and returns a reader of what is in it. */
    public Decoder part() {
        return new Decoder(this);
    }

    public long number() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte b = bytes[position++];
            value |= (b & 0x7fL) << shift;
            if (b >= 0) {
                return value;
            }
        }
    }

    public int count() {
        return (int) number();
    }

    public boolean flag() {
        return number() != 0;
    }

    public byte[] bytes() {
        int length = count();
        position += length;
        return Arrays.copyOfRange(bytes, position - length, position);
    }

    public String string() {
        int length = count();
        position += length;
        return new String(bytes, position - length, length, UTF_8);
    }

    public List<String> strings() {
        List<String> values = new ArrayList<>();
        for (int n = count(); n > 0; n--) {
            values.add(string());
        }
        return values;
    }

    public Map<String, String> table() {
        Map<String, String> table = new LinkedHashMap<>();
        for (int n = count(); n > 0; n--) {
            table.put(string(), string());
        }
        return table;
    }
}
