package dev.nativeimport.project;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Request;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Platform;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Assignments;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.Situation;
import dev.nativeimport.settings.TomlLayer;
import dev.nativeimport.startup.StartupTrick;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The settings of a project's file that are needed before any module is found. One of them says where the cache is. */
@StartupTrick("parsing the file each time would load the TOML library")
final class FindingSettings {
    private static final String FILE = "settings";

    private final Config ambient;

    /** By a file's path and text. Every search for a class asks, and most find no module. */
    private final Map<String, Config> known = new ConcurrentHashMap<>();

    FindingSettings(Config ambient) {
        this.ambient = ambient;
    }

    static Cache cacheUnder(Config config) {
        return new Cache(config.has(Key.CACHE_DIR) ? Path.of(config.text(Key.CACHE_DIR)) : Host.CURRENT.cacheHome());
    }

    Config of(Path file) {
        String text = TextFile.read(file, Limits.SETTINGS_FILE);
        if (!text.contains(Key.CACHE_DIR.toString()) && !choosesModules(text)) {
            return Config.EMPTY;
        }
        String key = file + "\n" + text;
        Config settings = known.get(key);
        if (settings == null) {
            settings = keptOrParsed(file, text);
            // Such a rule may change its mind while the text stays.
            if (!text.contains("exists")) {
                known.put(key, settings);
            }
        }
        return settings;
    }

    private Config keptOrParsed(Path file, String text) {
        String key =
                file + "\njava " + Runtime.version().feature() + " " + Platform.arch() + "\n" + Host.CURRENT.home();
        Request request = new Request("project", FILE, key, file);
        Config guessed = Config.EMPTY;
        try {
            guessed = guess(file, text);
            Entry entry = cacheUnder(guessed.then(ambient)).find(request);
            if (entry != null) {
                return Config.decode(entry.bytes(FILE));
            }
        } catch (IOException | ConfigException _) {
            // The guess was no usable cache, or the entry was cleaned away just now.
        }
        try {
            return parseAndKeep(file, request);
        } catch (ConfigException e) {
            // A mistake need not stop plain Java, or a fallback. The build of any module reports it.
            if (!choosesModules(text) && guessed.has(Key.CACHE_DIR)) {
                return guessed;
            }
            throw e;
        }
    }

    private static boolean choosesModules(String text) {
        for (Key key : List.of(Key.EXCLUDE, Key.ALIASES, Key.COMPILE_JAVA, Key.COMPILE_PYTHON)) {
            if (text.contains(key.toString())) {
                return true;
            }
        }
        return false;
    }

    /** Takes what is in quotes on a line that begins with {@code cache_dir} for the cache. A wrong guess is a miss. */
    private static Config guess(Path file, String text) {
        for (String line : text.split("\n", -1)) {
            String value = line.substring(line.indexOf('=') + 1).strip();
            int end = value.startsWith("\"") || value.startsWith("'") ? value.indexOf(value.charAt(0), 1) : -1;
            if (line.strip().startsWith(Key.CACHE_DIR.toString()) && end > 1 && value.lastIndexOf('\\', end) < 0) {
                return new Config(
                        List.of(Assignments.of(Key.CACHE_DIR, value.substring(1, end), "", Folders.parent(file))));
            }
        }
        return Config.EMPTY;
    }

    private Config parseAndKeep(Path file, Request request) {
        Config settings = parse(file, new Inputs());
        try {
            cacheUnder(settings.then(ambient))
                    .obtain(
                            request,
                            false,
                            draft -> Files.write(
                                    draft.output().resolve(FILE),
                                    parse(file, draft.inputs()).encode()));
        } catch (ConfigException _) {
            // Whatever needs the cache says what is wrong with it.
        }
        return settings;
    }

    private static Config parse(Path file, Inputs inputs) {
        return TomlLayer.ofProject(file, Objects.toString(inputs.textIfPresent(file), ""))
                .resolve(Situation.beforeModules(inputs))
                .only(Key.Reach.FINDING);
    }
}
