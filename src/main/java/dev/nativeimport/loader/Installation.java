package dev.nativeimport.loader;

import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.CodeSources;
import dev.nativeimport.live.LiveModule;
import dev.nativeimport.project.Project;
import dev.nativeimport.resolve.Import;
import dev.nativeimport.settings.Config;
import dev.nativeimport.source.Root;
import dev.nativeimport.startup.StartupTrick;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** What stands behind an importer, or a command: its settings, its project, its class loader and its modules. */
public final class Installation implements ImportLoader.Owner {
    /** The newest is first. */
    private static final List<Installation> OPEN = new CopyOnWriteArrayList<>();

    private final Config given;
    private final Config options;
    private final List<Path> programRoots;
    private final Project project;
    private final ImportLoader loader;
    private final Map<String, LiveModule> modules = new ConcurrentHashMap<>();

    /**
     * Makes one that serves no class of another loader until it is {@linkplain #open opened}.
     *
     * @param given settings from the program, which the environment overrides
     * @param options settings from the command line, which override all
     * @param classPath entries for its own loader, beyond those of {@code parent}
     */
    public Installation(
            Config given, Config options, List<Path> programRoots, List<Path> classPath, ClassLoader parent) {
        this.given = given;
        this.options = options;
        this.programRoots = programRoots;
        List<Path> entries = new ArrayList<>(classPath);
        entries.addAll(CodeSources.classPath(parent));
        project = new Project(given.then(Config.ofProcess()).then(options), programRoots, withoutOurJar(entries));
        loader = new ImportLoader(this, project, classPath, entries, parent);
    }

    /** Returns one that starts from the settings and the roots of the newest that is open, if any is. */
    public static Installation nested(Config given, ClassLoader parent) {
        return newest() instanceof Installation outer
                ? new Installation(outer.given.then(given), outer.options, outer.programRoots, List.of(), parent)
                : new Installation(given, Config.EMPTY, List.of(), List.of(), parent);
    }

    @StartupTrick("our own jar has no modules, and reading its directory takes a while")
    private static List<Path> withoutOurJar(List<Path> entries) {
        Path ours = CodeSources.of(Installation.class);
        List<Path> searched = new ArrayList<>(entries);
        if (ours != null && String.valueOf(ours.getFileName()).startsWith("nativeimport")) {
            searched.remove(ours);
        }
        return searched;
    }

    static List<Installation> allOpen() {
        return OPEN;
    }

    public static @Nullable Installation newest() {
        Iterator<Installation> open = OPEN.iterator();
        return open.hasNext() ? open.next() : null;
    }

    /** Returns the installation whose loader this is, open or not; or null. */
    static @Nullable Installation of(@Nullable ClassLoader loader) {
        return loader instanceof ImportLoader ours && ours.owner instanceof Installation owner ? owner : null;
    }

    /** Returns a loader for a new installation to ask first: the given one, unless that is a closed installation's. */
    public static ClassLoader baseLoader(@Nullable ClassLoader loader) {
        ClassLoader base = loader;
        while (of(base) instanceof Installation owner && !owner.isOpen()) {
            base = owner.loader.getParent();
        }
        return base != null
                ? base
                : Objects.requireNonNullElse(Installation.class.getClassLoader(), ClassLoader.getSystemClassLoader());
    }

    public void open() {
        OPEN.addFirst(this);
    }

    boolean isOpen() {
        return OPEN.contains(this);
    }

    public void close() {
        if (OPEN.remove(this)) {
            for (LiveModule module : modules.values()) {
                if (module.wanted().project() == project) {
                    module.versions().stopWatching();
                }
            }
        }
    }

    public Project project() {
        return project;
    }

    public ImportLoader loader() {
        return loader;
    }

    public Import lookUp(String name) {
        return loader.sources.lookUp(name);
    }

    /** Like {@link #lookUp(String)}, and looks where the module's class came from too. */
    Import lookUp(Class<?> type) {
        List<Root> roots = CodeSources.of(type) instanceof Path entry ? project.rootsWith(entry) : project.roots();
        return Import.named(project, type.getName(), roots, type.getClassLoader());
    }

    /** Returns whether a class of this name should get bodies. If finding out fails, its first call is to say why. */
    boolean serves(String name) {
        try {
            return lookUp(name).exists();
        } catch (NativeImportException _) {
            return true;
        }
    }

    @Override
    public boolean wantsWoven(String name) {
        boolean served = serves(name);
        for (Installation open : OPEN) {
            served = served || open.serves(name);
        }
        return served;
    }

    /** Returns the module of a name if this installation has loaded it, else null. */
    @Nullable
    LiveModule settled(String name) {
        LiveModule module = modules.get(name);
        return module != null && module.versions().isSettled() ? module : null;
    }

    /** Returns the module for an import, not yet built. Its class is sought, for the names that it declares. */
    public LiveModule module(Import wanted) {
        return module(wanted, Optional.empty());
    }

    /** Returns the module for source text, not yet built. It has no class to seek. */
    public LiveModule moduleOfText(String language, String text) {
        return module(Import.ofText(project, language, text), Optional.of(List.of()));
    }

    /** {@code declared} has the names of the class's native methods, if the caller knows them. */
    LiveModule module(Import wanted, Optional<List<String>> declared) {
        LiveModule module = modules.get(wanted.name());
        if (module != null) {
            return module;
        }
        module = shared(wanted);
        if (module == null) {
            module =
                    new LiveModule(wanted, declared.isPresent() ? declared.get() : loader.declaredNames(wanted.name()));
        }
        return Objects.requireNonNullElse(modules.putIfAbsent(wanted.name(), module), module);
    }

    /** Returns a module that another open installation has loaded from the same source under the same settings, or null. */
    private @Nullable LiveModule shared(Import wanted) {
        for (Installation other : OPEN) {
            LiveModule module = other == this ? null : other.settled(wanted.name());
            if (module != null && module.wanted().identity().equals(wanted.identity())) {
                return module;
            }
        }
        return null;
    }
}
