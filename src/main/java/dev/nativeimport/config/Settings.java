package dev.nativeimport.config;

import dev.nativeimport.files.Folders;
import dev.nativeimport.settings.Assignment;
import dev.nativeimport.settings.Assignments;
import dev.nativeimport.settings.Key;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Settings for {@code NativeImport.install}. They are stronger than those in files, and weaker than the environment
 * and system properties. Immutable.
 *
 * {@snippet :
 * Settings.builder().path(root).cacheDir(dir).set("define_macros", List.of("N=4")).build()
 * }
 */
public final class Settings {
    private final List<Map.Entry<String, Object>> entries;

    private Settings(List<Map.Entry<String, Object>> entries) {
        this.entries = List.copyOf(entries);
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Returns each key with its value, in the order in which they were given. Paths are absolute. */
    public List<Map.Entry<String, Object>> entries() {
        return entries;
    }

    @Override
    public String toString() {
        return "Settings" + entries;
    }

    /** Collects settings. A wrong key or value is a {@code ConfigException} at once. */
    public static final class Builder {
        private final List<Map.Entry<String, Object>> entries = new ArrayList<>();
        private final List<String> roots = new ArrayList<>();

        private Builder() {}

        /** Adds source roots, to be searched after those added before. */
        public Builder path(Path... folders) {
            return set("path", Arrays.asList(folders));
        }

        public Builder cacheDir(Path folder) {
            return set("cache_dir", folder);
        }

        /**
         * Sets any key. The value is a boolean, a number, a string, a path, or a list or map of these; a string may
         * also be what {@code --set} takes. Lists add up, and a relative path starts at the working directory.
         */
        public Builder set(String key, Object value) {
            Assignment checked = value instanceof String || value instanceof Path
                    ? Assignments.parse(key, value.toString(), "Settings")
                    : Assignments.of(Key.named(key, "Settings"), value, "Settings", Folders.workingDirectory());
            if (checked.key() == Key.PATH) {
                roots.addAll(checked.words());
            } else {
                entries.add(Map.entry(checked.key().toString(), checked.value()));
            }
            return this;
        }

        public Settings build() {
            List<Map.Entry<String, Object>> all = new ArrayList<>(entries);
            if (!roots.isEmpty()) {
                all.add(Map.entry("path", List.copyOf(roots)));
            }
            return new Settings(all);
        }
    }
}
