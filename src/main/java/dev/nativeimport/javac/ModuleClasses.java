package dev.nativeimport.javac;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.host.Threads;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.resolve.Resolver;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one request has learned of modules and their generated classes, so that nothing is sought twice. */
final class ModuleClasses {
    private final SourcePath sources;
    private final Map<String, Artifact> resolved = new ConcurrentHashMap<>();
    private final Map<String, NativeImportException> failed = new HashMap<>();
    private final ReentrantLock building = new ReentrantLock();
    private final Map<String, Compiled> compiled = new HashMap<>();
    private final Map<String, Supplier<@Nullable Compiled>> expected = new HashMap<>();

    /** The classes of the generated source that has this digest. */
    record Compiled(String digest, Map<String, byte[]> classes) {}

    ModuleClasses(SourcePath sources) {
        this.sources = sources;
    }

    /** Builds the module if need be. Whatever the threads, one is built at a time. */
    Artifact resolve(String name) {
        if (resolved.get(name) instanceof Artifact known) {
            return known;
        }
        try {
            building.lockInterruptibly();
        } catch (InterruptedException _) {
            throw Threads.interrupted("waiting for a build of " + name);
        }
        try {
            if (failed.get(name) instanceof NativeImportException earlier) {
                throw earlier;
            }
            if (!resolved.containsKey(name)) {
                resolved.put(name, Resolver.resolve(sources.lookUp(name), List.of()));
            }
            return requireNonNull(resolved.get(name));
        } catch (NativeImportException e) {
            if (!Thread.currentThread().isInterrupted()) {
                failed.put(name, e);
            }
            throw e;
        } finally {
            building.unlock();
        }
    }

    /** Returns a view, which grows. */
    Map<String, Artifact> resolved() {
        return resolved;
    }

    /** Has the classes that a program was last compiled against taken for a guess. Most edits leave them as they were. */
    synchronized void expect(Cache cache, List<Fact> earlier) {
        for (Fact fact : earlier) {
            if (fact.kind() == Fact.Kind.GENERATED_CLASS) {
                expected.put(fact.subject(), () -> find(cache, fact.subject(), fact.value()));
            }
        }
    }

    /** Returns the classes that a module has, or is expected to have once it is resolved; or null. Builds nothing. */
    synchronized @Nullable Compiled likely(String name) {
        if (resolved.get(name) instanceof Artifact module) {
            return current(module);
        }
        return expected.remove(name) instanceof Supplier<@Nullable Compiled> guess ? guess.get() : compiled.get(name);
    }

    /** Returns null if they are yet to be compiled. */
    synchronized @Nullable Compiled current(Artifact module) {
        return compiled.get(module.name()) instanceof Compiled known && known.digest.equals(module.javaDigest())
                ? known
                : find(module.cache(), module.name(), module.javaDigest());
    }

    private @Nullable Compiled find(Cache cache, String name, String digest) {
        if (ClassStore.ofModule(cache, name, digest).find() instanceof ClassStore.Stored stored) {
            compiled.put(name, new Compiled(digest, stored.classes()));
            return compiled.get(name);
        }
        return null;
    }

    /** Stores what javac has made of a module's source on its way through a program. */
    synchronized void keep(Artifact module, Map<String, byte[]> classes) {
        ClassStore.ofModule(module.cache(), module.name(), module.javaDigest()).make(false, _ -> classes);
        compiled.put(module.name(), new Compiled(module.javaDigest(), classes));
    }
}
