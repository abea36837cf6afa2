package dev.nativeimport.abi;

import java.lang.foreign.MemorySegment;

/**
 * The binder's side of an {@link Instance}. Stored classes pass one to their superclass, so it stays where it is; it is
 * not for users' code. Each method is given the instance, so that this need not keep it from the collector.
 */
public abstract class Hold {
    protected Hold() {}

    protected static Hold of(Instance instance) {
        return instance.hold;
    }

    protected abstract void attach(Instance self);

    protected abstract MemorySegment segment(Instance self);

    protected abstract void close();

    protected abstract boolean isEqual(Instance self, Instance other);

    protected abstract int hash(Instance self);

    protected abstract String text(Instance self);
}
