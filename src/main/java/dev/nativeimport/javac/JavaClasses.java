package dev.nativeimport.javac;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Draft;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Lease;
import dev.nativeimport.cache.Request;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.console.Messages;
import dev.nativeimport.console.Progress;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.files.Folders;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.resolve.Resolver;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.Root;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Classes that javac made, through the cache. An entry holds all the classes of one run of javac in one file. */
public final class JavaClasses {
    private static final String FILE = "classes";
    private static final String FORMAT = "nativeimport classes 1";

    private final SourcePath sources;
    private final Config ambient;

    /** Each module is resolved once, for the check and for javac alike. */
    private final Map<String, Artifact> resolved = new HashMap<>();

    /** One serves one request. */
    public JavaClasses(SourcePath sources) {
        this.sources = sources;
        this.ambient = sources.project.ambient();
    }

    /** Returns the classes of a source and of all the sources and modules that it refers to. */
    public Map<String, byte[]> ofFile(Path file) {
        StringBuilder key = new StringBuilder(file + "\njava " + System.getProperty("java.version"));
        for (Root root : sources.project.roots()) {
            key.append("\nroot ").append(root.location());
        }
        Cache cache = sources.project.cacheOf(Folders.parent(file));
        JavaFacts facts = new JavaFacts(sources, resolved);
        Request request =
                new Request(file.getFileName().toString().replace(".java", ""), FILE, key.toString(), file, facts);
        boolean force = ambient.flag(Key.FORCE);
        // An entry that fails here has had a module resolved, so the cache does not offer it again.
        while (true) {
            Stored stored = force ? null : find(cache, request);
            if (stored == null) {
                stored = compile(
                        cache,
                        request,
                        file.toString(),
                        force,
                        ambient,
                        draft -> ProgramJavac.compile(file, sources, this::resolve, draft));
            }
            if (hasCurrentModules(stored.entry, facts)) {
                return stored.classes;
            }
        }
    }

    /** Builds the modules that some classes refer to. After most edits, their generated classes are as they were. */
    private boolean hasCurrentModules(Entry entry, JavaFacts facts) {
        for (Fact fact : entry.facts()) {
            if (fact.kind() == Fact.Kind.GENERATED_CLASS) {
                resolve(fact.subject());
                if (!facts.holds(fact)) {
                    return false;
                }
            }
        }
        return true;
    }

    private Artifact resolve(String module) {
        if (!resolved.containsKey(module)) {
            resolved.put(module, Resolver.resolve(sources.lookUp(module), List.of()));
        }
        return requireNonNull(resolved.get(module));
    }

    /** Returns the generated class of a module, with its nested classes. */
    public Map<String, byte[]> ofModule(String name) {
        return ofModule(resolve(name));
    }

    public Map<String, byte[]> ofModule(Artifact module) {
        return ofModule(module, module.javaDigest(), null);
    }

    /** Like the other {@code ofModule}, from another source than the module's own. */
    public Map<String, byte[]> ofModule(Artifact module, String source) {
        return ofModule(module, Digests.sha256(source), source);
    }

    private Map<String, byte[]> ofModule(Artifact module, String digest, @Nullable String source) {
        String key = digest + "\njava " + System.getProperty("java.version");
        Request request = new Request(module.name(), FILE, key, null);
        Stored stored = find(module.cache(), request);
        if (stored == null) {
            stored = compile(
                    module.cache(),
                    request,
                    "the class " + module.name(),
                    false,
                    module.config(),
                    draft -> Javac.compile(module, source != null ? source : module.javaSource(), draft.scratch()));
        }
        return stored.classes;
    }

    private record Stored(Entry entry, Map<String, byte[]> classes) {}

    private interface Run {
        Map<String, byte[]> run(Draft draft) throws IOException;
    }

    private static @Nullable Stored find(Cache cache, Request request) {
        Entry entry = cache.find(request);
        try {
            return entry == null ? null : read(entry);
        } catch (IOException _) {
            // Cleaned away just now.
            return null;
        }
    }

    private static Stored read(Entry entry) throws IOException {
        Decoder in = new Decoder(entry.bytes(FILE), FORMAT);
        Map<String, byte[]> classes = new LinkedHashMap<>();
        for (int n = in.count(); n > 0; n--) {
            classes.put(in.string(), in.bytes());
        }
        return new Stored(entry, classes);
    }

    private Stored compile(Cache cache, Request request, String subject, boolean force, Config config, Run javac) {
        if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
            throw new BuildException(
                    "compiling " + request.owner() + " needs a JDK, and " + System.getProperty("java.home")
                            + " has no Java compiler. Use a JDK, or ship classes with `nativeimport package`.");
        }
        if (ambient.flag(Key.VERBOSE)) {
            Messages.say("compiling " + subject + ": "
                    + (force ? "force is set" : String.join("; ", cache.reasons(request))));
        }
        Stored stored;
        try (Lease _ = cache.lease(request);
                Progress _ = Progress.of("compiling " + request.owner())) {
            stored = read(cache.build(request, force, draft -> {
                draft.settle();
                Map<String, byte[]> classes = javac.run(draft);
                Encoder out = new Encoder(FORMAT).number(classes.size());
                classes.forEach((name, bytes) -> out.string(name).bytes(bytes));
                Files.write(draft.output().resolve(FILE), out.finish());
            }));
        } catch (IOException e) {
            throw cache.unusable(e);
        }
        Sweeper.trimSoon(cache, config.cacheSize(), stored.entry);
        return stored;
    }
}
