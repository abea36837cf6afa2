package dev.nativeimport.marshal;

import dev.nativeimport.error.BindingException;
import java.lang.foreign.Arena;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One native entry point, and the lambda that it runs at present. It lends what that lambda returns. */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
final class Stub extends Lender {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    /** What a kept callback threw, on its way to the Java caller further down the same thread. */
    private static final ThreadLocal<Throwable> PENDING = new ThreadLocal<>();

    private static final AtomicInteger PENDING_ANYWHERE = new AtomicInteger();

    private final Upcalls upcalls;
    long address;
    private final boolean inRing;
    private final AtomicReference<@Nullable Object> lambda = new AtomicReference<>();
    private @Nullable Frame frame;
    private @Nullable Arena results;
    private @Nullable Map<String, Long> strings;

    /** Ends a callback without running it, because an earlier one of the same call has thrown. */
    private static final class Skipped extends RuntimeException {
        private static final long serialVersionUID = 1;

        Skipped() {
            super(null, null, false, false);
        }
    }

    Stub(Upcalls upcalls, boolean inRing) {
        this.upcalls = upcalls;
        this.inRing = inRing;
    }

    /** Takes this stub for a lambda if it is free. */
    boolean tryAssign(Object newLambda, @Nullable Frame owner) {
        boolean taken = lambda.compareAndSet(null, newLambda);
        if (taken) {
            frame = owner;
        }
        return taken;
    }

    void release() {
        frame = null;
        results = null;
        strings = null;
        lambda.setRelease(null);
        if (!inRing) {
            upcalls.giveBack(this);
        }
    }

    @Override
    synchronized long reserve(long size, long alignment) {
        results = results == null ? Arena.ofAuto() : results;
        return results.allocate(size, alignment).address();
    }

    @Override
    synchronized long string(String text) {
        strings = strings == null ? new HashMap<>() : strings;
        return strings.computeIfAbsent(text, super::string);
    }

    static MethodHandle lambda() {
        return Handles.find(LOOKUP, "lambda", Object.class, Stub.class);
    }

    private static Object lambda(Stub stub) {
        Object lambda = stub.lambda.get();
        Frame frame = stub.frame;
        if (frame != null ? frame.failure != null : PENDING_ANYWHERE.get() > 0 && PENDING.get() != null) {
            throw new Skipped();
        }
        if (lambda == null) {
            throw new BindingException(
                    "native code called a lambda after the call that passed it had returned, or after its arena was closed."
                            + " For a callback that C keeps, pass " + stub.upcalls.allocateCall()
                            + ", and keep the arena open.");
        }
        return lambda;
    }

    static MethodHandle failed() {
        return Handles.find(LOOKUP, "failed", void.class, Throwable.class, Stub.class);
    }

    private static void failed(Throwable thrown, Stub stub) {
        Frame frame = stub.frame;
        try {
            if (thrown instanceof Skipped) {
                return;
            } else if (frame != null) {
                frame.failure = Objects.requireNonNullElse(frame.failure, thrown);
            } else if (StackWalker.getInstance()
                    .walk(frames -> frames.anyMatch(
                            caller -> !caller.getClassName().startsWith(Stub.class.getPackageName())))) {
                PENDING.set(thrown);
                PENDING_ANYWHERE.incrementAndGet();
            } else {
                // A thread that C started has no Java caller.
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), thrown);
            }
        } catch (Throwable _) {
            // Out of stack or memory, or a handler that throws: there is nobody left to tell.
        }
    }

    static MethodHandle rethrowPending() {
        return Handles.find(LOOKUP, "rethrow", void.class);
    }

    private static void rethrow() throws Throwable {
        Throwable thrown = PENDING_ANYWHERE.get() == 0 ? null : PENDING.get();
        if (thrown != null) {
            PENDING.remove();
            PENDING_ANYWHERE.decrementAndGet();
            throw thrown;
        }
    }
}
