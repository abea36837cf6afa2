package dev.nativeimport.javac;

import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.project.Layers;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.source.Language;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.startup.StartupTrick;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Resolves the modules that a source seems to use, on another core. */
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
                .filter(name -> sources.classlessModule(name) instanceof ModuleSource module
                        && !mayRunUsersCode(module, sources.project.ambient()))
                .toList();
    }

    /** Such a build may write files, so it must neither begin on a guess nor be cut short. A .pyxbld is code too. */
    private static boolean mayRunUsersCode(ModuleSource module, Config ambient) {
        Layers layers = new Layers(module, new Inputs());
        return Language.of(module) == Language.CYTHON
                || Stream.of(Key.BEFORE_BUILD, Key.AFTER_BUILD, Key.CRATES)
                        .anyMatch(key -> ambient.has(key) || layers.maySet(key));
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
