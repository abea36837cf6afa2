package dev.nativeimport.live;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Lease;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.resolve.Import;
import dev.nativeimport.resolve.Resolver;
import dev.nativeimport.settings.Mode;
import dev.nativeimport.startup.StartupTrick;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Resolves a module and loads its library, and finds another way if that does not load. */
final class Loading {
    private final Import wanted;
    private final List<String> declared;
    private final AtomicReference<@Nullable Class<?>> javaClass;
    private final @Nullable Artifact current;
    private boolean leased;

    private Loading(
            Import wanted,
            List<String> declared,
            AtomicReference<@Nullable Class<?>> javaClass,
            @Nullable Artifact current) {
        this.javaClass = javaClass;
        this.wanted = wanted;
        this.declared = declared;
        this.current = current;
    }

    /** Returns the version that the sources give now, or null if that is the {@code current} one. */
    static @Nullable Version next(
            Import wanted,
            List<String> declared,
            AtomicReference<@Nullable Class<?>> javaClass,
            @Nullable Artifact current) {
        return new Loading(wanted, declared, javaClass, current)
                .load(current instanceof Artifact.BuiltHere ? Resolver.Occasion.AGAIN : Resolver.Occasion.FIRST);
    }

    private @Nullable Version load(Resolver.Occasion occasion) {
        Artifact artifact = resolve(occasion);
        if (current != null && artifact.sameAs(current)) {
            return null;
        }
        try {
            return version(artifact);
        } catch (BindingException e) {
            if (!artifact.isPresent()) {
                return loadUnderLease(artifact, occasion, e);
            }
            if (!(artifact instanceof Artifact.Prebuilt) || artifact.config().mode() != Mode.AUTO) {
                throw e;
            }
            Messages.warn("building " + wanted.name() + " from its sources: " + e.getMessage());
            leased = false;
            return load(Resolver.Occasion.AGAIN);
        }
    }

    private Version version(Artifact artifact) {
        try {
            return new Version(artifact, wanted, javaClass);
        } catch (IllegalCallerException | LinkageError e) {
            if (Loading.class.getModule().isNativeAccessEnabled()) {
                throw e;
            }
            throw denied(e);
        }
    }

    private Artifact resolve(Resolver.Occasion occasion) {
        try {
            return Resolver.resolve(wanted, declared, occasion);
        } catch (ConfigException e) {
            // On Windows even a look at the cache takes native access.
            throw e.getCause() instanceof IOException fault && fault.getCause() instanceof IllegalCallerException
                    ? denied(e)
                    : e;
        }
    }

    private ConfigException denied(Throwable e) {
        Module ours = Loading.class.getModule();
        return new ConfigException(
                "this JVM denies native access, so " + wanted.name()
                        + " cannot load. Start it with --enable-native-access="
                        + (ours.isNamed() ? ours.getName() : "ALL-UNNAMED") + ".",
                e);
    }

    @StartupTrick("a warm start takes no lease, so a cleaner can come between finding a library and loading it")
    private @Nullable Version loadUnderLease(Artifact lost, Resolver.Occasion occasion, BindingException cause) {
        if (leased) {
            throw new BindingException(
                    "the library of " + wanted.name() + " vanishes each time that it is built: " + lost.library()
                            + ". Stop the after_build hook or other program that removes it.",
                    cause);
        }
        leased = true;
        try (Lease _ = Cache.lease(lost.entry())) {
            return load(occasion);
        }
    }
}
