package dev.nativeimport.settings;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.error.ConfigException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** TOML's values as plain lists and maps. */
final class TomlValues {
    private TomlValues() {}

    static Object parse(String text, String origin) {
        TomlParseResult result = Toml.parse("value = " + text);
        if (result.hasErrors()) {
            throw new ConfigException(origin + ": " + text + " is not valid TOML: "
                    + result.errors().getFirst().getMessage() + ". Strings need quotes, as in [\"a\", \"b\"].");
        }
        return plain(requireNonNull(result.get("value")));
    }

    static Object plain(Object value) {
        if (value instanceof TomlArray array) {
            return array.toList().stream().map(TomlValues::plain).toList();
        }
        if (value instanceof TomlTable table) {
            Map<String, Object> entries = new LinkedHashMap<>();
            table.toMap().forEach((name, inner) -> entries.put(name, plain(inner)));
            return entries;
        }
        return value;
    }
}
