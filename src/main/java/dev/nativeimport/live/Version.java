package dev.nativeimport.live;

import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.guardWithTest;
import static java.lang.invoke.MethodHandles.tryFinally;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.binding.InProcess;
import dev.nativeimport.binding.LinkedLibraries;
import dev.nativeimport.binding.Members;
import dev.nativeimport.binding.ObjectBackend;
import dev.nativeimport.console.Messages;
import dev.nativeimport.isolation.Isolated;
import dev.nativeimport.lifetime.Reaper;
import dev.nativeimport.marshal.Backend;
import dev.nativeimport.marshal.Handles;
import dev.nativeimport.measure.Measurements;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.resolve.Import;
import dev.nativeimport.resolve.Siblings;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One build of a module, loaded. */
final class Version implements Provider {
    private static final int RETIRED = Integer.MIN_VALUE;

    final Artifact artifact;
    final Members members;
    private final Backend backend;

    /** The calls in progress, with the sign bit set once the version is replaced. Null if it is never released. */
    private final @Nullable AtomicInteger calls;

    Version(Artifact artifact, Import wanted, AtomicReference<@Nullable Class<?>> javaClass) {
        this.artifact = artifact;
        Config config = artifact.config();
        boolean isolate = config.flag(Key.ISOLATE);
        if (config.has(Key.TIMEOUT) && !isolate) {
            Messages.warn(config.effective(Key.TIMEOUT).getFirst().origin() + ": timeout has no effect on "
                    + artifact.name() + " without isolate = true.");
        }
        boolean measured = config.flag(Key.PROFILE) || config.flag(Key.COVERAGE);
        if (measured && (isolate || artifact instanceof Artifact.Prebuilt)) {
            Messages.warn(artifact.name() + " is " + (isolate ? "isolated" : "prebuilt")
                    + ", so it has no profile and no coverage. Set "
                    + (isolate ? "isolate = false." : "mode = \"source\"."));
        }
        if (artifact instanceof Artifact.Prebuilt && !config.list(Key.SANITIZE).isEmpty()) {
            Messages.warn(artifact.name() + " is prebuilt, so no sanitizer checks it. Set mode = \"source\".");
        }
        boolean hasObjects = Lowering.concerns(artifact.api());
        Api api = hasObjects ? ObjectBackend.lower(artifact.api()) : artifact.api();
        Backend library;
        if (isolate) {
            library = Isolated.of(artifact, api, Siblings.of(wanted));
        } else {
            InProcess loaded = InProcess.ofProgram(
                    artifact.library(),
                    new LinkedLibraries(artifact.name(), artifact.linked()),
                    api,
                    config,
                    artifact.cache());
            if (measured && artifact instanceof Artifact.BuiltHere here) {
                loaded.beforeUnloading(Measurements.add(wanted, here.build(), loaded.symbols()));
            }
            if (loaded.needsStart()) {
                loaded.start(artifact.searchRoot(), Optional.of(Siblings.of(wanted)));
            }
            library = loaded;
        }
        backend = hasObjects
                ? new ObjectBackend(
                        artifact.api(),
                        library,
                        new ObjectBackend.Owner(artifact.name(), javaClass, new Reaper(wanted.loader())))
                : library;
        members = new Members(artifact.name(), artifact.api(), backend);
        calls = isolate || config.flag(Key.UNLOAD) ? new AtomicInteger() : null;
    }

    /** Keeps this version from being released until {@link #exit()}, or returns false if it has been replaced. */
    boolean enter() {
        return calls == null || enter(this);
    }

    void exit() {
        if (calls != null) {
            exit(this);
        }
    }

    /** Returns a target that does the same around each call. One that comes too late goes through its site again. */
    MethodHandle counting(MethodHandle target, CallSite site) {
        if (calls == null) {
            return target;
        }
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        Class<?> result = target.type().returnType();
        MethodHandle exit =
                Handles.find(lookup, "exit", void.class, Version.class).bindTo(this);
        MethodHandle cleanup = dropArguments(
                result == void.class ? exit : foldArguments(MethodHandles.identity(result), exit), 0, Throwable.class);
        return guardWithTest(
                Handles.find(lookup, "enter", boolean.class, Version.class).bindTo(this),
                tryFinally(target, cleanup),
                site.dynamicInvoker());
    }

    private static boolean enter(Version version) {
        AtomicInteger calls = requireNonNull(version.calls);
        for (int count = calls.get(); count >= 0; count = calls.get()) {
            if (calls.compareAndSet(count, count + 1)) {
                return true;
            }
        }
        return false;
    }

    private static void exit(Version version) {
        if (requireNonNull(version.calls).decrementAndGet() == RETIRED) {
            version.backend.release();
        }
    }

    /** Releases the version, if it is of a kind that is released, as soon as no call is in it. */
    void retire() {
        if (calls != null && calls.addAndGet(RETIRED) == RETIRED) {
            backend.release();
        }
    }
}
