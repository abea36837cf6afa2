package dev.nativeimport.settings;

import dev.nativeimport.console.Messages;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.files.Folders;
import dev.nativeimport.startup.StartupTrick;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Layers of settings, and the value that each key has when they are combined. Immutable. */
public final class Config {
    public static final Config EMPTY = new Config(List.of());

    /** The environment variables that are settings for building, as they are for make. */
    public static final List<String> MAKE_VARIABLES = List.of("CC", "CXX", "CPPFLAGS", "CFLAGS", "CXXFLAGS", "LDFLAGS");

    /** The name of the file whose settings serve many modules. */
    public static final String PROJECT_FILE = "nativeimport.toml";

    private static final long DEFAULT_CACHE_SIZE = 2L << 30;
    private static final String FORMAT = "nativeimport settings 1";

    private final List<Assignment> weakestFirst;
    private final List<Mistake> mistakes;

    public Config(List<Assignment> weakestFirst) {
        this(weakestFirst, List.of());
    }

    private Config(List<Assignment> weakestFirst, List<Mistake> mistakes) {
        this.weakestFirst = List.copyOf(weakestFirst);
        this.mistakes = List.copyOf(mistakes);
    }

    /**
     * Returns the layers that come from this process: its environment, then its system properties. Their mistakes wait
     * for {@link #requireSound}.
     */
    public static Config ofProcess() {
        ProcessSettings process = ProcessSettings.read();
        return new Config(process.found, process.mistakes);
    }

    /** Throws if the process's settings have a mistake. Commands and builds from source ask this. */
    public void requireSound() {
        if (!mistakes.isEmpty()) {
            throw new ConfigException(mistakes.getFirst().message());
        }
    }

    /** Like {@link #requireSound}, for the settings that matter even to a prebuilt library. */
    public void requireSoundForPrebuilt() {
        for (Mistake mistake : mistakes) {
            if (mistake.toPrebuilt() == Mistake.ToPrebuilt.ERROR) {
                throw new ConfigException(mistake.message());
            }
        }
    }

    /** Tells of each unknown name that is close to that of a setting which matters to a prebuilt library. */
    public void warnOfNearMisses() {
        for (Mistake mistake : mistakes) {
            if (mistake.toPrebuilt() == Mistake.ToPrebuilt.WARNING) {
                Messages.warn(mistake.message());
            }
        }
    }

    /** Returns the layer of {@code --set KEY=VALUE} options. */
    public static Config ofOptions(List<String> options) {
        List<Assignment> found = new ArrayList<>();
        for (String option : options) {
            int equals = option.indexOf('=');
            if (equals < 0) {
                throw new ConfigException("--set " + option + ": expected KEY=VALUE, such as optimize=debug.");
            }
            found.add(Assignments.parse(option.substring(0, equals).strip(), option.substring(equals + 1), "--set"));
        }
        return new Config(found);
    }

    public Config then(Config stronger) {
        List<Assignment> all = new ArrayList<>(weakestFirst);
        all.addAll(stronger.weakestFirst);
        List<Mistake> allMistakes = new ArrayList<>(mistakes);
        allMistakes.addAll(stronger.mistakes);
        return new Config(all, allMistakes);
    }

    /** Returns these settings under one more of our own making. */
    public Config with(Key key, Object value, String origin) {
        return then(new Config(List.of(Assignments.of(key, value, origin, Folders.workingDirectory()))));
    }

    public Config only(Key.Reach reach) {
        List<Assignment> kept = new ArrayList<>();
        for (Assignment assignment : weakestFirst) {
            if (assignment.key().reach == reach) {
                kept.add(assignment);
            }
        }
        return new Config(kept);
    }

    public List<Assignment> all() {
        return weakestFirst;
    }

