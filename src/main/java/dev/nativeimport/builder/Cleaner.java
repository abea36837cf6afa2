package dev.nativeimport.builder;

import dev.nativeimport.cache.Entry;
import dev.nativeimport.cache.Sweeper;
import dev.nativeimport.cache.TemporaryFolder;
import dev.nativeimport.files.Digests;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Removes what we made for modules, and runs their {@code after_clean} hooks. */
public final class Cleaner {
    /** A project's hook applies to all its modules, and runs once. */
    private final Set<List<String>> hooksRun = new HashSet<>();

    /** Returns the bytes freed. */
    public long clean(Order order) {
        String name = order.module.name();
        try {
            if (order.cache.latestUnderAnyKey(order.request) instanceof Entry latest) {
                Path copy = order.inPlace(latest);
                if (Files.isRegularFile(copy)
                        && Digests.checksum(copy)
                                .equals(latest.outputs().get(copy.getFileName().toString()))) {
                    Files.delete(copy);
                }
            }
            long freed = Sweeper.clean(order.cache, name);
            Config hooks = new Config(order.preview().all().stream()
                    .filter(set -> set.key() != Key.AFTER_CLEAN || hooksRun.add(List.of(set.origin(), set.shown())))
                    .toList());
            if (hooks.has(Key.AFTER_CLEAN)) {
                try (TemporaryFolder scratch = TemporaryFolder.in(order.cache)) {
                    Hooks.run(Key.AFTER_CLEAN, hooks, Map.of(Hooks.MODULE, name), scratch.path(), _ -> {});
                }
            }
            return freed;
        } catch (IOException e) {
            throw order.cache.unusable(e);
        }
    }
}
