package dev.nativeimport;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.builder.Build;
import dev.nativeimport.bundle.Bundle;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.live.LiveModule;
import dev.nativeimport.live.Versions;
import dev.nativeimport.measure.Measurements;
import dev.nativeimport.resolve.Artifact;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A module in this JVM. Two of these are equal if they stand for the same loaded code and globals. */
public final class NativeModule {
    private final LiveModule module;
    private final @Nullable Class<?> type;

    NativeModule(LiveModule module, @Nullable Class<?> type) {
        this.module = module;
        this.type = type;
    }

    /**
     * Calls a function, reads a constant or a global, or with one argument sets a global. The result is boxed, and
     * null for {@code void}. A struct comes back as the generated record if there is one, else as a map of its members.
     */
    public @Nullable Object call(String name, @Nullable Object @Nullable ... arguments) {
        return module.byName().call(name, arguments == null ? new Object[1] : arguments);
    }

    /** Returns an object whose methods call the functions of the same names, as those of a declared class do. */
    public <T> T as(Class<T> interfaceType) {
        return module.byName().as(interfaceType);
    }

    /**
     * Rebuilds the module if anything that it depends on has changed, and swaps it in with fresh globals. Calls in
     * progress finish on the old version.
     *
     * @return whether there is a new version
     * @throws dev.nativeimport.error.BuildException if the build fails; the last good version goes on
     */
    public boolean reload() {
        return module.versions().reload();
    }

    /** Runs a listener after each reload, on the thread that made it. */
    public void onReload(Runnable listener) {
        module.versions().onReload(requireNonNull(listener));
    }

    /** Gives a listener the error of each reload that fails. */
    public void onFailure(Consumer<? super NativeImportException> listener) {
        module.versions().onFailure(requireNonNull(listener));
    }

    /** Returns the path of the library that is loaded. */
    public Path library() {
        return module.versions().artifact().library();
    }

    /** Returns the profile so far. It is empty unless the module has the setting {@code profile}. */
    public Profile profile() {
        return new Profile(Measurements.profile(module.wanted()));
    }

    /** Returns where the code that runs came from. */
    public Origin origin() {
        boolean hasFallback = type != null
                && Stream.of(type.getDeclaredMethods()).anyMatch(method -> method.isAnnotationPresent(Fallback.class));
        Versions versions = module.versions();
        Optional<Artifact> loaded =
                hasFallback || versions.isSettled() ? versions.artifactUnlessJava() : Optional.of(versions.artifact());
        return switch (loaded.orElse(null)) {
            case null -> new Origin(Origin.Kind.JAVA, "", "");
            case Artifact.Source(Build build) -> new Origin(Origin.Kind.SOURCE, "", build.sourceDigest());
            case Artifact.BundledSource(Build build, Bundle bundle, String _) ->
                new Origin(Origin.Kind.BUNDLED_SOURCE, bundle.version(), build.sourceDigest());
            case Artifact.Prebuilt prebuilt ->
                new Origin(
                        Origin.Kind.PREBUILT,
                        prebuilt.bundle().version(),
                        prebuilt.bundle().sourceDigest());
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NativeModule that && that.module == module;
    }

    @Override
    public int hashCode() {
        return module.hashCode();
    }

    @Override
    public String toString() {
        return "NativeModule[" + module.wanted().name() + "]";
    }
}
