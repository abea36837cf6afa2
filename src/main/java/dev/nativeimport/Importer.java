package dev.nativeimport;

import dev.nativeimport.host.Threads;
import dev.nativeimport.live.LiveModule;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.resolve.Resolver;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An installed importer. Closing it uninstalls it; what it has loaded keeps working. */
public final class Importer implements AutoCloseable {
    private final Installation installation;
    private final Thread thread;
    private final @Nullable ClassLoader loaderBefore;
    private volatile boolean closed;

    Importer(Installation installation, Thread thread, @Nullable ClassLoader loaderBefore) {
        this.installation = installation;
        this.thread = thread;
        this.loaderBefore = loaderBefore;
    }

    /** Returns the class loader that makes classes of modules, and of Java sources under {@code compile_java}. */
    public ClassLoader classLoader() {
        return installation.loader();
    }

    /** Returns the module with a class name such as {@code demo.Fast}, built if need be and loaded. */
    public NativeModule load(String name) {
        return loaded(open().module(installation.lookUp(name)));
    }

    /** Builds a module if need be, and returns the path of its library. Loads nothing. */
    public Path build(String name) {
        return Threads.onPlatformThread(() -> Resolver.resolve(
                        open().lookUp(name), installation.loader().declaredNames(name))
                .library());
    }

    /** Returns a module from source text. {@code language} is {@code c}, {@code cpp}, {@code rust} or {@code cython}. */
    public NativeModule compile(String language, String source) {
        return loaded(open().moduleOfText(language, source));
    }

    private static NativeModule loaded(LiveModule module) {
        module.versions().artifact();
        return new NativeModule(module, null);
    }

    private Installation open() {
        if (closed) {
            throw new IllegalStateException("this importer is closed; install another");
        }
        return installation;
    }

    /** Uninstalls this importer, and ends its watching of files. */
    @Override
    public void close() {
        closed = true;
        installation.close();
        if (thread.getContextClassLoader() == installation.loader()) {
            thread.setContextClassLoader(loaderBefore == null ? null : Installation.baseLoader(loaderBefore));
        }
    }
}
