package dev.nativeimport.loader;

import dev.nativeimport.build.Import;
import dev.nativeimport.build.Project;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.codegen.Weaver;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.CodeSources;
import dev.nativeimport.runtime.LiveModule;
import dev.nativeimport.settings.Config;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One importer: its settings, its roots, its class loader and the modules that it has served. */
public final class Context {
    private final Config given;
    private final Config options;
    private final List<Path> programRoots;
    private final Project project;
    private final ImportLoader loader;
    private final Map<String, LiveModule> modules = new ConcurrentHashMap<>();

    /**
     * Makes an importer, which serves nothing until it is {@linkplain Importers#open opened}.
     *
     * @param outer the importer whose settings this one starts from, or null
     * @param given settings from the program, which the environment overrides
     * @param options settings from the command line, which override all
     * @param classPath entries for this importer's loader, beyond those of {@code parent}
     */
    public Context(
            @Nullable Context outer,
            Config given,
            Config options,
            List<Path> programRoots,
            List<Path> classPath,
            ClassLoader parent) {
        this.given = outer == null ? given : outer.given.then(given);
        this.options = outer == null ? options : outer.options.then(options);
        this.programRoots = outer == null || !programRoots.isEmpty() ? programRoots : outer.programRoots;
        List<Path> entries = new ArrayList<>(classPath);
        entries.addAll(CodeSources.classPath(parent));
        // Our own jar has no modules, and reading its directory would cost a warm start.
        Path ours = CodeSources.of(Context.class);
        List<Path> searched = new ArrayList<>(entries);
        if (ours != null && String.valueOf(ours.getFileName()).startsWith("nativeimport")) {
            searched.remove(ours);
        }
        project = new Project(this.given.then(Config.ofProcess()).then(this.options), this.programRoots, searched);
        loader = new ImportLoader(this, classPath, entries, parent);
    }

    public Project project() {
        return project;
    }

    public ImportLoader loader() {
        return loader;
    }

    /** Returns the import of a name. {@code owner} is its class, if that is loaded. */
    public Import lookUp(String name, @Nullable Class<?> owner) {
        return new Import(
                project,
                name,
                project.rootsWith(owner == null ? null : CodeSources.of(owner)),
                owner == null ? loader : owner.getClassLoader());
    }

    /** Returns whether a class of this name should get bodies. If finding out fails, its first call is to say why. */
    boolean serves(String name) {
        try {
            return lookUp(name, null).exists();
        } catch (NativeImportException _) {
            return true;
        }
    }

    /** Returns the module of a name if this importer has loaded it, else null. */
    @Nullable
    LiveModule settled(String name) {
        LiveModule module = modules.get(name);
        return module != null && module.isSettled() ? module : null;
    }

    /** Returns this importer's module for an import, not yet built. {@code declared} may be null for "find out". */
    public LiveModule module(Import source, @Nullable List<String> declared) {
        LiveModule known = modules.get(source.name());
        if (known != null) {
            return known;
        }
        LiveModule shared = Importers.sharedWith(this, source);
        LiveModule made = shared != null
                ? shared
                : new LiveModule(source, declared != null ? declared : declaredNames(source.name()));
        return Objects.requireNonNullElse(modules.putIfAbsent(source.name(), made), made);
    }

    /** Returns the names of the methods that the module's class leaves to it: none if it has no declared class. */
    public List<String> declaredNames(String name) {
        byte[] classFile = loader.classFile(name);
        if (classFile != null) {
            return Weaver.declaredNames(classFile);
        }
        Path source = loader.javaFile(name);
        return source == null ? List.of() : JavaText.declaredNames(source);
    }

    /** Returns whether the module has a class of the user's, as source or compiled. */
    public boolean isDeclared(String name) {
        byte[] classFile = loader.classFile(name);
        Path source = loader.javaFile(name);
        return (source != null && !GeneratedClass.wrote(source))
                || (classFile != null && !Weaver.isGenerated(classFile));
    }

    void close() {
        for (LiveModule module : modules.values()) {
            if (module.source().project() == project) {
                module.stopWatching();
            }
        }
    }
}
