package dev.nativeimport.marshal;

import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.NativeClass.Trait;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import dev.nativeimport.error.BindingException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * Rust's rules of borrowing, kept at run time for one hold on a {@link Trait#GUARDED} object.
 *
 * <p>An object and all that is borrowed from it have one lock, on which other threads wait. Within a thread, a call that
 * Rust would not compile is an error. A borrow does not hold its lender back: it ends when the lender is next used in a way
 * that Rust would forbid while the borrow lives.
 */
final class Exclusion {
    /** The only thread that may use it, or null. */
    final @Nullable Thread thread;

    /** Why it has such a thread. */
    private final String confinement;

    private final Place place;

    /** That of its place, one step nearer. */
    final Gate gate;

    /** What a reference leads to. Its fields change only under the lock, and readers all write the same. */
    private static final class Place {
        final Gate lock;
        final @Nullable Place lender;
        final boolean readOnly;

        /** Whether it came from an exclusive call, and so ends at any use of its lender. */
        final boolean unique;

        /** Whether shared calls too must wait for one another. */
        final boolean serial;

        /** Its lender's {@link #changes} when it was borrowed. */
        final long epoch;

        long changes;

        /** Whether it has had a shared call since its last exclusive one. */
        boolean read;

        // The calls in progress under the write lock: exclusive; shared, here or through a borrow; through a unique
        // borrow.
        boolean changing;
        int reading;
        int lentOut;

        Place(@Nullable Place lender, boolean readOnly, boolean serial) {
            this.lock = lender == null ? new Gate() : lender.lock;
            this.lender = lender;
            this.readOnly = readOnly;
            this.unique = lender != null && lender.changing;
            this.serial = serial || unique || (lender != null && lender.serial);
            this.epoch = lender == null ? 0 : lender.changes;
        }
    }

    private Exclusion(Place place, @Nullable Thread thread, String confinement) {
        this.confinement = confinement;
        this.place = place;
        this.gate = place.lock;
        this.thread = thread;
    }

    /** Returns the rules for an object that native code has just given. The call that lent it, if any, is still in progress. */
    static Exclusion of(NativeClass type, boolean remote, Passing passing, @Nullable Exclusion lender) {
        if (passing == Passing.FIELD && lender != null) {
            return lender;
        }
        boolean readOnly = passing == Passing.BORROWED || passing == Passing.FOREIGN || passing == Passing.LENT;
        // A & is Send only if its type is Sync.
        boolean confined = type.traits().contains(readOnly ? Trait.SERIAL : Trait.CONFINED);
        String confinement = confined ? confinement(type, readOnly) : lender == null ? "" : lender.confinement;
        if (confined) {
            requireOwnThread(confinement, remote);
        }
        Thread thread = confined ? Thread.currentThread() : lender == null ? null : lender.thread;
        // Nothing can change a place that is read-only, so a walk along a list needs no chain of them.
        return lender != null && lender.isReadOnly()
                ? new Exclusion(lender.place, thread, confinement)
                : new Exclusion(
                        new Place(
                                lender == null ? null : lender.place,
                                readOnly,
                                !readOnly && type.traits().contains(Trait.SERIAL)),
                        thread,
                        confinement);
    }

    private static String confinement(NativeClass type, boolean readOnly) {
        String name = type.simpleName();
        return readOnly ? name + " is not Sync, and a &" + name + " is not Send" : "a " + name + " is not Send";
    }

    private static void requireOwnThread(String confinement, boolean remote) {
        String subject = confinement + ", so it must stay on one thread of the system";
        if (remote) {
            throw new BindingException(subject + ". Under isolate = true, calls do not.");
        }
        if (Thread.currentThread().isVirtual()) {
            throw new IllegalStateException(subject + ", as a virtual thread does not. Use a platform thread.");
        }
    }

    boolean isReadOnly() {
        return place.readOnly;
    }

    boolean mustBeAlone(boolean exclusive) {
        return exclusive || place.serial;
    }

