package dev.nativeimport.marshal;

import dev.nativeimport.abi.Instance;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The guarded objects whose {@code segment()} has been asked for. A second hold on one would escape its
 * {@link Exclusion}, so {@code wrap} gives back the first.
 */
final class Shown {
    private final Map<Address, Entry> objects = new ConcurrentHashMap<>();

    private record Address(int kind, long value) {}

    private record Entry(Tenure tenure, Reference<Instance> object) {}

    void add(Instance object) {
        Tenure tenure = Tenure.behind(object);
        objects.put(new Address(tenure.kind, tenure.address), new Entry(tenure, new WeakReference<>(object)));
    }

    void forget(Tenure tenure) {
        if (!objects.isEmpty()) {
            objects.computeIfPresent(
                    new Address(tenure.kind, tenure.address), (_, entry) -> entry.tenure.equals(tenure) ? null : entry);
        }
    }

    Instance find(int kind, long address, Class<?> java) {
        if (objects.get(new Address(kind, address)) instanceof Entry entry
                && entry.object.get() instanceof Instance object
                && java.isInstance(object)
                && entry.tenure.isOpen()) {
            return object;
        }
        throw new IllegalArgumentException("0x" + Long.toHexString(address) + " is not the segment() of an open "
                + java.getSimpleName() + ", and no other address can be taken for one safely");
    }
}
