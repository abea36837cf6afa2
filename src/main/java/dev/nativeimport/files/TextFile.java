package dev.nativeimport.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Decodes text as editors save it. */
public final class TextFile {
    private TextFile() {}

    /**
     * Returns the text with {@code \n} line ends and no byte-order mark. Bytes that are not UTF-8 become U+FFFD:
     * harmless in a comment, and for {@link #requireDecoded} to refuse elsewhere.
     */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, charset(bytes));
        int start = 0;
        while (start < text.length() && text.charAt(start) == '\uFEFF') {
            start++;
        }
        return text.substring(start).replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Reads and decodes a file of the user's. */
    public static String read(Path file, int limit) {
        try {
            return decode(Limits.read(file, limit));
        } catch (IOException e) {
            throw new ConfigException("cannot read " + Folders.describe(e), e);
        }
    }

    /** Returns UTF-16 or UTF-32 if a byte-order mark or the zero bytes of the first character say so, else UTF-8. */
    public static Charset charset(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        int first = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        if (first == 0xfffe || (bytes[0] != 0 && bytes[1] == 0)) {
            boolean wide = bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0;
            return wide ? StandardCharsets.UTF_32LE : StandardCharsets.UTF_16LE;
        }
        if (first == 0) {
            return StandardCharsets.UTF_32BE;
        }
        return first == 0xfeff || bytes[0] == 0 ? StandardCharsets.UTF_16BE : UTF_8;
    }

    /** Refuses a source that is saved in a way that no compiler reads. */
    public static void requireUtf8(Path source) throws IOException {
        try (InputStream in = new FileInputStream(source.toFile())) {
            Charset charset = charset(in.readNBytes(4));
            if (!charset.equals(UTF_8)) {
                throw new BuildException(
                        source + " is saved as " + charset + ", which compilers cannot read. Save it as UTF-8.");
            }
        } catch (FileNotFoundException e) {
            throw new BuildException("cannot read " + e.getMessage());
        }
    }

    /** Refuses a value that held bytes of an unknown code page, rather than guess what they meant. */
    public static String requireDecoded(String value, String where) {
        if (value.indexOf('\uFFFD') >= 0) {
            throw new ConfigException(where + ": \"" + value + "\" is not valid UTF-8. Save the file as UTF-8.");
        }
        return value;
    }

    /** Returns a text file that we ship beside {@code owner}. */
    public static String resource(Class<?> owner, String name) {
        try (InputStream in = requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
