package dev.nativeimport.marshal;

import dev.nativeimport.abi.Hold;
import dev.nativeimport.abi.Instance;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The guarded objects whose {@code segment()} has been asked for, by the numbers of their classes and their addresses. A
 * second hold on one would escape its {@link Exclusion}, so {@code wrap} gives back the first.
 */
final class Shown {
    private final Map<Address, Entry> objects = new ConcurrentHashMap<>();

    private record Address(int kind, long value) {}

    private record Entry(Hold hold, Reference<Instance> object) {}

    void add(int kind, long address, Hold hold, Instance object) {
        objects.put(new Address(kind, address), new Entry(hold, new WeakReference<>(object)));
    }

    void forget(int kind, long address, Hold hold) {
        if (!objects.isEmpty()) {
            objects.computeIfPresent(new Address(kind, address), (_, entry) -> entry.hold.equals(hold) ? null : entry);
        }
    }

    @Nullable
    Instance find(int kind, long address) {
        return objects.get(new Address(kind, address)) instanceof Entry entry ? entry.object.get() : null;
    }
}
