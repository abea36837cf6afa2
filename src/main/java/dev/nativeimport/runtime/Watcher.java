package dev.nativeimport.runtime;

import dev.nativeimport.build.Built;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Stamp;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.source.Root;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Reloads a module when its inputs have changed and then kept still for a moment. */
final class Watcher {
    private final LiveModule module;
    private final Changes changes = new Changes();
    private volatile boolean stopped;
    private String failure = "";

    private Watcher(LiveModule module) {
        this.module = module;
    }

    static Watcher start(LiveModule module) {
        Watcher watcher = new Watcher(module);
        Thread.ofPlatform().daemon().name("nativeimport-watch").start(watcher::run);
        return watcher;
    }

    void stop() {
        stopped = true;
    }

    private void run() {
        try {
            while (changes.await(this::state, () -> stopped)) {
                reload();
            }
        } catch (InterruptedException _) {
            // Whoever interrupts a daemon wants it gone.
        }
    }

    private String state() {
        Built built = module.built();
        ModuleSource source = built.module();
        if (source == null) {
            return Changes.state(module.source().project().roots().stream()
                    .map(Root::location)
                    .toList());
        }
        // A build that failed lists no inputs, and may have a new one: watch what it named, and the files around it.
        return Changes.stateOf(built.entry().facts())
                + (failure.isEmpty() ? "" : Changes.state(Changes.near(source.folder(), failure)));
    }

    private void reload() {
        long began = Stamp.now();
        try {
            long start = System.nanoTime();
            if (module.reload()) {
                Messages.say("reloaded " + module.source().name() + " in " + (System.nanoTime() - start) / 1_000_000
                        + " ms");
            } else if (!failure.isEmpty()) {
                Messages.say(module.source().name() + " is as it was before the error");
            }
            failure = "";
        } catch (NativeImportException e) {
            failure = String.valueOf(e.getMessage());
            Messages.say(
                    failure + "\nThe last good version of " + module.source().name() + " keeps running.");
            // More files are watched from here on. That is no reason to build again, but a save since this build began
            // is.
            String state = state();
            changes.accept(savedSince(began) ? "" : state);
        }
    }

    private boolean savedSince(long moment) {
        Built built = module.built();
        ModuleSource source = built.module();
        Stream<Path> inputs =
                built.entry().facts().stream().filter(Fact::hasContent).map(fact -> Path.of(fact.subject()));
        return Stream.concat(inputs, source == null ? Stream.empty() : Changes.near(source.folder(), failure).stream())
                .map(Host.CURRENT::stamp)
                .anyMatch(stamp -> stamp != null && !stamp.settledAt(moment) && stamp.changed() <= Stamp.now());
    }
}
