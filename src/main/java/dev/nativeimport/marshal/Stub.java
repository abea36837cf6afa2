package dev.nativeimport.marshal;

import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.error.BindingException;
import dev.nativeimport.lifetime.Detached;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One native entry point, and the lambda that it runs at present. It lends what that lambda returns. */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
final class Stub extends Lender {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    /** No entry point is ever freed, so an address is one stub's for good. */
    private static final Map<Long, WeakReference<Stub>> BY_ADDRESS = new ConcurrentHashMap<>();

    /** Those of running calls whose lambdas C has handed back. */
    private static final CopyOnWriteArrayList<Stub> HANDED_BACK = new CopyOnWriteArrayList<>();

    private static final Set<Throwable> THROWN =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final Upcalls upcalls;
    long address;
    /** What the JVM reaches only weakly, and so this must keep. */
    private final List<MethodHandle> held = new ArrayList<>(2);

    private @Nullable MethodHandle release;

    private final boolean inRing;
    private final AtomicReference<@Nullable Object> lambda = new AtomicReference<>();
    private @Nullable Frame frame;

    /** Whether it is lent to a call that has no frame, and so keeps the {@code failure} of that itself. */
    private boolean alone;

    private volatile @Nullable Throwable failure;
    private @Nullable Arena results;
    private @Nullable Map<String, Long> strings;
    private @Nullable Set<MemorySegment.Scope> copies;
    private volatile @Nullable Thread handedTo;

    /** What Java gets for this address, if it is kept. That may hold the arena, which may be an automatic one. */
    volatile @Nullable WeakReference<Object> standIn;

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

    void placeAt(long entryPoint) {
        address = entryPoint;
        BY_ADDRESS.put(entryPoint, new WeakReference<>(this));
    }

    /** Returns the object that Java passed, if C hands back the address of one; or null. */
    static @Nullable Object passedAs(long address) {
        if (!(BY_ADDRESS.get(address) instanceof WeakReference<Stub> known && known.get() instanceof Stub stub)) {
            return null;
        }
        if (stub.frame == null && !stub.alone) {
            return stub.standIn instanceof WeakReference<Object> kept ? kept.get() : null;
        }
        HANDED_BACK.addIfAbsent(stub);
        stub.handedTo = Thread.currentThread();
        return stub.lambda.get();
    }

    /**
     * Returns the address from which this thread got a lambda in a call that is still running, or 0. It goes back as
     * that.
     */
    static long handedBack(Object lambda, Upcalls upcalls) {
        return noneIsHandedBack() ? 0 : search(lambda, upcalls);
    }

    static boolean noneIsHandedBack() {
        return HANDED_BACK.isEmpty();
    }

    @SuppressWarnings("ReferenceEquality") // It is that very lambda, or another.
    private static long search(Object lambda, Upcalls upcalls) {
        for (Stub stub : HANDED_BACK) {
            if (stub.lambda.get() == lambda
                    && stub.handedTo == Thread.currentThread()
                    && stub.upcalls.shape.equals(upcalls.shape)) {
                return stub.address;
            }
        }
        return 0;
    }

    /** Takes this stub for a lambda if it is free. */
    boolean tryAssign(Object newLambda) {
        return lambda.compareAndSet(null, newLambda);
    }

    void lendTo(Frame call) {
        frame = call;
    }

    void lendAlone() {
        alone = true;
    }

    /** Releases this stub after {@link #lendAlone}, and returns what its lambda threw, or null. */
    @Nullable
    Throwable endAlone() {
        Throwable thrown = failure;
        alone = false;
        if (thrown != null) {
            failure = null;
        }
        release();
        return thrown;
    }

    void release() {
        frame = null;
        results = null;
        strings = null;
        copies = null;
        if (handedTo != null) {
            handedTo = null;
            HANDED_BACK.remove(this);
        }
        if (!inRing) {
            standIn = null;
        }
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

    @Override
    synchronized void keep(Region region, String place) {
        if (region.lender.isCollected()) {
            copies = copies == null ? new HashSet<>() : copies;
            copies.add(region.whole.scope());
        }
    }

    static MethodHandle lambda() {
        return Handles.find(LOOKUP, "lambda", Object.class, Stub.class);
    }

    private static Object lambda(Stub stub) {
        Object lambda = stub.lambda.get();
        Frame frame = stub.frame;
        ExitGuard.entered();
        if ((frame != null ? frame.failure != null : stub.alone && stub.failure != null) || Pending.isSet()) {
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
            } else if (stub.alone) {
                stub.failure = Objects.requireNonNullElse(stub.failure, thrown);
            } else {
                Pending.add(thrown);
            }
            noteThrown(thrown);
        } catch (Throwable _) {
            // Out of stack or memory, or a handler that throws: there is nobody left to tell.
        }
    }

    static void noteThrown(Throwable thrown) {
        THROWN.add(thrown);
    }

    /** Returns whether an exception is one that a callback threw, and so has come through native code. */
    static boolean hasThrown(Throwable thrown) {
        return THROWN.contains(thrown);
    }

    /** Returns a handle that runs {@code target} for as long as this stub lives, and does not keep it alive. */
    MethodHandle weakly(MethodHandle target, MethodHandle otherwise) {
        held.add(target);
        return Detached.weakly(target, otherwise);
    }

    /** Releases this stub when an arena ends. */
    void releaseWith(Arena arena) {
        MethodHandle nothing = MethodHandles.empty(methodType(void.class));
        release = release != null
                ? release
                : weakly(Handles.find(LOOKUP, "release", void.class, Stub.class).bindTo(this), nothing);
        Detached.onEnd(arena, release);
    }

    private static void release(Stub stub) {
        stub.release();
    }
}
