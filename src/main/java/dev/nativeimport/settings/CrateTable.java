package dev.nativeimport.settings;

import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Checks one entry of the setting {@code crates}. Cargo would only warn of a key that it does not know. */
final class CrateTable {
    private static final List<String> KEYS = List.of(
            "version", "features", "default-features", "package", "path", "git", "branch", "tag", "rev", "registry");

    private CrateTable() {}

    /** Returns the entry as a table, so that layers merge key by key, with its path made absolute. */
    static Map<String, Object> checked(String name, Object given, String origin, Path base) {
        String where = origin + ": the crate " + TomlText.of(name);
        if (!name.matches("[\\p{L}_][\\p{L}\\p{N}_-]*")) {
            throw new ConfigException(where + " has no valid name. Write crates = { regex = \"1\" }.");
        }
        if (given instanceof String version) {
            return Map.of("version", version);
        }
        if (!(given instanceof Map<?, ?> table)) {
            throw new ConfigException(where + " needs a version in quotes, or a table such as { path = \"../" + name
                    + "\" }; found " + TomlText.of(given) + ".");
        }
        Map<String, Object> checked = new TreeMap<>();
        for (Map.Entry<?, ?> entry : table.entrySet()) {
            String key = String.valueOf(entry.getKey()).replace('_', '-');
            Object value = entry.getValue();
            if (!KEYS.contains(key)) {
                throw new ConfigException(where + " cannot have \"" + entry.getKey() + "\". It can have "
                        + String.join(", ", KEYS) + "." + Spelling.hint(key, KEYS));
            }
            String expected = expected(key, value);
            if (!expected.isEmpty()) {
                throw new ConfigException(where + " needs " + expected + " for " + key + "; found "
                        + (value == null ? "null" : TomlText.of(value)) + ".");
            }
            checked.put(
                    key,
                    key.equals("path") ? Folders.resolve(base, value.toString()).toString() : value);
        }
        return checked;
    }

    /** Returns what a key's value should have been, or nothing if it is that. */
    private static String expected(String key, Object value) {
        return switch (key) {
            case "default-features" -> value instanceof Boolean ? "" : "true or false";
            case "features" ->
                value instanceof Collection<?> names && names.stream().allMatch(String.class::isInstance)
                        ? ""
                        : "a list of strings";
            default ->
                (value instanceof String || value instanceof Path)
                                && value.toString().indexOf(0) < 0
                        ? ""
                        : "a string";
        };
    }
}
