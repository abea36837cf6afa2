package dev.nativeimport.runtime;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.build.Built;
import dev.nativeimport.build.Import;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Lease;
import dev.nativeimport.console.Messages;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.events.Events;
import dev.nativeimport.host.Threads;
import dev.nativeimport.settings.Key;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MutableCallSite;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A module in this JVM: its current version, and the call sites that lead there.
 *
 * <p>A reload first sends every site back to linking and then publishes the new version, both under the lock that
 * linking needs. So by the time any thread can reach the new version, no site leads to the old one.
 */
public final class LiveModule {
    private final Import source;
    private final Object loading = new Object();
    private final Set<Site> sites = new HashSet<>();
    private final List<Runnable> reloadListeners = new CopyOnWriteArrayList<>();
    private final List<Consumer<? super NativeImportException>> failureListeners = new CopyOnWriteArrayList<>();
    private final List<String> declared;
    private volatile @Nullable Version version;
    private volatile boolean usesJava;
    private volatile @Nullable Class<?> owner;
    private volatile @Nullable NativeImportException failure;
    private @Nullable Watcher watcher;
    private @Nullable ByName byName;

    /** {@code declared} has the names of the native methods of the module's class, if it has any. */
    public LiveModule(Import source, List<String> declared) {
        this.source = source;
        this.declared = declared;
    }

    public Import source() {
        return source;
    }

    /** Returns whether calls have somewhere to go: a library, or the Java bodies. */
    public boolean isSettled() {
        return version != null || usesJava;
    }

    /** Notes the module's class, whose nested records then serve as results of calls by name. */
    public void ownedBy(Class<?> type) {
        owner = type;
    }

    @Nullable
    Class<?> owner() {
        return owner;
    }

    /** Returns what is loaded, having built and loaded it if need be. */
    public Built built() {
        return version().built;
    }

    /** Like {@link #built}, but returns null if the module cannot be had and its Java bodies run instead. */
    public @Nullable Built builtOrJava() {
        Version current = versionOrJava();
        return current == null ? null : current.built;
    }

    Version version() {
        Version current = version;
        return current != null ? current : Thread.currentThread().isVirtual() ? loadElsewhere() : load();
    }

    private Version loadElsewhere() {
        return Threads.onPlatformThread(this::load);
    }

    private Version load() {
        NativeImportException before = failure;
        synchronized (loading) {
            // Those who waited for a build that failed get its error, and do not each try again.
            if (version == null && !Objects.equals(failure, before)) {
                throw requireNonNull(failure);
            }
            try {
                if (version == null) {
                    publish(requireNonNull(open(null)));
                }
                return requireNonNull(version);
            } catch (NativeImportException e) {
                failure = Thread.currentThread().isInterrupted() ? failure : e;
                throw e;
            }
        }
    }

    @Nullable
    Version versionOrJava() {
        if (isSettled()) {
            return version;
        }
        try {
            return version();
        } catch (NativeImportException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw e;
            }
            synchronized (loading) {
                if (!isSettled() && !source.wantsJava()) {
                    Messages.warn(source.name() + " runs its Java fallback: " + e.getMessage());
                }
                usesJava = version == null;
                return version;
            }
        }
    }

    /** Returns the version that the sources give now, or null if that is {@code current}. */
    private @Nullable Version open(@Nullable Version current) {
        return open(current, current == null || current.built.module() == null, false);
    }

    private @Nullable Version open(@Nullable Version current, boolean prebuiltLoads, boolean leased) {
        Built built = source.obtain(declared, prebuiltLoads);
        if (current != null && built.sameAs(current.built)) {
            return null;
        }
        try {
            return new Version(built, source.project());
        } catch (BindingException e) {
            if (!built.isPresent()) {
                if (leased) {
                    throw new BindingException(
                            "the library of " + source.name() + " vanishes each time that it is built: "
                                    + built.library()
                                    + ". Stop the after_build hook or other program that removes it.",
                            e);
                }
                // A warm start takes no lease, so a cleaner can come between finding a library and loading it.
                try (Lease _ = Cache.lease(built.entry())) {
                    return open(current, prebuiltLoads, true);
                }
            }
            if (built.module() != null || !built.config().text(Key.MODE).equals("auto")) {
                throw e;
            }
            Messages.warn("building " + source.name() + " from its sources: " + e.getMessage());
            return open(current, false, false);
        }
    }

    private void publish(Version next) {
        Version old = version;
        synchronized (sites) {
            if (!sites.isEmpty()) {
                for (Site site : sites) {
                    site.unlink();
                }
                MutableCallSite.syncAll(sites.stream().map(Site::site).toArray(MutableCallSite[]::new));
                sites.clear();
            }
            version = next;
            usesJava = false;
        }
        if (old != null) {
            old.retire();
        }
        if (watcher == null && next.built.config().flag(Key.WATCH)) {
            watcher = Watcher.start(this);
        }
    }

    /** Makes a handle the target of a site, unless the version that it was made for has been replaced. */
    boolean install(Site site, @Nullable Version madeFor, MethodHandle target) {
        synchronized (sites) {
            if (version == madeFor) {
                site.site().setTarget(target);
                sites.add(site);
            }
            return version == madeFor;
        }
    }

    /** Rebuilds and swaps the module if anything changed, and returns whether it did. */
    public boolean reload() {
        Events.Span span = Events.reload(source.name());
        boolean changed;
        try {
            changed = Threads.onPlatformThread(() -> {
                synchronized (loading) {
                    Version next = open(version);
                    if (next != null) {
                        publish(next);
                    }
                    return next != null;
                }
            });
        } catch (NativeImportException e) {
            span.end(false);
            failureListeners.forEach(listener -> tell(() -> listener.accept(e)));
            throw e;
        }
        if (changed) {
            span.end(true);
            reloadListeners.forEach(LiveModule::tell);
        }
        return changed;
    }

    /** One listener's fault is no reason to skip the others, or to stop watching. */
    private static void tell(Runnable listener) {
        try {
            listener.run();
        } catch (RuntimeException e) {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
        }
    }

    public void onReload(Runnable listener) {
        reloadListeners.add(listener);
    }

    public void onFailure(Consumer<? super NativeImportException> listener) {
        failureListeners.add(listener);
    }

    public synchronized ByName byName() {
        if (byName == null) {
            byName = new ByName(this);
        }
        return byName;
    }

    /** Ends the watching of this module's files. */
    public void stopWatching() {
        synchronized (loading) {
            if (watcher != null) {
                watcher.stop();
            }
        }
    }
}
