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
import java.util.Objects;

/** The settings of a project's file that are needed before any module is found. One of them says where the cache is. */
@StartupTrick("parsing the file each time would load the TOML library")
final class FindingSettings {
    private static final String FILE = "settings";

    private FindingSettings() {}

    static Cache cacheUnder(Config config) {
        return new Cache(config.has(Key.CACHE_DIR) ? Path.of(config.text(Key.CACHE_DIR)) : Host.CURRENT.cacheHome());
    }

    static Config of(Path file, Config ambient) {
        String text = TextFile.read(file, Limits.SETTINGS_FILE);
        if (!mentionsAny(text)) {
            return Config.EMPTY;
        }
        String key =
                file + "\njava " + Runtime.version().feature() + " " + Platform.arch() + "\n" + Host.CURRENT.home();
        Request request = new Request("project", FILE, key, file);
        try {
            Entry entry = cacheUnder(guess(file, text).then(ambient)).find(request);
            if (entry != null) {
                return Config.decode(entry.bytes(FILE));
            }
        } catch (IOException | ConfigException _) {
            // The guess was no usable cache, or the entry was cleaned away just now.
        }
        return parseAndKeep(file, ambient, request);
    }

    private static boolean mentionsAny(String text) {
        for (Key key : List.of(Key.CACHE_DIR, Key.EXCLUDE, Key.ALIASES, Key.COMPILE_JAVA)) {
            if (text.contains(key.toString())) {
                return true;
            }
        }
        return false;
    }

    /** Takes what is in quotes after the last {@code cache_dir} for the cache. A wrong guess is only a miss. */
    private static Config guess(Path file, String text) {
        String quoted = text.replace('\'', '"');
        int key = quoted.lastIndexOf(Key.CACHE_DIR.toString());
        int start = quoted.indexOf('"', key) + 1;
        int end = quoted.indexOf('"', start);
        return key < 0 || end < 0
                ? Config.EMPTY
                : new Config(
                        List.of(Assignments.of(Key.CACHE_DIR, text.substring(start, end), "", Folders.parent(file))));
    }

    private static Config parseAndKeep(Path file, Config ambient, Request request) {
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
