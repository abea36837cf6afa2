package dev.nativeimport.builder;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.cache.Entry;
import dev.nativeimport.codegen.GeneratedClass;
import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.inputs.Inputs;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.startup.StartupTrick;
import dev.nativeimport.stored.ApiReader;
import dev.nativeimport.stored.ApiWriter;
import dev.nativeimport.toolchain.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** Runs the later stages once on the module's last build, on another core, and throws the result away. */
@StartupTrick("in a new JVM most of their time goes to loading and linking code, which can overlap the compiler's")
final class Preheat implements Runnable {
    private static final AtomicBoolean HELD = new AtomicBoolean();
    private static final long LARGEST_LIBRARY = 200_000;

    private final Order order;

    private Preheat(Order order) {
        this.order = order;
    }

    static void start(Order order) {
        if (Runtime.getRuntime().availableProcessors() > 1 && !HELD.getAndSet(true)) {
            Thread.ofPlatform().daemon().name("nativeimport-preheat").start(new Preheat(order));
        }
    }

    @Override
    public void run() {
        try {
            Inputs.digest(order.module.file());
            Entry last = order.latest();
            Path file = last == null ? null : Build.library(last);
            if (last != null && file != null && Files.size(file) < LARGEST_LIBRARY) {
                Library library = Library.read(file);
                Surface surface = new Surface(false);
                for (Symbol symbol : library.dynamicSymbols()) {
                    if (symbol.isCode()
                            && library.declaration(symbol, _ -> true) instanceof Library.Declaration declaration) {
                        surface.add(library, symbol, declaration);
                    }
                }
                surface.finish(library);
                Api api = ApiReader.read(ApiWriter.write(ApiReader.read(last.bytes(Build.SIGNATURES))));
                GeneratedClass.source(order.module.name(), "", api, Map.of());
            }
        } catch (IOException | RuntimeException _) {
            // The build itself meets any fault that matters.
        }
    }
}
