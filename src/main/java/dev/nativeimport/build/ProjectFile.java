package dev.nativeimport.build;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Request;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Platform;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.TomlLayer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code nativeimport.toml}, and the settings in it that are needed before any module is found. */
final class ProjectFile {
    static final String NAME = "nativeimport.toml";

    private ProjectFile() {}

    /** Returns the nearest one at or above a root that has the root's owner, or null. */
    static @Nullable Path find(Path root, @Nullable Inputs inputs) {
        for (Path folder = root; folder != null; folder = Cache.isEntry(folder) ? null : folder.getParent()) {
            Path file = folder.resolve(NAME);
            if (inputs == null ? file.toFile().exists() : inputs.exists(file)) {
                if (Host.CURRENT.sameOwner(file, root)) {
                    return file;
                }
                if (inputs != null) {
                    Messages.warn("ignoring " + file + ": it has another owner than " + root
                            + ", and its hooks would run as you.");
                }
            }
        }
        return null;
    }

    /** Returns the file's settings for finding modules. A warm start gets them with no TOML parser. */
    static Config finding(Path file, Config ambient) {
        String text = text(file);
        Config cacheDir = Config.EMPTY;
        if (text.contains("cache_dir")) {
            cacheDir = plainCacheDir(file, text);
            if (cacheDir == null) {
                return parse(file, new Inputs());
            }
        }
        if (!text.contains("exclude") && !text.contains("aliases") && !text.contains("compile_java")) {
            return cacheDir;
        }
        Cache cache = Project.cache(cacheDir.then(ambient));
        Request request = new Request(
                "project", "settings", file + "\njava " + Runtime.version().feature() + " " + Platform.arch(), file);
        Entry entry = cache.find(request);
        try {
            return Config.decode((entry != null ? entry : store(cache, request, file)).bytes(Built.SETTINGS));
        } catch (IOException _) {
            return parse(file, new Inputs());
        }
    }

    private static String text(Path file) {
        try {
            return TextFile.decode(Limits.read(file, Limits.SETTINGS_FILE));
        } catch (IOException e) {
            throw new ConfigException("cannot read " + Folders.describe(e), e);
        }
    }

    private static Entry store(Cache cache, Request request, Path file) {
        return cache.build(
                request,
                false,
                draft -> Files.write(
                        draft.output().resolve(Built.SETTINGS),
                        parse(file, draft.inputs()).encode()));
    }

    /** Reads the one line {@code cache_dir = "..."} above any table, or returns null if the text is less plain. */
    private static @Nullable Config plainCacheDir(Path file, String text) {
        String opening = "cache_dir = \"";
        int start = ("\n" + text).indexOf("\n" + opening);
        int end = text.indexOf("\"\n", start + opening.length());
        if (start < 0
                || end < 0
                || text.indexOf("cache_dir") != text.lastIndexOf("cache_dir")
                || text.lastIndexOf('[', start) >= 0
                || text.contains("\"\"\"")
                || text.contains("'''")) {
            return null;
        }
        String value = text.substring(start + opening.length(), end);
        return value.contains("\\") || value.contains("\"") || value.contains("\n")
                ? null
                : new Config(List.of(Assignment.of(Key.CACHE_DIR, value, file.toString(), Folders.parent(file))));
    }

    private static Config parse(Path file, Inputs inputs) {
        return TomlLayer.ofFile(file, Objects.toString(inputs.textIfPresent(file), ""), true)
                .resolve(new Layers.Situation(null, inputs, null))
                .only(Key.Reach.FINDING);
    }
}
