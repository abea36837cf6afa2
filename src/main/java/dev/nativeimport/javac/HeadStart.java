package dev.nativeimport.javac;

import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.startup.StartupTrick;
import java.nio.file.Path;
import java.util.List;

/** Resolves the modules that a source plainly uses, on another core. */
@StartupTrick("javac is well under way before it asks for the first")
final class HeadStart implements AutoCloseable {
    private final Thread thread;

    HeadStart(Path file, SourcePath sources, ModuleClasses modules) {
        thread = Thread.ofPlatform().daemon().name("nativeimport-ahead").unstarted(() -> {
            try {
                for (String name : used(file, sources)) {
                    modules.resolve(name);
                    var _ = modules.likely(name);
                }
            } catch (NativeImportException _) {
                // javac meets it too, if it matters.
            }
        });
        if (Runtime.getRuntime().availableProcessors() > 1) {
            thread.start();
        }
    }

    private static List<String> used(Path file, SourcePath sources) {
        return JavaText.classesUsed(file).stream()
                .filter(sources::isOnlyAModule)
                .toList();
    }

    /** If javac has ended first, it has failed, and nobody wants to wait for a build. */
    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
