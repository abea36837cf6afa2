package dev.nativeimport.marshal;

import dev.nativeimport.error.NativeException;
import dev.nativeimport.host.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The call that gave native code some lambdas, as they see it from whichever threads they run on. */
final class Sender {
    private static final int MOST_FAILURES = 64;

    /** The innermost call that cannot return before the lambda on this thread does. */
    private static final ScopedValue<Sender> WAITING = ScopedValue.newInstance();

    /** What its lambdas have thrown on the threads of native code. */
    private final List<Throwable> failures = new ArrayList<>(0);

    /** Is null once the call has ended, since a lambda that is kept keeps this. */
    private volatile @Nullable Progress progress;

    private record Progress(
            Thread thread, Predicate<Gate> holds, @Nullable Sender outer) {}

    /** {@code holds} tells which locks the call has. Any thread may ask it, once native code runs. */
    Sender(Predicate<Gate> holds) {
        progress = new Progress(Thread.currentThread(), holds, waiting());
    }

    private static @Nullable Sender waiting() {
        return WAITING.isBound() ? WAITING.get() : null;
    }

    /** Runs one of its lambdas. {@code scoped} tells whether the call must wait for that on any thread. */
    void visit(boolean scoped, Errands.Work lambda) throws Throwable {
        if (progress instanceof Progress call && (scoped || call.thread.equals(Thread.currentThread()))) {
            ScopedValue.where(WAITING, this).call(lambda::run);
        } else {
            lambda.run();
        }
    }

    /** Returns whether a lock is held by a call on another thread that is waiting for this thread. */
    static boolean holds(Gate gate) {
        for (Sender each = waiting(); each != null && each.progress instanceof Progress call; each = call.outer) {
            if (!call.thread.equals(Thread.currentThread()) && call.holds.test(gate)) {
                return true;
            }
        }
        return false;
    }

    /** Notes an exception that is to unwind a thread of native code's, from which it may never come to Java. */
    void note(Throwable thrown) {
        synchronized (this) {
            if (progress != null && failures.size() < MOST_FAILURES) {
                failures.add(thrown);
                return;
            }
        }
        Threads.reportUncaught(thrown);
    }

    /** Adds what was noted to the exception with which the call fails. */
    @SuppressWarnings("ReferenceEquality")
    synchronized void explain(Throwable failure) {
        for (Throwable thrown : failures) {
            if (thrown == failure) {
                continue;
            }
            if (failure instanceof NativeException && failure.getCause() == null && !Stub.hasThrown(failure)) {
                failure.initCause(thrown);
            } else {
                failure.addSuppressed(thrown);
            }
        }
        failures.clear();
    }

    /** Ends the call, and reports the exceptions that it did not pass on. */
    void end() {
        List<Throwable> lost;
        synchronized (this) {
            progress = null;
            lost = List.copyOf(failures);
            failures.clear();
        }
        lost.forEach(Threads::reportUncaught);
    }
}
