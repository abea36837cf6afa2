package dev.nativeimport.settings;

import dev.nativeimport.command.Words;
import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.files.TextFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Checks what was given for one key in one place, and brings it into the form of an {@link Assignment}. */
public final class Assignments {
    private final Key key;
    private final Shape shape;
    private final String origin;
    private final Path base;

    private Assignments(Key key, String origin, Path base) {
        this.key = key;
        this.shape = key.shape;
        this.origin = origin;
        this.base = base;
    }

    /** Checks a value from TOML or from Java. */
    public static Assignment of(Key key, @Nullable Object value, String origin, Path base) {
        return new Assignments(key, origin, base).check(value);
    }

    /** Checks {@code name = text} from the environment, a property or the command line. */
    public static Assignment parse(String name, String text, String origin) {
        int dot = name.indexOf('.');
        Key key = Key.named(dot < 0 ? name : name.substring(0, dot), origin);
        Assignments checker = new Assignments(key, origin, Folders.workingDirectory());
        return dot < 0 ? checker.parse(text) : checker.parseEntry(name.substring(dot + 1), text);
    }

    private Assignment parse(String text) {
        String trimmed = text.strip();
        if ((shape.isList() || shape.isTable()) && (trimmed.startsWith("[") || trimmed.startsWith("{"))) {
            return check(TomlValues.parse(trimmed, origin));
        }
        if (shape == Shape.FLAG) {
            String word = trimmed.toLowerCase(Locale.ROOT);
            boolean on = List.of("true", "1", "yes", "on").contains(word);
            return check(on || List.of("false", "0", "no", "off").contains(word) ? (Object) on : text);
        }
        if (shape.isTable() && text.indexOf('=') > 0) {
            return parseEntry(text.substring(0, text.indexOf('=')).strip(), text.substring(text.indexOf('=') + 1));
        }
        if (shape == Shape.ARGUMENTS || shape == Shape.HOOK) {
            return check(Words.split(text, origin));
        }
        if (!shape.isList()) {
            return check(text);
        }
        List<String> items = new ArrayList<>();
        for (String item : shape == Shape.MACROS || shape == Shape.PROTOTYPES
                ? new String[] {text}
                : text.split(shape == Shape.NAMES ? "," : File.pathSeparator, -1)) {
            if (!item.isBlank()) {
                items.addAll(
                        shape == Shape.NAMES && key != Key.PKG_CONFIG
                                ? Words.split(item, origin)
                                : List.of(item.strip()));
            }
        }
        return check(items);
    }

    private Assignment parseEntry(String name, String text) {
        if (!shape.isTable()) {
            throw new ConfigException(origin + ": " + key + " is not a table. Write " + key + "=VALUE.");
        }
        boolean flag = shape == Shape.VALUES && (text.equals("true") || text.equals("false"));
        boolean toml = shape == Shape.VALUES
                ? text.startsWith("[")
                : (shape == Shape.LENGTHS || shape == Shape.CRATES) && text.startsWith("{");
        return check(Map.of(name, flag ? (Object) text.equals("true") : toml ? TomlValues.parse(text, origin) : text));
    }

    private Assignment check(@Nullable Object value) {
        if (shape.isTable()) {
            if (!(value instanceof Map<?, ?> table)) {
                throw wrong(value);
            }
            Map<String, Object> checked = new TreeMap<>();
            addEntries("", table, checked);
            return new Assignment(key, List.of(), checked, origin, base);
        }
        List<String> words = new ArrayList<>();
        if (value instanceof Collection<?> items && (shape.isList() || shape == Shape.PROGRAM)) {
            for (Object item : items) {
                words.add(item(text(item)));
            }
        } else if (shape.isList()) {
            throw wrong(value);
        } else if (shape == Shape.PROGRAM) {
            String text = text(value);
            words.addAll(
                    Folders.hasFolder(text)
                                    && Folders.resolve(base, text).toFile().isFile()
                            ? List.of(text)
                            : Words.split(text, origin));
        } else {
            words.add(single(value));
        }
        if (shape == Shape.PROGRAM && words.isEmpty()) {
            throw wrong(value);
        }
        if (shape == Shape.PROGRAM || shape == Shape.ARGUMENTS) {
            words = Arguments.absolute(words, base, shape == Shape.PROGRAM);
        }
        return new Assignment(key, List.copyOf(words), Map.of(), origin, base);
    }

