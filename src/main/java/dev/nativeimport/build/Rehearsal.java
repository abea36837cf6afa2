package dev.nativeimport.build;

import dev.nativeimport.abi.Api;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.source.JavaNames;
import dev.nativeimport.stored.ApiReader;
import dev.nativeimport.stored.ApiWriter;
import dev.nativeimport.target.Target;
import dev.nativeimport.toolchain.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs the later stages once on the module's last build, and throws the result away. In a new JVM most of their time
 * goes to loading and linking code, and another core can do that while the first build waits for its compiler.
 */
final class Rehearsal implements Runnable {
    private static final AtomicBoolean HELD = new AtomicBoolean();
    private static final long LARGEST_LIBRARY = 200_000;

    private final Pipeline pipeline;

    private Rehearsal(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    static void start(Pipeline pipeline) {
        if (Runtime.getRuntime().availableProcessors() > 1 && !HELD.getAndSet(true)) {
            Thread.ofPlatform().daemon().name("nativeimport-rehearsal").start(new Rehearsal(pipeline));
        }
    }

    @Override
    public void run() {
        try {
            Inputs.digest(pipeline.module.file());
            Entry last = pipeline.latest();
            Path file = last == null
                    ? null
                    : last.file(Target.ofHost().sharedLibrary(JavaNames.simpleName(pipeline.module.name())));
            if (last != null && file != null && Files.size(file) < LARGEST_LIBRARY) {
                Library library = Library.read(file);
                Surface surface = new Surface();
                for (Symbol symbol : library.dynamicSymbols()) {
                    if (symbol.isCode()
                            && library.declaration(symbol, _ -> true) instanceof Library.Declaration declaration) {
                        surface.add(library, symbol, declaration);
                    }
                }
                surface.finish(library);
                Api api = ApiReader.read(ApiWriter.write(ApiReader.read(last.bytes(Built.SIGNATURES))));
                GeneratedClass.source(pipeline.module.name(), "", api, Map.of());
            }
        } catch (IOException | RuntimeException _) {
            // The build itself meets any fault that matters.
        }
    }
}
