package dev.nativeimport.project;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.console.Messages;
import dev.nativeimport.host.Host;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Config;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds {@code nativeimport.toml}: the nearest one at or above a root that has the root's owner. */
public final class ProjectFile {
    public static final String NAME = Config.PROJECT_FILE;

    private ProjectFile() {}

    static @Nullable Path find(Path root) {
        for (Path file : places(root)) {
            if (file.toFile().exists() && Host.CURRENT.sameOwner(file, root)) {
                return file;
            }
        }
        return null;
    }

    /** For a build, which depends on each place that was looked at, and says what it passes over. */
    static @Nullable Path find(Path root, Inputs inputs) {
        for (Path file : places(root)) {
            if (inputs.exists(file)) {
                if (Host.CURRENT.sameOwner(file, root)) {
                    return file;
                }
                Messages.warn("ignoring " + file + ": it has another owner than " + root
                        + ", and its hooks would run as you.");
            }
        }
        return null;
    }

    private static List<Path> places(Path root) {
        List<Path> places = new ArrayList<>();
        for (Path folder = root; folder != null; folder = Cache.isEntry(folder) ? null : folder.getParent()) {
            places.add(folder.resolve(NAME));
        }
        return places;
    }
}
