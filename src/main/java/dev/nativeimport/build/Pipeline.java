package dev.nativeimport.build;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Lease;
import dev.nativeimport.cache.Request;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.cache.TemporaryFolder;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.events.Events;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.host.Platform;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.stored.ApiReader;
import dev.nativeimport.target.Target;
import dev.nativeimport.toolchain.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The way from one module's source to its cache entry. */
public final class Pipeline implements UnaryOperator<String> {
    private static final String JAR_INCLUDE = "the class path folder ";
    private static final String[] MAKE_VARIABLES = {"CC", "CXX", "CFLAGS", "CXXFLAGS", "CPPFLAGS", "LDFLAGS"};

    final Project project;
    final ModuleSource module;
    final Config ambient;
    final List<String> declared;
    final boolean shipping;
    final Cache cache;
    final Request request;

    /** Whether the module's files came from a bundle, which holds what its hooks made. */
    final boolean bundled;

    Pipeline(
            Project project,
            ModuleSource module,
            Config ambient,
            List<String> declared,
            boolean shipping,
            boolean bundled) {
        this.project = project;
        this.module = module;
        this.ambient = ambient;
        this.declared = declared;
        this.shipping = shipping;
        this.bundled = bundled;
        this.cache = project.cacheOf(module.root());
        StringBuilder key =
                new StringBuilder().append(module.file()).append("\nroot ").append(module.root());
        key.append("\njava ")
                .append(Runtime.version().feature())
                .append(" on ")
                .append(Platform.arch())
                .append('\n');
        key.append(ambient.only(Key.Reach.BUILDING).lines()).append(shipping ? "for a bundle\n" : "");
        key.append(declared.isEmpty() ? "" : "declared " + declared + "\n");
        for (String name : MAKE_VARIABLES) {
            String value = System.getenv(name);
            key.append(value == null || value.isEmpty() ? "" : name + "=" + value + "\n");
        }
        this.request = new Request(module.name(), "library", key.toString(), module.file(), this);
    }

    /** Returns the present value of a fact that only we can judge. */
    @Override
    public String apply(String subject) {
        return subject.startsWith(JAR_INCLUDE)
                ? project.classPathFolders(subject.substring(JAR_INCLUDE.length()))
                        .toString()
                : Folders.workingDirectory().toString();
    }

    List<Path> jarIncludes(Config config, Inputs inputs) {
        List<Path> folders = new ArrayList<>();
        for (String name : config.list(Key.CLASSPATH_INCLUDES)) {
            inputs.observe(Fact.Kind.OTHER, JAR_INCLUDE + name);
            List<Path> found = project.classPathFolders(name);
            if (found.isEmpty()) {
                throw new ConfigException(config.origin(Key.CLASSPATH_INCLUDES, name)
                        + ": no jar or folder on the class path has the folder " + name
                        + ". Add the dependency that ships it, or correct the name.");
            }
            folders.addAll(found);
        }
        return folders;
    }

    public ModuleSource module() {
        return module;
    }

    /** Returns the build that is fresh, or null. Runs no process. */
    public @Nullable Built fresh() {
        Entry entry = cache.find(request);
        try {
            return entry == null ? null : read(entry);
        } catch (IOException _) {
            // Cleaned away just now.
            return null;
        }
    }

    private Built read(Entry entry) throws IOException {
        Config running = Config.decode(entry.bytes(Built.SETTINGS)).then(ambient);
        return new Built(
                module.name(), ApiReader.read(entry.bytes(Built.SIGNATURES)), running, cache, entry, module, null);
    }

    /** Returns the settings from the files as they are, without the rules that need a compiler to judge. */
    public Config preview() {
        return new Layers(module, new Inputs()).resolve(null).then(ambient);
    }

    /** Returns a fresh build, made now if there is none. */
    public Built obtain() {
        Built fresh = fresh();
        return complete(fresh, settingsOf(fresh));
    }

    /** Returns the settings of a fresh build if there is one, and else those of the build to come. */
    Config settingsOf(@Nullable Built fresh) {
        if (fresh == null) {
            Rehearsal.start(this);
        }
        return fresh != null ? fresh.config() : preview();
    }

