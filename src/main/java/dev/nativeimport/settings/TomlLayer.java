package dev.nativeimport.settings;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** The settings and rules of one file. The only user of the TOML library, which a warm start never loads. */
public final class TomlLayer {
    private final Path file;
    private final boolean project;
    private final List<Assignment> plain = new ArrayList<>();
    private final List<Rule> rules = new ArrayList<>();

    private TomlLayer(Path file, boolean project) {
        this.file = file;
        this.project = project;
    }

    /** Reads the text of {@code nativeimport.toml} if {@code project}, else of a module's own settings file. */
    public static TomlLayer ofFile(Path file, String text, boolean project) {
        TomlLayer layer = new TomlLayer(file, project);
        layer.add(layer.parse(text), 0);
        return layer;
    }

    /** Reads header lines, given by their line numbers. */
    public static TomlLayer ofLines(Path file, SortedMap<Integer, String> lines) {
        TomlLayer layer = new TomlLayer(file, false);
        // Lines that each stand alone may repeat a key. Otherwise they are one document, as a rule needs.
        if (lines.values().stream()
                .noneMatch(line -> line.startsWith("[") || Toml.parse(line).hasErrors())) {
            lines.forEach((number, line) -> layer.add(Toml.parse(line), number - 1));
        } else {
            layer.add(
                    layer.parse(IntStream.rangeClosed(1, lines.lastKey())
                            .mapToObj(n -> lines.getOrDefault(n, ""))
                            .collect(joining("\n"))),
                    0);
        }
        return layer;
    }

    static Object value(String text, String origin) {
        TomlParseResult result = Toml.parse("value = " + text);
        if (result.hasErrors()) {
            throw new ConfigException(origin + ": " + text + " is not valid TOML: "
                    + result.errors().getFirst().getMessage() + ". Strings need quotes, as in [\"a\", \"b\"].");
        }
        return plain(requireNonNull(result.get("value")));
    }

    private TomlTable parse(String text) {
        try {
            TomlParseResult result = Toml.parse(text);
            if (!result.hasErrors()) {
                return result;
            }
            TomlParseError error = result.errors().getFirst();
            String line = text.lines()
                    .skip(error.position().line() - 1L)
                    .findFirst()
                    .orElse("")
                    .strip();
            throw new ConfigException(file + ":" + error.position().line() + ": not valid TOML: " + error.getMessage()
                    + (line.isEmpty() ? "" : "\n    " + line));
        } catch (StackOverflowError _) {
            throw new ConfigException(file + ": its brackets are nested too deeply. Flatten them.");
        }
    }

    private void add(TomlTable table, int firstLine) {
        for (String name : table.keySet()) {
            String where = where(table, name, firstLine);
            Object value = requireNonNull(table.get(List.of(name)));
            if (!name.equals("rule")) {
                plain.add(assignment(name, value, where));
            } else if (value instanceof TomlArray array
                    && array.toList().stream().allMatch(TomlTable.class::isInstance)) {
                array.toList().forEach(rule -> rules.add(rule((TomlTable) rule, where, firstLine)));
            } else {
                throw new ConfigException(where + ": a rule starts with [[rule]], in two pairs of brackets.");
            }
        }
    }

    private Rule rule(TomlTable table, String start, int firstLine) {
        Object when = table.get("when");
        if (!(when instanceof TomlTable conditions)) {
            throw new ConfigException(start + ": a rule needs conditions, such as when = { os = \"linux\" }.");
        }
        List<Assignment> assignments = new ArrayList<>();
        for (String name : table.keySet()) {
            if (!name.equals("when")) {
                assignments.add(
                        assignment(name, requireNonNull(table.get(List.of(name))), where(table, name, firstLine)));
            }
        }
        return new Rule(
                (Map<?, ?>) plain(conditions), assignments, where(table, "when", firstLine), Folders.parent(file));
    }

    private String where(TomlTable table, String name, int firstLine) {
        TomlPosition position = table.inputPositionOf(List.of(name));
        return file + ":" + (firstLine + (position == null ? 1 : position.line()));
    }

    private Assignment assignment(String name, Object value, String where) {
        if (name.equals("when") || name.equals("rules")) {
            throw new ConfigException(where + ": conditions go under a line that reads [[rule]].");
        }
        Key key = Key.named(name, where);
        if (key == Key.PATH) {
            throw new ConfigException(where + ": no file may set path. Use --path, NATIVEIMPORT_PATH or Settings.");
        }
        if (key.reach == Key.Reach.FINDING && !project) {
            throw new ConfigException(
                    where + ": " + key + " concerns the whole project. Move it to nativeimport.toml.");
        }
        return Assignment.of(key, plain(value), where, Folders.parent(file));
    }

    private static Object plain(Object value) {
        if (value instanceof TomlArray array) {
            return array.toList().stream().map(TomlLayer::plain).toList();
        }
        if (value instanceof TomlTable table) {
            Map<String, Object> entries = new LinkedHashMap<>();
            table.toMap().forEach((name, inner) -> entries.put(name, plain(inner)));
            return entries;
        }
        return value;
    }

    /** Returns the file's settings, with those of the rules that hold after them. */
    public Config resolve(Rule.Situation situation) {
        List<Assignment> all = new ArrayList<>(plain);
        rules.stream().filter(rule -> rule.holds(situation)).forEach(rule -> all.addAll(rule.assignments));
        return new Config(all);
    }
}
