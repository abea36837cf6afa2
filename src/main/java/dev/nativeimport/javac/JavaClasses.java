package dev.nativeimport.javac;

import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.console.Messages;
import dev.nativeimport.console.Progress;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.javac.ClassStore.Stored;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.Root;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Classes that javac made, through the cache. A module's generated classes are stored apart from any program's. */
public final class JavaClasses {
    private final SourcePath sources;
    private final Config ambient;
    private final ModuleClasses modules;

    /** One serves one request. */
    public JavaClasses(SourcePath sources) {
        this.sources = sources;
        this.ambient = sources.project.ambient();
        this.modules = new ModuleClasses(sources);
    }

    /** Returns the classes of a source and of all the sources and modules that it refers to. */
    public Program ofFile(Path file) {
        return ofFile(file, false);
    }

    /** Like {@link #ofFile}, before any code of the user's runs. Later it may hold a lock that another thread would need. */
    public Program ofProgram(Path file) {
        return ofFile(file, true);
    }

    private Program ofFile(Path file, boolean ahead) {
        StringBuilder roots = new StringBuilder();
        for (Root root : sources.project.roots()) {
            roots.append("\nroot ").append(root.location());
        }
        JavaFacts facts = new JavaFacts(sources, modules.resolved());
        ClassStore store =
                ClassStore.ofProgram(sources.project.cacheOf(Folders.parent(file)), file, roots.toString(), facts);
        boolean force = ambient.flag(Key.FORCE);
        // An entry that fails here has had a module resolved, so the cache does not offer it again.
        while (true) {
            Stored stored = force ? null : store.find();
            if (stored == null) {
                if (store.cache().latest(store.request()) instanceof Entry last) {
                    modules.expect(store.cache(), last.facts());
                }
                stored = compile(store, file.toString(), force, ambient, draft -> {
                    try (HeadStart _ = ahead ? new HeadStart(file, sources, modules) : null) {
                        return ProgramJavac.compile(file, sources, modules, draft);
                    }
                });
            }
            if (hasCurrentModules(stored.entry(), facts)) {
                return withModules(stored);
            }
        }
    }

    /** Builds the modules that some classes refer to. After most edits, their generated classes are as they were. */
    private boolean hasCurrentModules(Entry entry, JavaFacts facts) {
        for (Fact fact : entry.facts()) {
            if (fact.kind() == Fact.Kind.GENERATED_CLASS) {
                modules.resolve(fact.subject());
                if (!facts.holds(fact)) {
                    return false;
                }
            }
        }
        return true;
    }

    private Program withModules(Stored stored) {
        Map<String, Map<String, byte[]>> generated = new LinkedHashMap<>();
        for (Fact fact : stored.entry().facts()) {
            if (fact.kind() == Fact.Kind.GENERATED_CLASS) {
                generated.put(fact.subject(), ofModule(fact.subject()));
            }
        }
        return new Program(stored, generated);
    }

    /** Returns the generated class of a module, with its nested classes. */
    public Map<String, byte[]> ofModule(String name) {
        Artifact module = modules.resolve(name);
        return modules.current(module) instanceof ModuleClasses.Compiled known
                ? known.classes()
                : compile(ClassStore.ofModule(module.cache(), name, module.javaDigest()), module, module.javaSource());
    }

    /** Like the other {@code ofModule}, from another source than the module's own. */
    public Map<String, byte[]> ofModule(Artifact module, String source) {
        ClassStore store = ClassStore.ofModule(module.cache(), module.name(), Digests.sha256(source));
        return store.find() instanceof Stored stored ? stored.classes() : compile(store, module, source);
    }

    private Map<String, byte[]> compile(ClassStore store, Artifact module, String source) {
        return compile(
                        store,
                        "the class " + module.name(),
                        false,
                        module.config(),
                        draft -> Javac.compile(module.name(), source, draft.scratch()))
                .classes();
    }

    private Stored compile(ClassStore store, String subject, boolean force, Config config, ClassStore.Maker javac) {
        String owner = store.request().owner();
        if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
            throw new BuildException("compiling " + owner + " needs a JDK, and " + System.getProperty("java.home")
                    + " has no Java compiler. Use a JDK, or ship classes with `nativeimport package`.");
        }
        if (ambient.flag(Key.VERBOSE)) {
            Messages.say("compiling " + subject + ": "
                    + (force ? "force is set" : String.join("; ", store.cache().reasons(store.request()))));
        }
        Stored stored;
        try (Progress _ = Progress.of("compiling " + owner)) {
            stored = store.make(force, javac);
        }
        Sweeper.trimSoon(store.cache(), config.cacheSize(), stored.entry());
        return stored;
    }
}
