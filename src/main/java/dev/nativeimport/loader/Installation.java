package dev.nativeimport.loader;

import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.CodeSources;
import dev.nativeimport.lifetime.LoaderList;
import dev.nativeimport.lifetime.Loaders;
import dev.nativeimport.live.LiveModule;
import dev.nativeimport.project.Finder;
import dev.nativeimport.project.Project;
import dev.nativeimport.resolve.Import;
import dev.nativeimport.settings.Config;
import dev.nativeimport.source.Root;
import dev.nativeimport.startup.StartupTrick;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What stands behind an importer, or a command: its settings, its project, its class loader and its modules. It belongs
 * to its <i>base</i>, the nearest class loader above its own that is not ours, and holds no class that the base cannot see.
 */
public final class Installation implements ImportLoader.Owner {
    private static final LoaderList<Installation> OPEN = new LoaderList<>();

    private final Config given;
    private final Config options;
    private final List<Path> programRoots;
    private final List<Path> searched;
    private final Project project;
    private final ImportLoader loader;
    private final Map<String, LiveModule> modules = new ConcurrentHashMap<>();

    /** Whether it was made for the classes of a loader that has no importer of its own. */
    private final boolean implied;

    /** The installation whose settings an implied one has, if any was open. */
    private final @Nullable Installation host;

    /**
     * Makes one that serves no class of another loader until it is {@linkplain #open opened}.
     *
     * @param given settings from the program, which the environment overrides
     * @param options settings from the command line, which override all
     * @param classPath entries for its own loader, beyond those of {@code parent}
     */
    public Installation(
            Config given, Config options, List<Path> programRoots, List<Path> classPath, ClassLoader parent) {
        this(given, options, programRoots, classPath, parent, false, null);
    }

    private Installation(
            Config given,
            Config options,
            List<Path> programRoots,
            List<Path> classPath,
            ClassLoader parent,
            boolean implied,
            @Nullable Installation host) {
        this.given = given;
        this.options = options;
        this.programRoots = programRoots;
        this.implied = implied;
        this.host = host;
        List<Path> entries = new ArrayList<>(classPath);
        entries.addAll(CodeSources.classPath(parent));
        List<Path> nearestFirst = new ArrayList<>(classPath);
        nearestFirst.addAll(CodeSources.ownEntries(ImportLoader.foreign(parent)));
        nearestFirst.addAll(entries);
        if (implied) {
            nearestFirst.addAll(
                    host != null
                            ? host.searched
                            : CodeSources.classPath(Thread.currentThread().getContextClassLoader()));
        }
        searched = withoutOurJar(new LinkedHashSet<>(nearestFirst));
        project = new Project(given.then(Config.ofProcess()).then(options), programRoots, searched);
        loader = new ImportLoader(this, project, classPath, entries, parent);
    }

    /** Returns one that starts from the settings and the roots of the newest that reaches {@code parent}, if any does. */
    public static Installation nested(Config given, ClassLoader parent) {
        return newestOver(parent) instanceof Installation outer
                ? new Installation(outer.given.then(given), outer.options, outer.programRoots, List.of(), parent)
                : new Installation(given, Config.EMPTY, List.of(), List.of(), parent);
    }

    /** Returns the one for the classes of a loader that has no importer. It has the settings of the newest that reaches there. */
    static synchronized Installation impliedFor(ClassLoader base) {
        Installation host = newestOver(base);
        for (Installation open : OPEN.elements()) {
            if (open.implied && open.host == host && base.equals(open.base())) {
                return open;
            }
        }
        Installation made = host == null
                ? new Installation(Config.EMPTY, Config.EMPTY, List.of(), List.of(), base, true, null)
                : new Installation(host.given, host.options, host.programRoots, List.of(), base, true, host);
        made.open();
        return made;
    }

    @StartupTrick("our own jar has no modules, and reading its directory takes a while")
    private static List<Path> withoutOurJar(Set<Path> entries) {
        Path ours = CodeSources.of(Installation.class);
        List<Path> searched = new ArrayList<>(entries);
        if (ours != null && String.valueOf(ours.getFileName()).startsWith("nativeimport")) {
            searched.remove(ours);
        }
        return searched;
    }

    /** Returns the newest first. */
    static List<Installation> allOpen() {
        return OPEN.elements();
    }

