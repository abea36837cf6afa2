package dev.nativeimport.project;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.files.Glob;
import dev.nativeimport.files.Limits;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.Language;
import dev.nativeimport.source.ModuleSource;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which sources are helpers of other modules, and so are not modules themselves. Two files that each list the other,
 * as under a project-wide {@code sources = ["*.c"]}, both stay modules.
 */
final class Claims {
    private static final Pattern DISTUTILS_SOURCES = Pattern.compile("^#\\s*distutils\\s*:\\s*sources\\s*=(.*)");

    private final Config ambient;
    private final Map<Path, List<String>> patterns = new HashMap<>();

    Claims(Config ambient) {
        this.ambient = ambient;
    }

    /** Returns the one of {@code others} that has this source as its helper, or null. */
    @Nullable
    ModuleSource ownerOf(ModuleSource source, Collection<ModuleSource> others) {
        return others.stream()
                .filter(other -> !other.file().equals(source.file()) && lists(other, source) && !lists(source, other))
                .findFirst()
                .orElse(null);
    }

    boolean listsAny(ModuleSource module) {
        return !patterns(module).isEmpty();
    }

    private boolean lists(ModuleSource owner, ModuleSource helper) {
        return patterns(owner).stream().anyMatch(pattern -> Glob.covers(pattern, helper.file()));
    }

    private List<String> patterns(ModuleSource module) {
        return patterns.computeIfAbsent(module.file(), _ -> {
            try {
                return mayList(module)
                        ? Stream.concat(
                                        new Layers(module, new Inputs())
                                                .beforeCompiler().then(ambient).list(Key.SOURCES).stream(),
                                        listedForDistutils(module))
                                .toList()
                        : ambient.list(Key.SOURCES);
            } catch (ConfigException | IOException _) {
                // Whoever imports that module hears of it.
                return List.of();
            }
        });
    }

    /** Cython's own way to name helpers. */
    private static Stream<String> listedForDistutils(ModuleSource module) {
        String text = Language.hasImports(module.fileName()) ? TextFile.read(module.file(), Limits.SOURCE_FILE) : "";
        return text.lines()
                .map(String::strip)
                .takeWhile(line -> line.isEmpty() || line.startsWith("#"))
                .flatMap(line -> DISTUTILS_SOURCES.matcher(line).results())
                .flatMap(match -> Stream.of(match.group(1).split("[\\s,'\"\\[\\]]+", -1)))
                .filter(file -> !file.isEmpty() && !Language.hasImports(file))
                .map(file -> Glob.under(module.folder(), file));
    }

    /** A quick look, which spares most modules a whole reading. */
    private static boolean mayList(ModuleSource module) throws IOException {
        for (Path file : Arrays.asList(module.file(), module.sibling(".build.toml"), ProjectFile.find(module.root()))) {
            if (file != null && Files.isRegularFile(file)) {
                try (InputStream in = new FileInputStream(file.toFile())) {
                    if (TextFile.decode(in.readNBytes(Limits.SETTINGS_FILE)).contains("sources")) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
