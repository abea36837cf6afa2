package dev.nativeimport.marshal;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.Hold;
import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.NativeClass.Duty;
import dev.nativeimport.error.BindingException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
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

    final Home home;
    final Mirror mirror;
    final long address;

    /** The number of its class, or -1 if that is not bound. */
    final int kind;

    /** What it is borrowed from, which it keeps from the collector. */
    private final @Nullable Instance parent;

    /** Is null unless its class is guarded. */
    final @Nullable Exclusion exclusion;

    /** What Java must end, or null. */
    private volatile Home.@Nullable Claim claim;

    /** The claim, once a call has taken it. */
    private volatile Home.@Nullable Claim moved;

    /** Its address as an object of each superclass, from the topmost down, once one has been needed. */
    private volatile long @Nullable [] ancestry;

    private volatile boolean closed;

    /** The calls in progress, with the sign bit set once it is closed. */
    private volatile int state;

    private volatile @Nullable Arena interior;
    private @Nullable Kept kept;
    private @Nullable Reference<Instance> watch;
    private int lastHash;

    Tenure(Home home, Mirror mirror, long address, int kind, Home.@Nullable Claim claim, @Nullable Instance parent) {
        this(home, mirror, address, kind, claim, parent, null);
    }

    Tenure(
            Home home,
            Mirror mirror,
            long address,
            int kind,
            Home.@Nullable Claim claim,
            @Nullable Instance parent,
            @Nullable Exclusion exclusion) {
        this.home = home;
        this.mirror = mirror;
        this.address = address;
        this.kind = kind;
        this.claim = claim;
        this.parent = parent;
        this.exclusion = exclusion;
        home.backend.hold();
    }

    static Tenure behind(Instance instance) {
        return (Tenure) Hold.of(instance);
    }

    @Override
    protected void attach(Instance self) {
        watch = home.reaper.watch(self, this::collected);
    }

    /** Returns the only thread that may end it, or null. */
    private @Nullable Thread owner() {
        return exclusion != null && claim != null ? exclusion.thread : null;
    }

    /** If its one thread has ended, the native object stays for good. */
    private void collected() {
        if (owner() instanceof Thread thread) {
            home.orphans.add(thread, own -> {
                claim = own ? claim : null;
                close();
            });
        } else {
            close();
        }
    }

    /** Keeps an object from ending until {@link #exit}, or throws if it has ended. */
    static Tenure enter(Instance instance) {
        return enter(instance, false);
    }

    static Tenure enter(Instance instance, boolean exclusive) {
        Tenure tenure = behind(instance);
        if (tenure.exclusion != null) {
            // If it has ended, that is the better reason.
            if (!tenure.isHeld()) {
                throw tenure.unusable(instance);
            }
            tenure.exclusion.begin(exclusive, instance);
        }
        try {
            if (!tenure.count()) {
                if (tenure.exclusion != null) {
                    tenure.exclusion.end();
                }
                throw tenure.unusable(instance);
            }
        } finally {
            Reference.reachabilityFence(instance);
        }
        return tenure;
    }

    /** Tries to begin a brief call on a guarded object, which is not counted: {@link #end} waits for its gate instead. */
    static boolean dash(Instance instance, boolean exclusive) {
        Tenure tenure = behind(instance);
        if (!(tenure.exclusion instanceof Exclusion exclusion) || !exclusion.dash(exclusive)) {
            return false;
        }
        if (!tenure.isHeld()) {
            exclusion.gate.endDash();
            return false;
        }
        return true;
    }

    static void endDash(Instance instance) {
        requireNonNull(behind(instance).exclusion).gate.endDash();
    }

    private IllegalStateException unusable(Instance self) {
        return new IllegalStateException(name(self) + " cannot be used: " + ending());
    }

    private boolean isHeld() {
        return state >= 0 && (parent == null || behind(parent).isHeld());
    }

    private boolean count() {
        if (home.remote && !home.backend.isAlive()) {
            return false;
        }
        if (parent != null && !behind(parent).count()) {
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
            if (moved != null && state != CLOSED && exclusion != null) {
                return "it is being passed by value, and can be given away only once";
            }
            return moved != null ? "a call has consumed it" : "it is closed";
        }
        if (parent == null || !home.backend.isAlive()) {
            return "the isolated process that it lived in has ended";
        }
        return "it is borrowed from a " + name(parent) + ", and "
                + behind(parent).ending();
    }

    /** The count goes first, so that a call which has waited to consume the object finds it unused. */
    void exit() {
        if (exclusion == null) {
            uncount();
            return;
        }
        try {
            uncount();
        } finally {
            exclusion.end();
        }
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

    /**
     * Returns the address of Java's share of an object that has been entered. One that was Java's alone becomes shared, and
     * one that is borrowed has the share of what it is part of.
     */
    synchronized long share(Instance self) {
        Home.Claim own = claim;
        if (own == null && parent != null && behind(parent).mayBeShared()) {
            return behind(parent).share(parent);
        } else if (own == null) {
            throw new IllegalStateException(name(self) + " cannot be shared: Java does not own it");
        }
        Home.Claim share = own.shared() ? own : home.share(kind, address);
        claim = share;
        return share.address();
    }

    private boolean mayBeShared() {
        return claim instanceof Home.Claim own && (own.shared() || home.has(kind, Duty.SHARE));
    }

    /**
     * Returns what a result that is borrowed from an object depends on. Unless calls through it can be exclusive, a
     * borrower passes that on to its own parent, so that a walk along a list leaves no chain.
     */
    static Instance lender(Instance instance) {
        Tenure tenure = behind(instance);
        return tenure.parent != null
                        && (tenure.exclusion == null || tenure.exclusion.isReadOnly())
                        && tenure.claim == null
                ? lender(tenure.parent)
                : instance;
    }

    /** The same for a view of the class of some number, which looks at what any other of its class does. */
    static Instance viewed(Instance instance, int kind) {
        Instance lender = lender(instance);
        for (Tenure view = behind(lender); view.parent != null; view = behind(view.parent)) {
            if (view.kind == kind && view.claim != null) {
                return view.parent;
            }
        }
        return lender;
    }

    /** Keeps from the collector an argument of the call that gave this, in case that is where this lies. It is new, and so needs no lock. */
    void mayLieIn(Instance argument) {
        Tenure other = behind(argument);
        if (other.parent instanceof Instance above) {
            // What a borrower keeps is what it may lie in.
            other.kept().forEach(this::add);
            mayLieIn(above);
        } else if (other != root() && (other.claim != null || !other.kept().isEmpty())) {
            add(argument);
        }
    }

    private void add(Instance other) {
        kept = kept == null ? new Kept() : kept;
        kept.add(other);
    }

    /** Returns an arena that is closed when the whole object ends of which this is a part. It must have been entered. */
    @SuppressWarnings("MustBeClosedChecker") // By end.
    Arena interior() {
        Tenure root = root();
        synchronized (root) {
            if (root.interior == null) {
                root.interior = Arena.ofShared();
            }
            return root.interior;
        }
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
        } else if (claim == null && behind(other).root() != this) {
            // Native code owns this, which so outlives any hold of Java's.
            home.keep(List.of(other));
        } else if (behind(other).root() != this) {
            add(other);
        }
    }

    /** Returns whether nothing could end if this were collected. A closed borrower still keeps its parent. */
    boolean keepsNothing() {
        return root().state < 0;
    }

    /** Returns what {@link #keep} was given. */
    synchronized List<Instance> kept() {
        return kept == null ? List.of() : kept.all();
    }

    @Override
    protected void close() {
        if (owner() instanceof Thread thread && !thread.equals(Thread.currentThread()) && !closed) {
            throw new IllegalStateException(home.model.classes().get(kind).simpleName()
                    + " is not Send, so only the thread that got it can close it: " + thread.getName());
        }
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
        if (tenure.exclusion != null) {
            tenure.exclusion.gate.awaitDash();
        }
    }

    private void end() {
        if (exclusion != null) {
            exclusion.gate.awaitDash();
            home.shown.forget(kind, address, this);
        }
        try {
            // This throws if a call has one of its Ptrs, and the object then stays.
            if (interior instanceof Arena arena) {
                arena.close();
            }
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
        enter(self);
        if (exclusion != null) {
            home.shown.add(kind, address, this, self);
        }
        exit();
        return MemorySegment.ofAddress(address).reinterpret(home.sizeOf(kind));
    }

    boolean isOpen() {
        return state >= 0
                && home.backend.isAlive()
                && (exclusion == null || !exclusion.hasEnded())
                && (parent == null || behind(parent).isOpen());
    }

    @Override
    protected boolean isEqual(Instance self, Instance other) {
        Tenure that = behind(other);
        return isOpen() && that.isOpen() && home.understands(that) && Identity.equal(self, other);
    }

    /** One that has ended keeps its last, so that it can still be taken out of a set. */
    @Override
    protected int hash(Instance self) {
        if (isOpen()) {
            lastHash = Identity.hash(self);
        }
        return lastHash;
    }

    @Override
    protected String text(Instance self) {
        return isOpen() ? Identity.text(self) : name(self) + "[ended]";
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
