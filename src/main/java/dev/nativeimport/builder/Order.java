package dev.nativeimport.builder;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Request;
import dev.nativeimport.host.Platform;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.inputs.Judge;
import dev.nativeimport.project.Layers;
import dev.nativeimport.project.Project;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.startup.StartupTrick;
import dev.nativeimport.stored.ApiReader;
import dev.nativeimport.targets.Destination;
import dev.nativeimport.toolchain.Job;
import dev.nativeimport.toolchain.Purpose;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is to be built, its key in the cache, and what the cache has of it. Nothing here builds or runs a process. */
public final class Order implements Judge {
    @StartupTrick("a program's module is resolved for its class, and again at its first call")
    private static volatile @Nullable Signatures lastRead;

    /** An entry's folder is named after its content. */
    private record Signatures(Path entry, WeakReference<Api> api) {}

    final Project project;
    final ModuleSource module;
    final Config ambient;
    final Purpose purpose;

    /** Is null for whatever the compiler builds for. */
    final @Nullable Destination destination;

    /** The names of native methods that are not among the module's own functions. */
    final List<String> declared;

    final Cache cache;
    final Request request;

    /** For a library to run here. */
    public Order(Project project, ModuleSource module) {
        this(project, module, project.ambient(), Purpose.LOCAL, null, List.of());
    }

    public static Order forABundle(Project project, ModuleSource module, @Nullable Destination destination) {
        return new Order(project, module, project.ambient(), Purpose.FOR_A_BUNDLE, destination, List.of());
    }

    /** {@code given} are the settings that the bundle's builder had from outside any file. */
    public static Order fromABundle(Project project, ModuleSource module, Config given) {
        return new Order(project, module, given.then(project.ambient()), Purpose.FROM_A_BUNDLE, null, List.of());
    }

    static Order forAnEditor(Project project, ModuleSource module) {
        return new Order(project, module, project.ambient(), Purpose.FOR_AN_EDITOR, null, List.of());
    }

    Order declaring(List<String> methods) {
        return new Order(project, module, ambient, purpose, destination, methods);
    }

    private Order(
            Project project,
            ModuleSource module,
            Config ambient,
            Purpose purpose,
            @Nullable Destination destination,
            List<String> declared) {
        this.destination = destination;
        this.project = project;
        this.module = module;
        this.ambient = ambient;
        this.purpose = purpose;
        this.declared = declared;
        this.cache = project.cacheOf(module.root());
        this.request = new Request(module.name(), "library", key(), module.file(), this);
    }

    /** All that decides the result and is known without reading a file. The rest are the entry's facts. */
    private String key() {
        StringBuilder key = new StringBuilder(module.file() + "\nroot " + module.root())
                .append("\njava " + Runtime.version().feature() + " on " + Platform.os() + " " + Platform.arch() + "\n")
                .append(ambient.only(Key.Reach.BUILDING).lines())
                .append(purpose == Purpose.FOR_A_BUNDLE ? "for a bundle\n" : "")
                .append(destination == null ? "" : "for " + destination.platform() + "\n")
                .append(declared.isEmpty() ? "" : "declared " + declared + "\n");
        for (String name : Config.MAKE_VARIABLES) {
            String value = System.getenv(name);
            key.append(value == null || value.isEmpty() ? "" : name + "=" + value + "\n");
        }
        return key.toString();
    }

    @Override
    public boolean holds(Fact fact) {
        return project.stillHas(fact);
    }

    public ModuleSource module() {
        return module;
    }

    /** Returns the build whose inputs are all as they were, or null. */
    public @Nullable Build fresh() {
        Entry entry = cache.find(request);
        try {
            return entry == null ? null : read(entry);
        } catch (IOException _) {
            // Cleaned away just now.
            return null;
        }
    }

    Build read(Entry entry) throws IOException {
        Config running = Config.decode(entry.bytes(Build.SETTINGS)).then(ambient);
        return new Build(module, api(entry), running, cache, entry);
    }

    private static Api api(Entry entry) throws IOException {
        if (lastRead instanceof Signatures last
                && last.entry.equals(entry.folder())
                && last.api.get() instanceof Api same) {
            return same;
        }
        Api api = ApiReader.read(entry.bytes(Build.SIGNATURES));
        lastRead = new Signatures(entry.folder(), new WeakReference<>(api));
        return api;
    }

    /** Says why there is no fresh build. */
    public List<String> reasons() {
        return cache.reasons(request);
    }

    /** Returns the last build's entry, fresh or not, or null. */
    public @Nullable Entry latest() {
        return cache.latest(request);
    }

    /** Returns whether the cache has a build of this source, under any settings. */
    public boolean wasBuilt() {
        return cache.latestUnderAnyKey(request) != null;
    }

    /** Returns the commands of the last build, fresh or not, one on each line. */
    public String commands() {
        Entry latest = latest() != null ? latest() : cache.latestUnderAnyKey(request);
        return latest == null ? "" : latest.note(Job.COMMANDS_NOTE);
    }

    /** Returns the settings from the files as they are, without the rules that need a compiler to judge. */
    public Config preview() {
        return new Layers(module, new Inputs()).beforeCompiler(destination).then(ambient);
    }

    /** Returns every setting that counted for a build, with its origin. */
    public Config settings(Build build) {
        try {
            return Config.decode(build.entry().bytes(Build.ALL_SETTINGS)).then(ambient);
        } catch (IOException e) {
            throw cache.unusable(e);
        }
    }

    /** Returns where the setting {@code inplace} puts a copy of an entry's library. */
    Path inPlace(Entry entry) {
        return module.file().resolveSibling(Build.library(entry).getFileName());
    }
}