    /** Takes the lock, and returns the side of it that is to be unlocked. */
    Lock lock(boolean alone, Instance subject) {
        boolean held = gate.isWriteLockedByCurrentThread();
        if (alone && !held && gate.getReadHoldCount() > 0) {
            throw inUse(subject);
        }
        Lock side = alone || held ? gate.writeLock() : gate.readLock();
        if (held || !gate.isHeld() || !Sender.holds(gate)) {
            side.lock();
        } else if (!side.tryLock()) {
            // A reader gets in even ahead of a writer, who would be waiting for that same call.
            throw new IllegalStateException(name(subject) + " is in use by a call that is waiting for this lambda, and"
                    + " a call that changes it must be alone with it. Use it after that call has returned.");
        }
        gate.awaitDash();
        return side;
    }

    private void requireThread(Instance subject) {
        if (thread != null && !thread.equals(Thread.currentThread())) {
            throw new IllegalStateException(name(subject) + " cannot be used here: " + confinement
                    + ", so only the thread that got it can use it: " + thread.getName());
        }
    }

    /** Waits for a call's turn, or throws if it can never have one. Unless it throws, {@link #end} must follow. */
    void begin(boolean exclusive, Instance subject) {
        requireThread(subject);
        if (exclusive && place.readOnly) {
            throw new IllegalStateException(
                    name(subject) + " came from a &, so Java does not own it, and no call can change or consume it");
        }
        Lock side = lock(mustBeAlone(exclusive), subject);
        boolean alone = side instanceof ReentrantReadWriteLock.WriteLock;
        Place ended = ended();
        if (ended != null || (alone && (place.changing || place.lentOut > 0 || (exclusive && place.reading > 0)))) {
            side.unlock();
            throw ended == null
                    ? inUse(subject)
                    : new IllegalStateException(name(subject) + " cannot be used: "
                            + (ended.unique
                                    ? "it is borrowed through a &mut, and what lent it has been used since"
                                    : "it is borrowed from an object that has been changed since"));
        }
        note(exclusive);
        if (alone) {
            place.changing = exclusive;
            count(exclusive, 1);
        }
    }

    private void note(boolean exclusive) {
        if (exclusive) {
            place.changes++;
        }
        if (place.read == exclusive) {
            place.read = !exclusive;
        }
    }

    /**
     * Like {@link #begin}, for a call that is brief, and with {@link Gate#endDash} to follow. It gives up at any obstacle, so
     * that {@code begin} can wait for it or explain it.
     */
    boolean dash(boolean exclusive) {
        if ((exclusive && place.readOnly)
                || (thread != null && !thread.equals(Thread.currentThread()))
                || !gate.dash()) {
            return false;
        }
        if (hasEnded()) {
            gate.endDash();
            return false;
        }
        note(exclusive);
        return true;
    }

    void end() {
        if (gate.isWriteLockedByCurrentThread()) {
            count(place.changing, -1);
            place.changing = false;
            gate.writeLock().unlock();
        } else {
            gate.readLock().unlock();
        }
    }

    private void count(boolean exclusive, int step) {
        place.reading += exclusive ? 0 : step;
        for (Place each = place; each.lender != null; each = each.lender) {
            if (each.unique) {
                each.lender.lentOut += step;
            } else {
                each.lender.reading += step;
            }
        }
    }

    /** Without the lock, the answer may be late. */
    boolean hasEnded() {
        return ended() != null;
    }

    /** Returns the borrow on its way that is no longer good, or null. */
    private @Nullable Place ended() {
        for (Place each = place; each.lender != null; each = each.lender) {
            if (each.lender.changes != each.epoch || (each.unique && each.lender.read)) {
                return each;
            }
        }
        return null;
    }

    private static String name(Instance subject) {
        return subject.getClass().getSimpleName();
    }

    private static IllegalStateException inUse(Instance subject) {
        return new IllegalStateException(name(subject)
                + " is in use by a call on this thread, and a call that changes it must be alone with it");
    }
}
