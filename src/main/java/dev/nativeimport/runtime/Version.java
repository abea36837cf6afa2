package dev.nativeimport.runtime;

import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.guardWithTest;
import static java.lang.invoke.MethodHandles.tryFinally;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.build.Built;
import dev.nativeimport.build.Project;
import dev.nativeimport.console.Messages;
import dev.nativeimport.marshal.Handles;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One build of a module, loaded. */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
final class Version {
    private static final int RETIRED = Integer.MIN_VALUE;

    final Built built;
    final Members members;
    private final Backend backend;

    /** The calls in progress, with the sign bit set once the version is replaced. Null if it is never released. */
    private final @Nullable AtomicInteger calls;

    Version(Built built, Project project) {
        this.built = built;
        Config config = built.config();
        boolean isolate = config.flag(Key.ISOLATE);
        if (config.has(Key.TIMEOUT) && !isolate) {
            Messages.warn(config.effective(Key.TIMEOUT).getFirst().origin() + ": timeout has no effect on "
                    + built.name() + " without isolate = true.");
        }
        boolean measured = config.flag(Key.PROFILE) || config.flag(Key.COVERAGE);
        if (measured && (isolate || built.module() == null)) {
            Messages.warn(built.name() + " is " + (isolate ? "isolated" : "prebuilt")
                    + ", so it has no profile and no coverage. Set "
                    + (isolate ? "isolate = false." : "mode = \"source\"."));
        }
        if (isolate) {
            backend = Isolated.of(built);
        } else {
            Loaded loaded = new Loaded(built.library(), built.api(), config, built.cache(), true);
            if (measured) {
                loaded.measure(built);
            }
            loaded.start(built.searchRoot(), project);
            backend = loaded;
        }
        members = new Members(built.name(), built.api(), backend);
        calls = isolate || config.flag(Key.UNLOAD) ? new AtomicInteger() : null;
    }

    /** Returns the target for a site, or null if this version has been replaced meanwhile. */
    @Nullable
    MethodHandle bind(Site site) {
        if (calls == null) {
            return site.bind(members);
        }
        if (!enter(this)) {
            return null;
        }
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            Class<?> result = site.type().returnType();
            MethodHandle exit =
                    Handles.find(lookup, "exit", void.class, Version.class).bindTo(this);
            MethodHandle cleanup = dropArguments(
                    result == void.class ? exit : foldArguments(MethodHandles.identity(result), exit),
                    0,
                    Throwable.class);
            // A call that comes too late for this version goes through the site again.
            return guardWithTest(
                    Handles.find(lookup, "enter", boolean.class, Version.class).bindTo(this),
                    tryFinally(site.bind(members), cleanup),
                    site.site().dynamicInvoker());
        } finally {
            exit(this);
        }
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
