package dev.nativeimport.command;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.host.Platform;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Splits and joins words with the quoting of a POSIX shell, and with none of its expansions. */
public final class Words {
    private Words() {}

    /** Splits at white space outside quotes. {@code where} names the text in an error. */
    public static List<String> split(String text, String where) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean started = false;
        char quote = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (quote == 0 && Character.isWhitespace(c)) {
                if (started) {
                    words.add(word.toString());
                }
                word.setLength(0);
                started = false;
                continue;
            }
            started = true;
            if (c == '\\' && i + 1 < text.length() && escapes(text.charAt(i + 1), quote)) {
                word.append(text.charAt(++i));
            } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
                quote = quote == 0 ? c : 0;
            } else {
                word.append(c);
            }
        }
        if (quote != 0) {
            throw new ConfigException(where + ": the quote " + quote + " is never closed in: " + text);
        }
        if (started) {
            words.add(word.toString());
        }
        return words;
    }

    /** Returns whether a backslash makes the next character plain. On Windows most are parts of paths. */
    private static boolean escapes(char next, char quote) {
        if (Platform.isWindows()) {
            return quote == 0 ? " \"'".indexOf(next) >= 0 : quote == '"' && next == '"';
        }
        return quote == 0 || (quote == '"' && "\"\\$`".indexOf(next) >= 0);
    }

    public static String join(List<String> words) {
        StringJoiner line = new StringJoiner(" ");
        for (String word : words) {
            boolean plain = !word.isEmpty();
            for (int i = 0; i < word.length(); i++) {
                char c = word.charAt(i);
                plain &= Character.isLetterOrDigit(c) || "-_./=,:+@%".indexOf(c) >= 0;
            }
            line.add(plain ? word : "'" + word.replace("'", "'\\''") + "'");
        }
        return line.toString();
    }
}