    // TOML reads `demo.Fast = "x.c"` as a table in a table, where the user meant one name.
    private void addEntries(String prefix, Map<?, ?> table, Map<String, Object> checked) {
        for (Map.Entry<?, ?> entry : table.entrySet()) {
            String name = prefix + text(entry.getKey());
            Object value = entry.getValue();
            if (value == null || name.isEmpty() || (key == Key.ENV && name.contains("="))) {
                throw wrong(table);
            } else if (shape == Shape.VALUES) {
                TextFile.requireDecoded(value.toString(), origin);
                checked.put(name, value);
            } else if (shape == Shape.CRATES) {
                TextFile.requireDecoded(value.toString(), origin);
                checked.put(name, CrateTable.checked(name, value, origin, base));
            } else if (shape == Shape.TABLE) {
                checked.put(name, key == Key.ENV && value instanceof Number ? value.toString() : text(value));
            } else if (value instanceof Map<?, ?> inner) {
                addEntries(name + ".", inner, checked);
            } else if (shape == Shape.LENGTHS) {
                int dot = name.indexOf('.');
                if (dot <= 0 || dot != name.lastIndexOf('.') || name.endsWith(".")) {
                    throw wrong(Map.of(name, value));
                }
                checked.put(name, value instanceof Long || value instanceof Integer ? value.toString() : text(value));
            } else {
                checked.put(name, Folders.resolve(base, text(value)).toString());
            }
        }
    }

    private String single(@Nullable Object value) {
        if (shape == Shape.FLAG) {
            if (!(value instanceof Boolean)) {
                throw wrong(value);
            }
            return value.toString();
        }
        String text = value instanceof Number && shape != Shape.PATH ? value.toString() : text(value);
        if (shape == Shape.SIZE || shape == Shape.SECONDS) {
            return amount(text);
        }
        return item(text);
    }

    private String amount(String text) {
        String number = text.strip().toUpperCase(Locale.ROOT);
        int power = 0;
        if (shape == Shape.SIZE) {
            number = number.substring(0, number.length() - (number.endsWith("IB") ? 2 : number.endsWith("B") ? 1 : 0));
            power = number.isEmpty() ? 0 : "KMGT".indexOf(number.charAt(number.length() - 1)) + 1;
            number = number.substring(0, number.length() - Math.min(power, 1));
        }
        try {
            double amount = Double.parseDouble(number) * Math.pow(1024, power);
            if (amount >= 0) {
                return shape == Shape.SIZE ? Long.toString((long) amount) : Double.toString(amount);
            }
        } catch (NumberFormatException _) {
            // Reported below.
        }
        throw wrong(text);
    }

    private String item(String text) {
        if (!key.choices.isEmpty() && !key.choices.contains(text)) {
            throw new ConfigException(origin + ": " + key + " must be one of " + String.join(", ", key.choices)
                    + ", not \"" + text + "\"." + Spelling.hint(text, key.choices));
        }
        if (text.isBlank() && shape != Shape.HOOK) {
            throw new ConfigException(origin + ": " + key + " has an empty value. Give " + shape.expected + ".");
        }
        if (shape == Shape.PATH || shape == Shape.PATHS) {
            return Folders.resolve(base, text).toString();
        }
        if (shape == Shape.MACROS && !Character.isJavaIdentifierStart(text.charAt(0))) {
            throw wrong(text);
        }
        if ((key == Key.LIBRARIES || key == Key.PKG_CONFIG || key == Key.UNDEF_MACROS) && text.startsWith("-")) {
            throw new ConfigException(origin + ": " + key + " takes names, such as \"z\", not the flag \"" + text
                    + "\". Flags go in compile_args or link_args.");
        }
        if (key == Key.LIBRARIES && Folders.hasFolder(text)) {
            return Folders.resolve(base, text).toString();
        }
        return shape == Shape.GLOBS ? Glob.under(base, text) : text;
    }

    private String text(@Nullable Object value) {
        if (!(value instanceof CharSequence || value instanceof Path || value instanceof File)
                || value.toString().indexOf(0) >= 0) {
            throw wrong(value);
        }
        return TextFile.requireDecoded(value.toString(), origin);
    }

    private ConfigException wrong(@Nullable Object value) {
        return new ConfigException(origin + ": " + key + " must be " + shape.expected + "; found "
                + (value == null ? "null" : TomlText.of(value)) + ".");
    }
}