    Built complete(@Nullable Built fresh, Config config) {
        boolean force = config.flag(Key.FORCE) && project.firstTime(request.key());
        if (fresh == null || force) {
            return build(config, force);
        }
        Events.cacheHit(module.name(), fresh.library());
        if (!wantedInPlace(fresh)) {
            return fresh;
        }
        try (Lease _ = Cache.lease(fresh.entry())) {
            if (fresh.isPresent()) {
                copyInPlace(fresh);
                return fresh;
            }
        }
        return build(config, false);
    }

    private Built build(Config config, boolean force) {
        Built built;
        try (Lease _ = cache.lease(request)) {
            built = read(new Build(this, config, force).run());
            if (wantedInPlace(built)) {
                copyInPlace(built);
            }
        } catch (IOException e) {
            throw cache.unusable(e);
        }
        Sweeper.trimSoon(cache, config.cacheSize(), built.entry());
        return built;
    }

    private boolean wantedInPlace(Built built) {
        return built.config().flag(Key.INPLACE) && !shipping;
    }

    Path inPlace() {
        return module.file().resolveSibling(Target.ofHost().sharedLibrary(JavaNames.simpleName(module.name())));
    }

    private void copyInPlace(Built built) {
        try {
            Folders.write(inPlace(), Limits.read(built.library(), Limits.BINARY_FILE));
        } catch (IOException e) {
            throw new ConfigException(
                    "inplace is set, but " + inPlace() + " cannot be written (" + Folders.describe(e)
                            + "). Make its folder writable, or unset inplace.",
                    e);
        }
    }

    /** Says why there is no fresh build. */
    public List<String> reasons() {
        return cache.reasons(request);
    }

    /** Returns the commands of the last build, fresh or not, one on each line. */
    public String commands() {
        Entry latest = latest() != null ? latest() : cache.latestUnderAnyKey(request);
        return latest == null ? "" : latest.note(Job.COMMANDS_NOTE);
    }

    /** Returns a fresh build in which the native methods of the module's class can find functions of headers. */
    public Built obtain(List<String> declared) {
        return Import.withDeclared(this, obtain(), declared);
    }

    /** Returns the last build, fresh or not, or null. */
    public @Nullable Entry latest() {
        return cache.latest(request);
    }

    /** Returns whether the cache has a build of this source, under any settings. */
    public boolean wasBuilt() {
        return cache.latestUnderAnyKey(request) != null;
    }

    /** Returns every setting that counted for a build, with its origin. */
    public Config settings(Built built) {
        try {
            return Config.decode(built.entry().bytes(Build.ALL_SETTINGS)).then(ambient);
        } catch (IOException e) {
            throw cache.unusable(e);
        }
    }

    /** Removes what we made for this module, runs its {@code after_clean} hooks, and returns the bytes freed. */
    public long clean(Set<List<String>> hooksRun) {
        try {
            Entry latest = cache.latestUnderAnyKey(request);
            String ours = latest == null
                    ? null
                    : latest.outputs().get(Target.ofHost().sharedLibrary(JavaNames.simpleName(module.name())));
            if (Files.isRegularFile(inPlace()) && Digests.checksum(inPlace()).equals(ours)) {
                Files.delete(inPlace());
            }
            long freed = Sweeper.clean(cache, module.name());
            Config config = preview();
            // A project's hook applies to all its modules, and runs once.
            Config hooks = new Config(config.all().stream()
                    .filter(set -> set.key() != Key.AFTER_CLEAN || hooksRun.add(List.of(set.origin(), set.shown())))
                    .toList());
            if (hooks.has(Key.AFTER_CLEAN)) {
                try (TemporaryFolder scratch = TemporaryFolder.in(cache)) {
                    Hooks.run(Key.AFTER_CLEAN, hooks, Map.of(Hooks.MODULE, module.name()), scratch.path(), _ -> {});
                }
            }
            return freed;
        } catch (IOException e) {
            throw cache.unusable(e);
        }
    }
}
