package dev.nativeimport.resolve;

import dev.nativeimport.builder.Builder;
import dev.nativeimport.builder.Order;
import dev.nativeimport.bundle.Bundle;
import dev.nativeimport.bundle.Unpacker;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Lease;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.host.Host;
import dev.nativeimport.project.Project;
import dev.nativeimport.settings.Key;
import dev.nativeimport.settings.Mode;
import dev.nativeimport.source.ModuleSource;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a module once, chooses where its library comes from, and builds or unpacks that. */
public final class Resolver {
    /** Whether the module has been resolved before in this JVM. */
    public enum Occasion {
        FIRST,
        /** A reload of what was built here, or a prebuilt library has failed to load. It takes sources only. */
        AGAIN
    }

    private final Import wanted;
    private final Project project;
    private final List<String> declared;
    private final Occasion occasion;

    /** The source that was last chosen. */
    private @Nullable ModuleSource chosen;

    private Resolver(Import wanted, List<String> declared, Occasion occasion) {
        this.wanted = wanted;
        this.project = wanted.project();
        this.declared = declared;
        this.occasion = occasion;
    }

    /** {@code declared} has the names of the native methods of the module's class, if it has any. */
    public static Artifact resolve(Import wanted, List<String> declared) {
        return resolve(wanted, declared, Occasion.FIRST);
    }

    public static Artifact resolve(Import wanted, List<String> declared, Occasion occasion) {
        Resolver resolver = new Resolver(wanted, declared, occasion);
        try {
            return resolver.choose();
        } catch (NativeImportException e) {
            // Source text, and the sources of jars and bundles, lie in the cache. A build leases them only once it
            // begins.
            Path source = resolver.chosen == null ? null : resolver.chosen.file();
            if (source == null
                    || source.toFile().exists()
                    || !source.startsWith(wanted.project().cache().store())) {
                throw e;
            }
            try (Lease _ = wanted.project().cache().lease(source)) {
                return resolver.choose();
            }
        }
    }

    private Artifact choose() {
        project.ambient().requireSoundForPrebuilt();
        ModuleSource source = project.ambient().mode().builds() ? wanted.findSource() : null;
        chosen = source;
        Builder builder = source != null ? new Builder(new Order(project, source)) : null;
        Mode mode = (builder == null ? project.ambient() : builder.config()).mode();
        if (mode == Mode.JAVA) {
            throw new BuildException(
                    wanted.name()
                            + " has mode = \"java\", so only its @Fallback methods can run. Give this method a Java body, or change the mode.");
        }
        Bundle bundle =
                source != null && mode != Mode.PREBUILT && wanted.isEditable(source) ? null : wanted.findBundle();
        if (bundle != null
                && mode != Mode.SOURCE
                && occasion == Occasion.FIRST
                && bundle.platforms().contains(Host.CURRENT.platform())) {
            project.ambient().warnOfNearMisses();
            return prebuilt(bundle);
        }
        if (mode == Mode.PREBUILT) {
            throw new BuildException(wanted.name() + " has mode = \"prebuilt\", and "
                    + (bundle == null
                            ? "no bundle on the class path has it"
                            : "its bundle is for " + bundle.platforms() + ", not " + Host.CURRENT.platform())
                    + ". Run `nativeimport bundle` for this platform, or set mode = \"auto\".");
        }
        project.ambient().requireSound();
        if (source != null && builder != null) {
            // The check reads the settings of all the modules around, so a warm start and a reload are spared it.
            if (occasion == Occasion.FIRST
                    && !builder.isFresh()
                    && wanted.whyNoModule(source) instanceof String reason) {
                throw new ConfigException(reason);
            }
            return new Artifact.Source(builder.obtain(declared));
        }
        if (bundle == null) {
            throw wanted.notFound();
        }
        return bundledSource(bundle);
    }

    private Unpacker unpacker(Bundle bundle, Cache cache) {
        return new Unpacker(bundle, cache, project.ambient().cacheSize());
    }

    /** A prebuilt library needs only some safe place to be loaded from. */
    private Artifact prebuilt(Bundle bundle) {
        try {
            return prebuilt(unpacker(bundle, project.cacheForPrebuilt()));
        } catch (ConfigException e) {
            Cache spare = new Cache(Host.CURRENT.temporaryCacheHome());
            Artifact artifact;
            try {
                artifact = prebuilt(unpacker(bundle, spare));
            } catch (ConfigException _) {
                throw e;
            }
            if (project.ambient().has(Key.CACHE_DIR)) {
                Messages.warn("loading " + wanted.name() + " from " + spare.folder() + ": " + e.getMessage());
            }
            return artifact;
        }
    }

    private Artifact prebuilt(Unpacker unpacker) {
        Unpacker.Binary library = unpacker.library();
        return new Artifact.Prebuilt(
                unpacker.bundle(),
                library.api(),
                library.config().then(project.ambient()),
                unpacker.cache(),
                library.entry(),
                library.file(),
                unpacker.imports());
    }

    private Artifact bundledSource(Bundle bundle) {
        Unpacker unpacker = unpacker(bundle, project.cache());
        Unpacker.Sources sources = unpacker.sources();
        chosen = sources.module();
        return new Artifact.BundledSource(
                new Builder(Order.fromABundle(project, sources.module(), sources.given())).obtain(declared),
                bundle,
                unpacker.imports());
    }
}
