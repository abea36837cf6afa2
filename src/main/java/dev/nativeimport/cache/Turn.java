package dev.nativeimport.cache;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BuildException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.files.Decoder;
import dev.nativeimport.files.Encoder;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Stamp;
import dev.nativeimport.host.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One thread's turn to build a slot. There is one at a time, across threads and processes, and those who wait share its outcome. */
final class Turn {
    /** A builder may be stopped, or hung. After this long a waiter builds for itself, which is as safe. */
    private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(5);

    private static final String FAILURE = "failure";
    private static final String FAILURE_FORMAT = "nativeimport failure 1";

    private static final ConcurrentMap<Path, CompletableFuture<Boolean>> IN_FLIGHT = new ConcurrentHashMap<>();

    private final Cache cache;
    private final Slot slot;
    private final Recipe recipe;
    private final boolean force;
    private final long arrived = System.nanoTime();
    private boolean announced;

    Turn(Cache cache, Slot slot, Recipe recipe, boolean force) {
        this.cache = cache;
        this.slot = slot;
        this.recipe = recipe;
        this.force = force;
    }

    Entry run() throws IOException {
        CompletableFuture<Boolean> ours = new CompletableFuture<>();
        boolean waited = false;
        try (Lease _ = Lease.toUse(slot.folder)) {
            for (var theirs = IN_FLIGHT.putIfAbsent(slot.folder, ours);
                    theirs != null;
                    theirs = IN_FLIGHT.putIfAbsent(slot.folder, ours)) {
                await(theirs);
                waited = true;
            }
            return withLock(waited);
        } catch (InterruptedException _) {
            throw Threads.interrupted("waiting for a build of " + slot.request.owner());
        } catch (NativeImportException e) {
            // An interrupt or a lost file is this build's own affair: a waiter takes over instead.
            if (!Thread.currentThread().isInterrupted() && (cache.borrowed == null || cache.borrowed.lost() == null)) {
                ours.completeExceptionally(e);
            }
            throw e;
        } finally {
            IN_FLIGHT.remove(slot.folder, ours);
            ours.complete(true);
        }
    }

    private void await(CompletableFuture<Boolean> theirs) throws InterruptedException {
        while (true) {
            try {
                theirs.get(100, TimeUnit.MILLISECONDS);
                return;
            } catch (TimeoutException _) {
                announce("another thread");
            } catch (ExecutionException e) {
                throw Threads.rethrow(requireNonNull(e.getCause()));
            }
        }
    }

    private void announce(String builder) {
        if (!announced && System.nanoTime() - arrived > 1_000_000_000) {
            Messages.say("waiting for " + builder + " to build " + slot.request.owner() + " in " + slot.folder);
            announced = true;
        }
    }

    private Entry withLock(boolean waitedForThread) throws IOException, InterruptedException {
        Path failure = slot.folder.resolve(FAILURE);
        Stamp failureBefore = Host.CURRENT.stamp(failure);
        SlotLock acquired = SlotLock.tryAcquire(slot.folder);
        boolean waited = acquired == null;
        // The builder may be waiting for the very hook that started this process.
        long patience = System.getenv(Cache.HOOKS_RUNNING) == null ? PATIENCE_NANOS : 0;
        while (acquired == null && System.nanoTime() - arrived < patience) {
            announce("another process");
            Thread.sleep(10);
            cache.create();
            acquired = SlotLock.tryAcquire(slot.folder);
        }
        try (SlotLock lock = acquired) {
            Entry built = force && !waited && !waitedForThread ? null : slot.fresh();
            if (built != null) {
                return built;
            }
            if (waited && !Objects.equals(Host.CURRENT.stamp(failure), failureBefore)) {
                rethrowFailure(failure);
            }
            if (lock != null && lock.exclusive) {
                Slot.removeLeftovers(slot.folder);
            }
            try {
                return new Attempts(cache, slot, recipe).run();
            } catch (BuildException e) {
                recordFailure(failure, e);
                throw e;
            }
        }
    }

    private static void recordFailure(Path file, BuildException e) {
        if (Thread.currentThread().isInterrupted()) {
            return;
        }

        try {
            Folders.replace(
                    file,
                    new Encoder(FAILURE_FORMAT)
                            .string(e.summary())
                            .strings(e.command())
                            .string(e.diagnostics())
                            .finish());
        } catch (IOException _) {
            // Waiters then meet the error in builds of their own.
        }
    }

    private static void rethrowFailure(Path file) {
        try {
            Decoder in = new Decoder(Limits.read(file, Limits.SOURCE_FILE), FAILURE_FORMAT);
            throw new BuildException(in.string(), in.strings(), in.string());
        } catch (IOException _) {
            // No failure to share: build.
        }
    }
}
