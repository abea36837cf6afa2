package dev.nativeimport.resolve;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.builder.Build;
import dev.nativeimport.builder.LinkedFiles;
import dev.nativeimport.bundle.Bundle;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.settings.Config;
import dev.nativeimport.source.Language;
import java.nio.file.Path;
import java.util.Map;

/** A library that is ready to load, and the way in which it came. */
public sealed interface Artifact {
    String name();

    Api api();

    /** Returns the settings that concern running it. */
    Config config();

    Cache cache();

    Entry entry();

    Path library();

    /** Returns the file that was linked for each name that the library needs, as far as that is known. */
    Map<String, Path> linked();

    /** Returns the source of the generated class. */
    String javaSource();

    /** Returns a text that changes whenever {@link #javaSource} does. */
    String javaDigest();

    /** Returns the folder in which a language with imports of its own looks for them, or nothing. */
    String searchRoot();

    /** Returns whether its language has imports of its own. */
    boolean hasImports();

    /** Returns false if the files have been cleaned from the cache since they were found. */
    default boolean isPresent() {
        return library().toFile().exists();
    }

    /** Returns whether loading the other would change nothing. */
    default boolean sameAs(Artifact other) {
        return entry().folder().equals(other.entry().folder())
                && config().lines().equals(other.config().lines());
    }

    /** Built here, from a source on a root. */
    record Source(Build build) implements BuiltHere {}

    /**
     * Built here, from the sources in a bundle. {@code imports} is where the files lie that it carries for them, or
     * nothing.
     */
    record BundledSource(Build build, Bundle bundle, String imports) implements BuiltHere {
        @Override
        public String searchRoot() {
            return imports.isEmpty() ? BuiltHere.super.searchRoot() : imports;
        }
    }

    /** Taken from a bundle. */
    record Prebuilt(Bundle bundle, Api api, Config config, Cache cache, Entry entry, Path library, String searchRoot)
            implements Artifact {
        @Override
        public String name() {
            return bundle.name();
        }

        @Override
        public String javaSource() {
            GeneratedClass.requirePossible(name());
            return GeneratedClass.source(name(), bundle.fileName(), api, Map.of());
        }

        @Override
        public String javaDigest() {
            return entry.folder().getFileName().toString();
        }

        @Override
        public boolean hasImports() {
            return Language.hasImports(bundle.fileName());
        }

        @Override
        public Map<String, Path> linked() {
            return Map.of();
        }
    }

    sealed interface BuiltHere extends Artifact {
        Build build();

        @Override
        default String name() {
            return build().name();
        }

        @Override
        default Api api() {
            return build().api();
        }

        @Override
        default Config config() {
            return build().config();
        }

        @Override
        default Cache cache() {
            return build().cache();
        }

        @Override
        default Entry entry() {
            return build().entry();
        }

        @Override
        default Path library() {
            return build().library();
        }

        @Override
        default Map<String, Path> linked() {
            return LinkedFiles.of(entry());
        }

        @Override
        default String javaSource() {
            return build().javaSource();
        }

        @Override
        default String javaDigest() {
            return build().javaDigest();
        }

        @Override
        default boolean hasImports() {
            return Language.hasImports(build().module().fileName());
        }

        @Override
        default String searchRoot() {
            return build().module().root().toString();
        }
    }
}
