package dev.nativeimport.marshal;

import dev.nativeimport.abi.Instance;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Objects that native code may still point to, kept from the collector. Those that are closed are dropped as it grows. */
final class Kept {
    private static final int FEWEST_TO_SIFT = 64;

    private final Set<Instance> objects = Collections.newSetFromMap(new IdentityHashMap<>(2));
    private int siftAt = FEWEST_TO_SIFT;

    synchronized void add(Instance object) {
        if (objects.size() >= siftAt) {
            objects.removeIf(each -> Tenure.behind(each).keepsNothing());
            siftAt = Math.max(FEWEST_TO_SIFT, 2 * objects.size());
        }
        objects.add(object);
    }

    synchronized List<Instance> all() {
        return List.copyOf(objects);
    }
}
