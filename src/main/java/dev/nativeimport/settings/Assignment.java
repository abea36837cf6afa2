package dev.nativeimport.settings;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * One layer's checked value for one key. Its paths are absolute.
 *
 * @param words the value, unless it is a table
 * @param origin where it was written, for messages
 * @param base the folder in which a hook runs
 */
public record Assignment(Key key, List<String> words, Map<String, Object> table, String origin, Path base) {

    /** Returns a value for which {@code Assignments.of} gives this assignment again. */
    public Object value() {
        if (key.shape.isTable()) {
            return Collections.unmodifiableMap(table);
        }
        if (key.shape == Shape.FLAG) {
            return words.getFirst().equals("true");
        }
        return key.shape.isList() || key.shape == Shape.PROGRAM ? words : words.getFirst();
    }

    /** Returns the value in the style of TOML. */
    public String shown() {
        if (key.shape.isTable()) {
            StringJoiner entries = new StringJoiner(", ", "{ ", " }");
            for (Map.Entry<String, Object> entry : table.entrySet()) {
                // A crate is a table, unless Config.encode has written it out already.
                boolean written = key.shape == Shape.CRATES && entry.getValue() instanceof String;
                entries.add(entry.getKey() + " = " + (written ? entry.getValue() : TomlText.of(entry.getValue())));
            }
            return entries.toString();
        }
        boolean number = key.shape == Shape.SIZE || key.shape == Shape.SECONDS;
        return number
                ? words.getFirst()
                : TomlText.of(key.shape == Shape.PROGRAM && words.size() == 1 ? words.getFirst() : value());
    }
}