    /** Returns the assignments that count for a key, in the order in which their values are used. */
    public List<Assignment> effective(Key key) {
        List<Assignment> found = new ArrayList<>();
        for (Assignment assignment : weakestFirst) {
            if (assignment.key() == key) {
                if (!key.shape.isList() && !key.shape.isTable()) {
                    found.clear();
                }
                found.add(key.strongerFirst() ? 0 : found.size(), assignment);
            }
        }
        return found;
    }

    public boolean has(Key key) {
        return !effective(key).isEmpty();
    }

    public List<String> list(Key key) {
        List<String> words = new ArrayList<>();
        for (Assignment assignment : effective(key)) {
            words.addAll(assignment.words());
        }
        return words;
    }

    /** Returns a single value, or its default, or nothing. */
    public String text(Key key) {
        List<String> words = list(key);
        if (!words.isEmpty()) {
            return words.getFirst();
        }
        return key.choices.isEmpty() || key.shape.isList() ? "" : key.choices.getFirst();
    }

    public boolean flag(Key key) {
        return text(key).equals("true");
    }

    public Mode mode() {
        return choice(Key.MODE, Mode.values());
    }

    public Optimization optimization() {
        return choice(Key.OPTIMIZE, Optimization.values());
    }

    private <T> T choice(Key key, T[] values) {
        return values[key.choices.indexOf(text(key))];
    }

    public long cacheSize() {
        return has(Key.CACHE_SIZE) ? Long.parseLong(text(Key.CACHE_SIZE)) : DEFAULT_CACHE_SIZE;
    }

    public Map<String, Object> table(Key key) {
        Map<String, Object> merged = new TreeMap<>();
        for (Assignment assignment : effective(key)) {
            merge(assignment.table(), merged);
        }
        return merged;
    }

    private static void merge(Map<?, ?> stronger, Map<String, Object> into) {
        for (Map.Entry<?, ?> entry : stronger.entrySet()) {
            String name = String.valueOf(entry.getKey());
            Object value = entry.getValue();
            if (value instanceof Map<?, ?> inner && into.get(name) instanceof Map<?, ?> weaker) {
                Map<String, Object> both = new TreeMap<>();
                merge(weaker, both);
                merge(inner, both);
                value = both;
            }
            into.put(name, value);
        }
    }

    /** Returns where a key got a value that contains {@code word}, for a message. */
    public String origin(Key key, String word) {
        for (Assignment assignment : effective(key)) {
            if (assignment.words().contains(word) || assignment.table().containsKey(word)) {
                return assignment.origin();
            }
        }
        return key.toString();
    }

    /** Returns one line for each assignment, for a cache key. */
    public String lines() {
        StringBuilder lines = new StringBuilder();
        for (Assignment assignment : weakestFirst) {
            lines.append(assignment.key()).append(" = ").append(assignment.shown());
            lines.append(assignment.key().shape == Shape.HOOK ? " in " + assignment.base() : "")
                    .append('\n');
        }
        return lines.toString();
    }

    /** Returns a binary form, in which values in tables become strings. */
    @StartupTrick("reading TOML would load its parser")
    public byte[] encode() {
        Encoder out = new Encoder(FORMAT).number(weakestFirst.size());
        for (Assignment assignment : weakestFirst) {
            Map<String, String> table = new TreeMap<>();
            assignment
                    .table()
                    .forEach((name, value) -> table.put(
                            name, assignment.key().shape == Shape.CRATES ? TomlText.of(value) : value.toString()));
            out.string(assignment.key().toString()).strings(assignment.words()).table(table);
            out.string(assignment.origin()).string(assignment.base().toString());
        }
        return out.finish();
    }

    public static Config decode(byte[] bytes) throws IOException {
        Decoder in = new Decoder(bytes, FORMAT);
        List<Assignment> found = new ArrayList<>();
        for (int n = in.count(); n > 0; n--) {
            found.add(new Assignment(
                    Key.named(in.string(), FORMAT),
                    in.strings(),
                    new TreeMap<>(in.table()),
                    in.string(),
                    Path.of(in.string())));
        }
        return new Config(found);
    }
}
