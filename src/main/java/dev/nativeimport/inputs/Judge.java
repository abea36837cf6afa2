package dev.nativeimport.inputs;

/** Checks the facts that only the owner of a cache entry understands. It looks, and never builds. */
public interface Judge {
    /** For an entry that has no such facts. */
    Judge NONE = new Judge() {
        @Override
        public boolean holds(Fact fact) {
            return false;
        }
    };

    boolean holds(Fact fact);
}
