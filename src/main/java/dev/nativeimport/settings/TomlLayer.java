package dev.nativeimport.settings;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** The settings and rules of one file. */
public final class TomlLayer {
    private static final Set<Key.Reach> OF_A_MODULE = Set.of(Key.Reach.BUILDING, Key.Reach.RUNNING);

    private final Path file;
    private final Set<Key.Reach> allowed;
    private final List<Assignment> plain = new ArrayList<>();
    private final List<Rule> rules = new ArrayList<>();

    private TomlLayer(Path file, Set<Key.Reach> allowed) {
        this.file = file;
        this.allowed = allowed;
    }

    /** Reads the text of {@code nativeimport.toml}. */
    public static TomlLayer ofProject(Path file, String text) {
        return new TomlLayer(file, Set.of(Key.Reach.values())).read(text);
    }

    /** Reads the text of a module's own settings file. */
    public static TomlLayer ofModule(Path file, String text) {
        return new TomlLayer(file, OF_A_MODULE).read(text);
    }

    private TomlLayer read(String text) {
        add(parse(text), 0);
        return this;
    }

    /** Reads header lines, given by their line numbers. */
    public static TomlLayer ofLines(Path file, SortedMap<Integer, String> lines) {
        TomlLayer layer = new TomlLayer(file, OF_A_MODULE);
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
                (Map<?, ?>) TomlValues.plain(conditions),
                assignments,
                where(table, "when", firstLine),
                Folders.parent(file));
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
        if (!allowed.contains(key.reach)) {
            throw new ConfigException(
                    where + ": " + key + " concerns the whole project. Move it to nativeimport.toml.");
        }
        return Assignments.of(key, TomlValues.plain(value), where, Folders.parent(file));
    }

    /** Returns the file's settings, with those of the rules that hold after them. */
    public Config resolve(Situation situation) {
        List<Assignment> all = new ArrayList<>(plain);
        rules.stream().filter(rule -> rule.holds(situation)).forEach(rule -> all.addAll(rule.assignments));
        return new Config(all);
    }

    public boolean maySet(Key key) {
        return Stream.concat(plain.stream(), rules.stream().flatMap(rule -> rule.assignments.stream()))
                .anyMatch(assignment -> assignment.key() == key);
    }
}
