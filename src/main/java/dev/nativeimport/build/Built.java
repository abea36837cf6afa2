package dev.nativeimport.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.Api;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.codegen.TypeNames;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.settings.Config;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.target.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A library that is ready to load.
 *
 * @param config the settings that concern running it
 * @param module the source that it was built from here, or null if it came prebuilt
 * @param bundle the bundle that it or its source came from, or null
 */
public record Built(
        String name,
        Api api,
        Config config,
        Cache cache,
        Entry entry,
        @Nullable ModuleSource module,
        @Nullable Bundle bundle) {
    static final String SIGNATURES = "signatures";
    static final String SETTINGS = "settings";
    static final String JAVA_SOURCE = "generated.java";
    static final String JAVA_DIGEST_NOTE = "java digest";
    static final String SOURCE_DIGEST_NOTE = "source digest";
    static final String FILES_NOTE = "files";
    static final String TARGET_NOTE = "target";

    public Path library() {
        return entry.file(Target.ofHost().sharedLibrary(JavaNames.simpleName(name)));
    }

    /** Returns the source of the generated class. */
    public String javaSource() {
        String simpleName = JavaNames.simpleName(name);
        if (TypeNames.FORBIDDEN.contains(simpleName)) {
            throw new ConfigException(name + " cannot have a class, since Java allows no type to be called "
                    + simpleName + ". Rename its source, or give it another name under the setting aliases.");
        }
        if (module == null) {
            return GeneratedClass.source(name, requireNonNull(bundle).fileName(), api, Map.of());
        }
        try {
            return new String(entry.bytes(JAVA_SOURCE), UTF_8);
        } catch (IOException _) {
            // Cleaned away just now. This is the same class without its comments.
            return GeneratedClass.source(name, module.file().getFileName().toString(), api, Map.of());
        }
    }

    /** Returns false if the files have been cleaned from the cache since they were found. */
    public boolean isPresent() {
        return library().toFile().exists();
    }

    /** Returns a text that changes whenever {@link #javaSource} does. */
    public String javaDigest() {
        return module == null ? entry.folder().getFileName().toString() : entry.note(JAVA_DIGEST_NOTE);
    }

    /** Returns the SHA-256 of the module's source file. */
    public String sourceDigest() {
        return module == null ? requireNonNull(bundle).sourceDigest() : entry.note(SOURCE_DIGEST_NOTE);
    }

    /** Returns the sources, headers and settings files that are the module's own. */
    public List<Path> ownFiles() {
        return entry.note(FILES_NOTE).lines().map(Path::of).toList();
    }

    /** Returns the folder in which a language with imports of its own looks for them, or nothing. */
    public String searchRoot() {
        return module == null ? "" : module.root().toString();
    }

    /** Returns whether loading the other would change nothing. */
    public boolean sameAs(Built other) {
        return entry.folder().equals(other.entry.folder()) && config.lines().equals(other.config.lines());
    }

    Built from(Bundle origin) {
        return new Built(name, api, config, cache, entry, module, origin);
    }
}
