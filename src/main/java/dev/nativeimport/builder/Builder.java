package dev.nativeimport.builder;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Lease;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.events.Events;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Limits;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Purpose;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gets the library for an order: from the cache, or by running the {@link Stages}. It looks into the cache once. */
public final class Builder {
    private final Order order;
    private final @Nullable Build fresh;
    private final Config config;

    /** Checks for a fresh build, and builds nothing. */
    public Builder(Order order) {
        this.order = order;
        this.fresh = order.fresh();
        if (fresh == null) {
            Preheat.start(order);
        }
        this.config = fresh != null ? fresh.config() : order.preview();
    }

    /** Returns the settings of the fresh build if there is one, and else those of the build to come. */
    public Config config() {
        return config;
    }

    public boolean isFresh() {
        return fresh != null;
    }

    /**
     * Returns a fresh build, made now if there is none.
     *
     * @param declared the names of the native methods of the module's class. One may name a function from a header,
     *     which takes a second build that exports it.
     */
    public Build obtain(List<String> declared) {
        Build plain = obtain();
        Set<String> known = new HashSet<>();
        for (Member member :
                declared.isEmpty() ? List.<Member>of() : plain.api().members()) {
            known.add(Api.loose(member.name()));
        }
        List<String> unknown = new ArrayList<>();
        for (String method : declared) {
            if (!known.contains(Api.loose(method))) {
                unknown.add(method);
            }
        }
        return unknown.isEmpty() ? plain : new Builder(order.declaring(unknown)).obtain();
    }

    private Build obtain() {
        boolean force = config.flag(Key.FORCE) && order.project.firstTime(order.request.key());
        if (fresh == null || force) {
            return build(force);
        }
        Events.cacheHit(fresh.name(), fresh.library());
        if (!wantedInPlace(fresh)) {
            return fresh;
        }
        try (Lease _ = Cache.lease(fresh.entry())) {
            if (fresh.isPresent()) {
                copyInPlace(fresh);
                return fresh;
            }
        }
        return build(false);
    }

    private Build build(boolean force) {
        Build build;
        try (Lease _ = order.cache.lease(order.request)) {
            build = order.read(Stages.run(order, config, force));
            if (wantedInPlace(build)) {
                copyInPlace(build);
            }
        } catch (IOException e) {
            throw order.cache.unusable(e);
        }
        Sweeper.trimSoon(order.cache, config.cacheSize(), build.entry());
        return build;
    }

    private boolean wantedInPlace(Build build) {
        return build.config().flag(Key.INPLACE) && order.purpose != Purpose.FOR_A_BUNDLE;
    }

    private void copyInPlace(Build build) {
        Path copy = order.inPlace(build.entry());
        try {
            Folders.write(copy, Limits.read(build.library(), Limits.BINARY_FILE));
        } catch (IOException e) {
            throw new ConfigException(
                    "inplace is set, but " + copy + " cannot be written (" + Folders.describe(e)
                            + "). Make its folder writable, or unset inplace.",
                    e);
        }
    }
}
