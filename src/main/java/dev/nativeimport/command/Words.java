package dev.nativeimport.command;

import dev.nativeimport.error.ConfigException;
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
            if (c == '\\'
                    && i + 1 < text.length()
                    && (quote == 0 || (quote == '"' && "\"\\$`".indexOf(text.charAt(i + 1)) >= 0))) {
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
