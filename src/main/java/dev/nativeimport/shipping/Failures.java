package dev.nativeimport.shipping;

import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Threads;
import dev.nativeimport.source.ModuleSource;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The modules that failed in a command which goes on with the others. */
public final class Failures {
    private final Map<String, NativeImportException> byModule = new ConcurrentSkipListMap<>();

    /** What a command does for one module. It returns null where it has nothing to do. */
    @FunctionalInterface
    public interface Work<T> {
        @Nullable
        T apply(ModuleSource module) throws IOException;
    }

    public void add(String module, NativeImportException error) {
        byModule.putIfAbsent(module, error);
    }

    /** Does some work for all modules in parallel, and returns the results of those that succeed, in order. */
    public <T> List<T> forEach(List<ModuleSource> modules, Work<T> work) {
        List<Supplier<Optional<T>>> tasks = modules.stream()
                .<Supplier<Optional<T>>>map(module -> () -> attempt(module, work))
                .toList();
        return Threads.inParallel(tasks, Runtime.getRuntime().availableProcessors()).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** Does some work for one module, and returns its result if it succeeds. */
    public <T> Optional<T> attempt(ModuleSource module, Work<T> work) {
        String name = module.name();
        try {
            return Optional.ofNullable(work.apply(module));
        } catch (NativeImportException e) {
            add(name, e);
        } catch (IOException e) {
            add(name, new ConfigException("cannot use " + Folders.describe(e) + ", for " + name + ".", e));
        } catch (RuntimeException | StackOverflowError e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            add(name, new BuildException(name + " met a fault in nativeimport itself:", List.of(), trace.toString()));
        }
        return Optional.empty();
    }

    /** Returns the names of the modules that failed, sorted. */
    public Set<String> modules() {
        return byModule.keySet();
    }

    /** Returns their errors, in the same order. */
    public List<NativeImportException> errors() {
        return List.copyOf(byModule.values());
    }
}
