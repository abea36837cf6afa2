package dev.nativeimport.builder;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Lease;
import java.util.List;

/** A build whose files stay in the cache until this is closed. */
public record Leased(Build build, Lease lease) implements AutoCloseable {
    /** Obtains a build; and once more, under the lease, if it was cleaned away before it could be leased. */
    public static Leased of(Order order, List<String> declared) {
        Build first = new Builder(order).obtain(declared);
        Lease lease = Cache.lease(first.entry());
        try {
            return new Leased(first.isPresent() ? first : new Builder(order).obtain(declared), lease);
        } catch (RuntimeException e) {
            lease.close();
            throw e;
        }
    }

    @Override
    public void close() {
        lease.close();
    }
}
