package dev.nativeimport.settings;

import dev.nativeimport.files.Folders;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One layer's checked value for one key. Its paths are absolute.
 *
 * @param words the value, unless it is a table
 * @param origin where it was written, for messages
 * @param base the folder in which a hook runs
 */
public record Assignment(Key key, List<String> words, Map<String, Object> table, String origin, Path base) {
    /** Checks a value from TOML or from Java. */
    public static Assignment of(Key key, @Nullable Object value, String origin, Path base) {
        return new Values(key, origin, base).check(value);
    }

    /** Checks {@code name = text} from the environment, a property or the command line. */
    public static Assignment parse(String name, String text, String origin) {
        int dot = name.indexOf('.');
        Key key = Key.named(dot < 0 ? name : name.substring(0, dot), origin);
        Values values = new Values(key, origin, Folders.workingDirectory());
        return dot < 0 ? values.parse(text) : values.parseEntry(name.substring(dot + 1), text);
    }

    /** Returns a value for which {@link #of} gives this assignment again. */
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
                entries.add(entry.getKey() + " = " + TomlText.of(entry.getValue()));
            }
            return entries.toString();
        }
        boolean number = key.shape == Shape.SIZE || key.shape == Shape.SECONDS;
        return number
                ? words.getFirst()
                : TomlText.of(key.shape == Shape.PROGRAM && words.size() == 1 ? words.getFirst() : value());
    }
}