    /** Returns the newest importer or command whose settings reach a loader, or null. Those of a plugin reach no other plugin. */
    public static @Nullable Installation newestOver(@Nullable ClassLoader loader) {
        for (Installation open : OPEN.elements()) {
            if (!open.implied && (Loaders.outlivesUs(open.base()) || Loaders.isAtOrAbove(open.base(), loader))) {
                return open;
            }
        }
        return null;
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
        OPEN.add(base(), this);
    }

    boolean isOpen() {
        return OPEN.elements().contains(this);
    }

    boolean isImplied() {
        return implied;
    }

    public void close() {
        if (OPEN.remove(base(), this)) {
            for (LiveModule module : modules.values()) {
                if (module.wanted().project() == project) {
                    module.versions().stopWatching();
                }
            }
            for (Installation open : OPEN.elements()) {
                if (open.host == this) {
                    open.close();
                }
            }
        }
    }

    private @Nullable ClassLoader base() {
        return loader.foreignParent();
    }

    /** Returns whether a class's name means that very class here, and not another loader's. */
    boolean sees(Class<?> type) {
        ClassLoader theirs = ImportLoader.foreign(type.getClassLoader());
        if (Objects.equals(theirs, base())) {
            return true;
        }
        try {
            return !Loaders.isAtOrAbove(base(), theirs) && Class.forName(type.getName(), false, base()) == type;
        } catch (ClassNotFoundException | LinkageError _) {
            return false;
        }
    }

    public Project project() {
        return project;
    }

    public ImportLoader loader() {
        return loader;
    }

    /** Returns the names that may be modules on the roots. Reads no source. */
    Set<String> moduleNames() {
        Set<String> names = new Finder(project).names(project.roots());
        for (Root root : project.roots()) {
            names.addAll(root.bundledNames());
        }
        return names;
    }

    public Import lookUp(String name) {
        return orBesideTheProgram(loader.sources.lookUp(name), base());
    }

    /** Like {@link #lookUp(String)}, and looks where the module's class came from too. */
    Import lookUp(Class<?> type) {
        return lookUp(type.getName(), type.getClassLoader(), CodeSources.of(type.getProtectionDomain()));
    }

    /** What a plugin brings for its class hides any module of that name in its host. {@code entry} holds the class. */
    Import lookUp(String name, @Nullable ClassLoader from, @Nullable Path entry) {
        List<Path> entries = entry == null ? List.of() : List.of(entry);
        if (!Loaders.stays(from) && !(from instanceof ImportLoader)) {
            List<Root> own =
                    project.rootsWith(project.rootsWith(project.ownRoots(), CodeSources.ownEntries(from)), entries);
            if (mayExist(Import.named(project, name, own, entry == null ? from : null))) {
                return Import.named(project, name, own, from);
            }
        }
        return orBesideTheProgram(Import.named(project, name, project.rootsWith(project.roots(), entries), from), from);
    }

    /** Under {@code java Main.java}, a module that is nowhere else is sought in that program's source root. */
    private Import orBesideTheProgram(Import usual, @Nullable ClassLoader from) {
        return SourceLaunch.of(from) instanceof SourceLaunch launch && !mayExist(usual)
                ? Import.named(
                        project,
                        usual.name(),
                        project.rootsWith(project.roots(), List.of(launch.root())),
                        usual.loader())
                : usual;
    }

    /** Returns whether a class of this name should get bodies. */
    public boolean serves(String name) {
        return mayExist(lookUp(name));
    }

    /** If finding out fails, the first call is to say why. */
    static boolean mayExist(Import wanted) {
        try {
            return wanted.exists();
        } catch (NativeImportException _) {
            return true;
        }
    }

    @Override
    public boolean wantsWoven(String name) {
        boolean served = serves(name);
        for (Installation open : OPEN.elements()) {
            served = served || (Objects.equals(open.base(), base()) && open.serves(name));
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

    /** Returns a module that another open installation has loaded for the same classes, from the same place, under the same settings; or null. */
    private @Nullable LiveModule shared(Import wanted) {
        for (Installation other : OPEN.elements()) {
            LiveModule module = other == this ? null : other.settled(wanted.name());
            if (module != null
                    && (Objects.equals(other.base(), base())
                            || (module.owner() instanceof Class<?> owner && sees(owner)))
                    && module.wanted().hasPlaceOf(wanted)
                    && module.wanted().hasSettingsOf(wanted)) {
                return module;
            }
        }
        return null;
    }
}
