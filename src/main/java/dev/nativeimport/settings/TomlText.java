package dev.nativeimport.settings;

import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import java.util.StringJoiner;

/** Writes a value as TOML, on one line. */
public final class TomlText {
    private TomlText() {}

    public static String of(Object value) {
        if (value instanceof Map<?, ?> table) {
            StringJoiner entries = new StringJoiner(", ", "{", "}");
            for (Map.Entry<?, ?> entry : table.entrySet()) {
                entries.add(of(String.valueOf(entry.getKey())) + " = " + of(entry.getValue()));
            }
            return entries.toString();
        }
        if (value instanceof Collection<?> list) {
            StringJoiner items = new StringJoiner(", ", "[", "]");
            for (Object item : list) {
                items.add(of(item));
            }
            return items.toString();
        }
        if (value instanceof Number || value instanceof Boolean) {
            return value.toString();
        }
        StringBuilder text = new StringBuilder("\"");
        for (char c : value.toString().toCharArray()) {
            if (c < ' ' || c == 127) {
                text.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                text.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return text.append('"').toString();
    }
}
