package dev.nativeimport.objectfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** A position in a part of a file. Every read is checked, and little-endian. */
public final class Cursor {
    private static final int LONGEST_STRING = 1 << 20;

    private final String name;
    private final byte[] bytes;
    private final int start;
    private final int end;
    private int position;

    public Cursor(String name, byte[] bytes) {
        this(name, bytes, 0, bytes.length);
    }

    private Cursor(String name, byte[] bytes, int start, int end) {
        this.name = name;
        this.bytes = bytes;
        this.start = start;
        this.end = end;
        this.position = start;
    }

    /** Returns a new cursor at an offset from the start of this part. */
    public Cursor at(long offset) {
        return new Cursor(name, bytes, start, end).skip(offset);
    }

    public Cursor part(String partName, long offset, long length) {
        Cursor from = at(offset);
        return new Cursor(partName, bytes, from.position, from.skip(length).position);
    }

    public int offset() {
        return position - start;
    }

    public int length() {
        return end - start;
    }

    public boolean hasMore() {
        return position < end;
    }

    public Cursor skip(long count) {
        if (count < 0 || count > end - position) {
            throw error("it ends too soon");
        }
        position += (int) count;
        return this;
    }

    public long unsigned(int size) {
        skip(size);
        long value = 0;
        for (int i = 1; i <= size; i++) {
            value = value << 8 | (bytes[position - i] & 0xff);
        }
        return value;
    }

    public int u8() {
        return (int) unsigned(1);
    }

    public long uleb() {
        return leb(false);
    }

    public long sleb() {
        return leb(true);
    }

    private long leb(boolean signed) {
        long value = 0;
        for (int shift = 0; shift < 140; shift += 7) {
            int b = u8();
            value |= shift < 64 ? (b & 0x7fL) << shift : 0;
            if (b < 0x80) {
                return signed && b >= 0x40 && shift < 57 ? value | -1L << (shift + 7) : value;
            }
        }
        throw error("a number is too long");
    }

    public byte[] bytes(long count) {
        skip(count);
        return Arrays.copyOfRange(bytes, position - (int) count, position);
    }

    public String string() {
        int from = position;
        skipString();
        return new String(bytes, from, position - from - 1, UTF_8);
    }

    /** Returns a name that is padded with zeros to a length, and has none if it is that long. */
    String padded(int length) {
        String text = new String(bytes(length), UTF_8);
        return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
    }

    public void skipString() {
        int from = position;
        while (u8() != 0) {
            if (position - from > LONGEST_STRING) {
                throw error("a name is too long");
            }
        }
    }

    public FormatException error(String problem) {
        return new FormatException(name + " at 0x" + Integer.toHexString(offset()) + ": " + problem);
    }
}
