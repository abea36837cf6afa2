package dev.nativeimport;

import dev.nativeimport.build.Import;
import dev.nativeimport.host.Threads;
import dev.nativeimport.loader.Context;
import dev.nativeimport.loader.Importers;
import dev.nativeimport.runtime.LiveModule;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An installed importer. Closing it uninstalls it; what it has loaded keeps working. */
public final class Importer implements AutoCloseable {
    private final Context context;
    private final Thread thread;
    private final @Nullable ClassLoader loaderBefore;
    private volatile boolean closed;

    Importer(Context context, Thread thread, @Nullable ClassLoader loaderBefore) {
        this.context = context;
        this.thread = thread;
        this.loaderBefore = loaderBefore;
    }

    /** Returns the class loader that makes classes of modules, and of Java sources under {@code compile_java}. */
    public ClassLoader classLoader() {
        return context.loader();
    }

    /** Returns the module with a class name such as {@code demo.Fast}, built if need be and loaded. */
    public NativeModule load(String name) {
        return loaded(open().module(context.lookUp(name, null), null));
    }

    /** Builds a module if need be, and returns the path of its library. Loads nothing. */
    public Path build(String name) {
        return Threads.onPlatformThread(() -> open().lookUp(name, null)
                .obtain(context.declaredNames(name), true)
                .library());
    }

    /** Returns a module from source text. {@code language} is {@code c}, {@code cpp}, {@code rust} or {@code cython}. */
    public NativeModule compile(String language, String source) {
        return loaded(open().module(
                        Threads.onPlatformThread(() -> new Import(context.project(), language, source)), List.of()));
    }

    private static NativeModule loaded(LiveModule module) {
        module.built();
        return new NativeModule(module, null);
    }

    private Context open() {
        if (closed) {
            throw new IllegalStateException("this importer is closed; install another");
        }
        return context;
    }

    /** Uninstalls this importer, and ends its watching of files. */
    @Override
    public void close() {
        closed = true;
        Importers.close(context);
        if (thread.getContextClassLoader() == context.loader()) {
            thread.setContextClassLoader(loaderBefore == null ? null : Importers.baseLoader(loaderBefore));
        }
    }
}
