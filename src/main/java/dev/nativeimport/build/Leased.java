package dev.nativeimport.build;

import dev.nativeimport.cache.Cache;
import dev.nativeimport.cache.Lease;
import java.util.function.Supplier;

/** A build whose files stay in the cache until this is closed. */
public record Leased(Built built, Lease lease) implements AutoCloseable {
    /** Obtains a build; and once more, under the lease, if it was cleaned away before it could be leased. */
    public static Leased of(Supplier<Built> obtain) {
        Built first = obtain.get();
        Lease lease = Cache.lease(first.entry());
        try {
            return new Leased(first.isPresent() ? first : obtain.get(), lease);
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
