package dev.nativeimport.live;

import dev.nativeimport.resolve.Import;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A module in this JVM. Making one builds and loads nothing. */
public final class LiveModule {
    private final Versions versions;
    private final AtomicReference<@Nullable Class<?>> owner = new AtomicReference<>();
    private @Nullable ByName byName;

    /** {@code declared} has the names of the native methods of the module's class, if it has any. */
    public LiveModule(Import wanted, List<String> declared) {
        this.versions = new Versions(wanted, declared, owner);
    }

    public Import wanted() {
        return versions.wanted();
    }

    public Versions versions() {
        return versions;
    }

    /** Notes the module's class, whose nested types then serve as results of calls by name. */
    public void ownedBy(Class<?> type) {
        owner.set(type);
    }

    /** Returns the module's class, or null if none has asked for it yet. */
    public @Nullable Class<?> owner() {
        return owner.get();
    }

    public synchronized ByName byName() {
        if (byName == null) {
            byName = new ByName(versions, this::owner);
        }
        return byName;
    }
}
