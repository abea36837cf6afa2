package dev.nativeimport.marshal;

import dev.nativeimport.abi.Hold;
import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.NativeClass.Duty;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.stored.Shims.Operation;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Java's hold on one native object. It counts the calls that are using the object, and whoever leaves last after a close
 * ends it. Nothing here leads to the {@link Instance}, whose collection closes this.
 */
final class Tenure extends Hold {
    private static final int CLOSED = Integer.MIN_VALUE;
    private static final long RECALL_NANOS = 100_000;
    private static final AtomicIntegerFieldUpdater<Tenure> STATE =
            AtomicIntegerFieldUpdater.newUpdater(Tenure.class, "state");
    private static final AtomicLongFieldUpdater<Tenure> EXCLUSIVE_CALLS =
            AtomicLongFieldUpdater.newUpdater(Tenure.class, "exclusiveCalls");

    final Home home;
    final Mirror mirror;
    final long address;

    /** The number of its class, or -1 if that is not bound. */
    final int kind;

    /** What it is borrowed from, which it keeps from the collector. */
    private final @Nullable Instance parent;

    /** Is shared with all that is borrowed from the same object. */
    private final @Nullable Exclusion exclusion;

    /** How many exclusive calls its parent had had when this was borrowed. */
    private final long epoch;

    private volatile long exclusiveCalls;

    /** What Java must end, or null. */
    private volatile Home.@Nullable Claim claim;

    /** The claim, once a call has taken it. */
    private volatile Home.@Nullable Claim moved;

    /** Its address as an object of each superclass, from the topmost down, once one has been needed. */
    private volatile long @Nullable [] ancestry;

    private volatile boolean closed;

    /** The calls in progress, with the sign bit set once it is closed. */
    private volatile int state;

    private @Nullable Set<Instance> kept;
    private @Nullable Reference<Instance> watch;
    private int lastHash;

    Tenure(Home home, Mirror mirror, long address, int kind, Home.@Nullable Claim claim, @Nullable Instance parent) {
        this.home = home;
        this.mirror = mirror;
        this.address = address;
        this.kind = kind;
        this.claim = claim;
        this.parent = parent;
        this.epoch = parent == null ? 0 : behind(parent).exclusiveCalls;
        this.exclusion = parent != null
                ? behind(parent).exclusion
                : home.has(kind, NativeClass.Trait.GUARDED) ? new Exclusion() : null;
        home.backend.hold();
    }

    static Tenure behind(Instance instance) {
        return (Tenure) Hold.of(instance);
    }

    @Override
    protected void attach(Instance self) {
        watch = home.reaper.watch(self, this::close);
    }

    /** Keeps an object from ending until {@link #exit}, or throws if it has ended. */
    static Tenure enter(Instance instance) {
        return enter(instance, false);
    }

    static Tenure enter(Instance instance, boolean exclusive) {
        Tenure tenure = behind(instance);
        if (tenure.exclusion != null) {
            tenure.exclusion.begin(exclusive, instance);
        }
        try {
            if (!tenure.count()) {
                if (tenure.exclusion != null) {
                    tenure.exclusion.end();
                }
                throw new IllegalStateException(name(instance) + " cannot be used: " + tenure.ending());
            }
        } finally {
            Reference.reachabilityFence(instance);
        }
        if (exclusive) {
            EXCLUSIVE_CALLS.incrementAndGet(tenure);
        }
        return tenure;
    }

    private boolean count() {
        if (home.remote && !home.backend.isAlive()) {
            return false;
        }
        if (parent != null
                && (behind(parent).exclusiveCalls != epoch || !behind(parent).count())) {
            return false;
        }
        for (int calls = state; calls >= 0; calls = state) {
            if (STATE.compareAndSet(this, calls, calls + 1)) {
                return true;
            }
        }
        if (parent != null) {
            behind(parent).uncount();
        }
        return false;
    }

    private String ending() {
        if (state < 0) {
            return moved != null ? "a call has consumed it" : "it is closed";
        }
        if (parent == null || !home.backend.isAlive()) {
            return "the isolated process that it lived in has ended";
        }
        return "it is borrowed from a " + name(parent)
                + (behind(parent).exclusiveCalls != epoch
                        ? " that has been changed since"
                        : ", and " + behind(parent).ending());
    }

    void exit() {
        if (exclusion != null) {
            exclusion.end();
        }
        uncount();
    }

    private void uncount() {
        try {
            if (STATE.decrementAndGet(this) == CLOSED) {
                end();
            }
        } finally {
            if (parent != null) {
                behind(parent).uncount();
            }
        }
    }

    /** Returns its address as an object of the class of some number. It must have been entered. */
    long addressAs(int target) {
        return target == kind || home.model.dynamic() ? address : inherited(target);
    }

    private long inherited(int target) {
        long[] known = ancestry;
        if (known == null) {
            known = home.lineage.ancestry(kind, address);
            ancestry = known;
        }
        return known[home.lineage.place(kind, target)];
    }

    /** Takes the object from Java for a call that has entered it and will end it, unless {@link #giveBack} follows. */
    synchronized void take(Instance self) {
        Home.Claim own = claim;
        if (own == null || own.shared() || !STATE.compareAndSet(this, 1, CLOSED + 1)) {
            throw new IllegalStateException(name(self) + " cannot be given away: "
                    + (own == null
                            ? "Java does not own it"
                            : own.shared() ? "it is shared" : "it is in use, or closed"));
        }
        moved = own;
        claim = null;
    }

