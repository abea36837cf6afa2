package dev.nativeimport.builder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.settings.Config;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A library that was built here, in its cache entry.
 *
 * @param config the settings that concern running it
 */
public record Build(ModuleSource module, Api api, Config config, Cache cache, Entry entry) {
    static final String SIGNATURES = "signatures";
    static final String SETTINGS = "settings";
    static final String ALL_SETTINGS = "all-settings";
    public static final String JAVA_SOURCE = "generated.java";
    static final String LIBRARY_NOTE = "library";
    static final String JAVA_DIGEST_NOTE = "java digest";
    static final String SOURCE_DIGEST_NOTE = "source digest";
    static final String FILES_NOTE = "files";
    static final String PLATFORM_NOTE = "platform";
    static final String COMMENT_NOTE = "comment ";

    public String name() {
        return module.name();
    }

    public Path library() {
        return library(entry);
    }

    static Path library(Entry entry) {
        return entry.file(entry.note(LIBRARY_NOTE));
    }

    /** Returns false if the files have been cleaned from the cache since they were found. */
    boolean isPresent() {
        return library().toFile().exists();
    }

    /** Returns the source of the generated class. */
    public String javaSource() {
        GeneratedClass.requirePossible(name());
        try {
            return new String(entry.bytes(JAVA_SOURCE), UTF_8);
        } catch (IOException _) {
            // Cleaned away just now. This is the same class without its comments.
            return GeneratedClass.source(name(), module.file().getFileName().toString(), api, Map.of());
        }
    }

    /** Returns a text that changes whenever {@link #javaSource} does. */
    public String javaDigest() {
        return entry.note(JAVA_DIGEST_NOTE);
    }

    /** Returns the SHA-256 of the module's source file. */
    public String sourceDigest() {
        return entry.note(SOURCE_DIGEST_NOTE);
    }

    /** Returns the sources, headers and settings files that are the module's own. */
    public List<Path> ownFiles() {
        return ownFiles(entry);
    }

    public static List<Path> ownFiles(Entry entry) {
        return entry.note(FILES_NOTE).lines().map(Path::of).toList();
    }

    /** Returns the exact versions of the module's crates, or null if it has none. */
    public @Nullable String pins() {
        try {
            return entry.outputs().containsKey(Job.PINS) ? new String(entry.bytes(Job.PINS), UTF_8) : null;
        } catch (IOException e) {
            throw cache.unusable(e);
        }
    }

    /** Returns the names that the module may import. Only a build for a bundle knows them. */
    public List<String> imports() {
        return entry.note(Job.IMPORTS_NOTE).lines().toList();
    }

    /** Returns the files under its root that its language would run for those names. */
    public List<Path> scripts() {
        return entry.note(Job.SCRIPTS_NOTE).lines().map(Path::of).toList();
    }

    /** Returns where the library runs, as a bundle names that. */
    public String platform() {
        return entry.note(PLATFORM_NOTE);
    }

    /** Returns the comment above each function, by name. Only a build for a bundle keeps them. */
    public Map<String, String> comments() {
        return entry.notesUnder(COMMENT_NOTE);
    }
}
