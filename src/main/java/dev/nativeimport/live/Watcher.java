package dev.nativeimport.live;

import dev.nativeimport.console.Messages;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Stamp;
import dev.nativeimport.inputs.Fact;
import dev.nativeimport.inputs.Present;
import dev.nativeimport.lifetime.Detached;
import dev.nativeimport.marshal.Handles;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.resolve.Import;
import dev.nativeimport.source.Root;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reloads a module when its inputs have changed and then kept still for a moment. */
final class Watcher {
    private final Subject module;
    private final Import wanted;
    private final Changes changes = new Changes();

    /** The thread holds this weakly, and so ends when the module has gone. */
    private final MethodHandle poll = Handles.find(MethodHandles.lookup(), "poll", boolean.class, Watcher.class)
            .bindTo(this);

    private final WeakReference<@Nullable ClassLoader> contextLoader =
            new WeakReference<>(Thread.currentThread().getContextClassLoader());
    private volatile boolean stopped;
    private boolean looked;
    private String lastFault = "";
    private String failure = "";

    /** What is watched. */
    interface Subject {
        Artifact artifact();

        boolean reload();
    }

    private Watcher(Subject module, Import wanted) {
        this.module = module;
        this.wanted = wanted;
    }

    static Watcher start(Subject module, Import wanted) {
        Watcher watcher = new Watcher(module, wanted);
        Detached.repeat("nativeimport-watch", Changes.POLL_MILLIS, watcher.poll);
        return watcher;
    }

    void stop() {
        stopped = true;
    }

    /** Returns whether to go on. */
    @SuppressWarnings("UnusedMethod") // It is found by name.
    private static boolean poll(Watcher watcher) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try {
            if (!watcher.stopped && watcher.isDue()) {
                watcher.lastFault = "";
                // For hooks and listeners, and no longer: a server takes a thread with this loader for a leak.
                thread.setContextClassLoader(watcher.contextLoader.get());
                watcher.reload();
            }
        } catch (Throwable t) {
            watcher.report(t);
        } finally {
            thread.setContextClassLoader(before);
        }
        return !watcher.stopped;
    }

    private boolean isDue() {
        String state = state();
        // An edit may have come between the build and the first look. If none has, there is nothing to reload.
        if (!looked
                && module.artifact() instanceof Artifact.BuiltHere here
                && holds(here.entry().facts())) {
            changes.accept(state);
        }
        looked = true;
        return changes.settled(state);
    }

    /** A fact that needs a judge is not watched. */
    private static boolean holds(List<Fact> facts) {
        return facts.stream().allMatch(fact -> Present.recheck(fact, _ -> true) != null);
    }

    /** A fault in looking at the files comes again at each poll, and is told once. */
    private void report(Throwable fault) {
        if (!lastFault.equals(fault.toString())) {
            lastFault = fault.toString();
            try {
                Messages.warn("cannot reload " + wanted.name() + " (" + fault
                        + "). Its last good version keeps running, and is still watched.");
            } catch (NoClassDefFoundError _) {
                // Our own class loader has been closed.
                stop();
            }
        }
    }

    private String state() {
        Artifact artifact = module.artifact();
        if (artifact instanceof Artifact.Prebuilt) {
            return Changes.state(
                    wanted.project().roots().stream().map(Root::location).toList());
        }
        // A build that failed lists no inputs, and may have a new one: watch what it named, and the files around it.
        return Changes.stateOf(artifact.entry().facts())
                + (failure.isEmpty() ? "" : Changes.state(nearFailure(artifact)));
    }

    private List<Path> nearFailure(Artifact artifact) {
        return artifact instanceof Artifact.BuiltHere here
                ? Changes.near(here.build().module().folder(), failure)
                : List.of();
    }

    private void reload() {
        long began = Stamp.now();
        try {
            long start = System.nanoTime();
            if (module.reload()) {
                Messages.say("reloaded " + wanted.name() + " in " + (System.nanoTime() - start) / 1_000_000 + " ms");
            } else if (!failure.isEmpty()) {
                Messages.say(wanted.name() + " is as it was before the error");
            }
            failure = "";
        } catch (NativeImportException e) {
            failure = String.valueOf(e.getMessage());
            Messages.say(failure + "\nThe last good version of " + wanted.name() + " keeps running.");
            // More files are watched from here on. That is no reason to build again, but a save since this build began
            // is.
            String state = state();
            changes.accept(savedSince(began) ? "" : state);
        }
    }

    private boolean savedSince(long moment) {
        Artifact artifact = module.artifact();

        Stream<Path> inputs =
                artifact.entry().facts().stream().filter(Fact::hasContent).map(fact -> Path.of(fact.subject()));
        return Stream.concat(inputs, nearFailure(artifact).stream())
                .map(Host.CURRENT::stamp)
                .anyMatch(stamp -> stamp != null && !stamp.settledAt(moment) && stamp.changed() <= Stamp.now());
    }
}
