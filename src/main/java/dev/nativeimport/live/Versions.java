package dev.nativeimport.live;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.events.Events;
import dev.nativeimport.events.Span;
import dev.nativeimport.host.Threads;
import dev.nativeimport.marshal.LazySite;
import dev.nativeimport.resolve.Artifact;
import dev.nativeimport.resolve.Import;
import dev.nativeimport.settings.Key;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MutableCallSite;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The current version of a module, and the call sites that lead there.
 *
 * <p>A reload first sends every site back to linking and then publishes the new version, both under the lock that
 * linking needs. So by the time any thread can reach the new version, no site leads to the old one.
 */
public final class Versions implements Watcher.Subject {
    private final Import wanted;
    private final List<String> declared;
    private final AtomicReference<@Nullable Class<?>> javaClass;
    private final Object loading = new Object();

    /** A site may be of a plugin's interface, and this module its host's. */
    private final Set<LazySite> sites = Collections.newSetFromMap(new WeakHashMap<>());

    private final List<Runnable> reloadListeners = new CopyOnWriteArrayList<>();
    private final List<Consumer<? super NativeImportException>> failureListeners = new CopyOnWriteArrayList<>();
    private volatile @Nullable Provider provider;
    private volatile @Nullable NativeImportException failure;
    private @Nullable Watcher watcher;

    Versions(Import wanted, List<String> declared, AtomicReference<@Nullable Class<?>> javaClass) {
        this.javaClass = javaClass;
        this.wanted = wanted;
        this.declared = declared;
    }

    Import wanted() {
        return wanted;
    }

    /** Returns whether calls have somewhere to go: a library, or the Java bodies. */
    public boolean isSettled() {
        return provider != null;
    }

    /** Returns what is loaded, having built and loaded it if need be. */
    @Override
    public Artifact artifact() {
        return current().artifact;
    }

    /** Like {@link #artifact}, but returns nothing if the module cannot be had and its Java bodies run instead. */
    public Optional<Artifact> artifactUnlessJava() {
        return currentOrJava() instanceof Version version ? Optional.of(version.artifact) : Optional.empty();
    }

    Version current() {
        if (provider instanceof Version version) {
            return version;
        }
        return Thread.currentThread().isVirtual() ? Threads.onPlatformThread(this::load) : load();
    }

    private Version load() {
        NativeImportException before = failure;
        synchronized (loading) {
            if (provider instanceof Version version) {
                return version;
            }
            // Those who waited for a build that failed get its error, and do not each try again.
            if (!Objects.equals(failure, before)) {
                throw requireNonNull(failure);
            }
            try {
                Version first = requireNonNull(Loading.next(wanted, declared, javaClass, null));
                publish(first);
                return first;
            } catch (NativeImportException e) {
                failure = Thread.currentThread().isInterrupted() ? failure : e;
                throw e;
            }
        }
    }

    Provider currentOrJava() {
        try {
            return provider instanceof Provider settled ? settled : current();
        } catch (RuntimeException | LinkageError e) {
            if (Thread.currentThread().isInterrupted()) {
                throw e;
            }
            synchronized (loading) {
                if (provider == null) {
                    if (!wanted.wantsJava()) {
                        Provider.JavaBodies.announce(wanted.name(), e);
                    }
                    provider = Provider.JavaBodies.INSTANCE;
                }
                return provider;
            }
        }
    }

    private void publish(Version next) {
        Provider old = provider;
        synchronized (sites) {
            if (!sites.isEmpty()) {
                sites.forEach(LazySite::unlink);
                MutableCallSite.syncAll(sites.stream().map(LazySite::site).toArray(MutableCallSite[]::new));
                sites.clear();
            }
            provider = next;
        }
        if (old instanceof Version version) {
            version.retire();
        }
        if (watcher == null && next.artifact.config().flag(Key.WATCH)) {
            watcher = Watcher.start(this, wanted);
        }
    }

    /** Makes a handle the target of a site, unless what it was made for has been replaced. */
    boolean install(LazySite site, Provider madeFor, MethodHandle target) {
        synchronized (sites) {
            if (provider == madeFor) {
                site.site().setTarget(target);
                sites.add(site);
            }
            return provider == madeFor;
        }
    }

    /** Rebuilds and swaps the module if anything changed, and returns whether it did. */
    @Override
    public boolean reload() {
        Span span = Events.reload(wanted.name());
        boolean changed;
        try {
            changed = Threads.onPlatformThread(this::swap);
        } catch (NativeImportException e) {
            span.end(false);
            failureListeners.forEach(listener -> tell(() -> listener.accept(e)));
            throw e;
        }
        if (changed) {
            span.end(true);
            reloadListeners.forEach(Versions::tell);
        }
        return changed;
    }

    private boolean swap() {
        synchronized (loading) {
            Version next = Loading.next(
                    wanted, declared, javaClass, provider instanceof Version version ? version.artifact : null);
            if (next != null) {
                publish(next);
            }
            return next != null;
        }
    }

    /** One listener's fault is no reason to skip the others, or to stop watching. */
    private static void tell(Runnable listener) {
        try {
            listener.run();
        } catch (Throwable t) {
            Threads.reportUncaught(t);
        }
    }

    public void onReload(Runnable listener) {
        reloadListeners.add(listener);
    }

    public void onFailure(Consumer<? super NativeImportException> listener) {
        failureListeners.add(listener);
    }

    public void stopWatching() {
        synchronized (loading) {
            if (watcher != null) {
                watcher.stop();
            }
        }
    }
}