    /** Undoes {@link #take}, for a call that never began. */
    void giveBack() {
        claim = moved;
        moved = null;
        state = 1;
        if (closed) {
            close();
        }
    }

    /** Returns the address of Java's share of an object that has been entered. One that was Java's alone becomes shared. */
    synchronized long share(Instance self) {
        Home.Claim own = claim;
        if (own == null) {
            throw new IllegalStateException(name(self) + " cannot be shared: Java does not own it");
        }
        Home.Claim share = own.shared() ? own : home.share(kind, address);
        claim = share;
        return share.address();
    }

    /**
     * Returns what a result that is borrowed from an object depends on. Where no call asks to be alone, a borrower
     * passes that on to its own parent, so that a walk along a list leaves no chain.
     *
     * @param view whether the result is a view, which does not depend on another view either
     */
    static Instance lender(Instance instance, boolean view) {
        Tenure tenure = behind(instance);
        return tenure.parent != null && tenure.exclusion == null && (view || tenure.claim == null)
                ? lender(tenure.parent, view)
                : instance;
    }

    long rank() {
        return exclusion == null ? 0 : exclusion.rank;
    }

    private Tenure root() {
        return parent == null ? this : behind(parent).root();
    }

    /**
     * Keeps another object from the collector until this has ended, since its destructor may use that. Two that keep one
     * another have no safe order, and stay until one is closed.
     */
    synchronized void keep(Instance other) {
        if (parent != null) {
            behind(parent).keep(other);
        } else if (behind(other).root() != this) {
            kept = kept == null ? Collections.newSetFromMap(new IdentityHashMap<>()) : kept;
            kept.add(other);
        }
    }

    /** Returns what {@link #keep} was given. */
    synchronized List<Instance> kept() {
        return kept == null ? List.of() : List.copyOf(kept);
    }

    @Override
    protected void close() {
        closed = true;
        if (STATE.getAndUpdate(this, calls -> calls | CLOSED) == 0) {
            end();
        }
    }

    /** Closes an object that native code has lent, and waits until no other thread's call is using it. */
    static void recall(Instance lent) {
        Tenure tenure = behind(lent);
        tenure.close();
        while (tenure.state != CLOSED) {
            LockSupport.parkNanos(RECALL_NANOS);
        }
    }

    private void end() {
        try {
            if (claim instanceof Home.Claim own) {
                // Native code may have shares of its own, and so go on using what this keeps.
                if (own.shared()) {
                    home.keep(kept());
                }
                home.destroy(own);
            }
        } finally {
            home.reaper.forget(watch);
            synchronized (this) {
                kept = null;
            }
            home.backend.release();
        }
    }

    @Override
    @SuppressWarnings("restricted")
    protected MemorySegment segment(Instance self) {
        if (home.remote) {
            throw new BindingException(
                    home.module + " has isolate = true, so a " + name(self) + " has no address in this process.");
        }
        enter(self).exit();
        return MemorySegment.ofAddress(address).reinterpret(home.sizeOf(kind));
    }

    private boolean isOpen() {
        return state >= 0
                && home.backend.isAlive()
                && (parent == null || behind(parent).isOpen());
    }

    @Override
    protected boolean isEqual(Instance self, Instance other) {
        Tenure that = behind(other);
        if (!isOpen() || !that.isOpen() || !home.understands(that)) {
            return false;
        }
        if (home.model.dynamic()) {
            return address == that.address || Boolean.TRUE.equals(Operations.run(self, Operation.EQUALS, other));
        }
        // An object and its first member have one address.
        return kind == that.kind
                && (address == that.address
                        || (home.has(kind, Duty.EQUALS) && (Boolean) ObjectCall.duty(Duty.EQUALS, self, other)));
    }

    /** One that has ended keeps its last, so that it can still be taken out of a set. */
    @Override
    protected int hash(Instance self) {
        if (!isOpen()) {
            return lastHash;
        } else if (home.model.dynamic()) {
            lastHash = String.valueOf(Operations.run(self, Operation.HASH)).hashCode();
        } else if (home.has(kind, Duty.EQUALS)) {
            lastHash =
                    home.has(kind, Duty.HASH) ? ObjectCall.duty(Duty.HASH, self).hashCode() : kind;
        } else {
            lastHash = Long.hashCode(address);
        }
        return lastHash;
    }

    @Override
    protected String text(Instance self) {
        if (!isOpen()) {
            return name(self) + "[ended]";
        }
        if (home.model.dynamic()) {
            return String.valueOf(Operations.run(self, Operation.TEXT));
        }
        return home.has(kind, Duty.TEXT)
                ? (String) ObjectCall.duty(Duty.TEXT, self)
                : name(self) + "[0x" + Long.toHexString(address) + "]";
    }

    boolean hasBoundClass() {
        return kind >= 0;
    }

    static String name(Instance instance) {
        Tenure tenure = behind(instance);
        return instance instanceof Mirror.Nameless
                ? tenure.home.model.classes().get(tenure.kind).simpleName()
                : instance.getClass().getSimpleName();
    }
}
