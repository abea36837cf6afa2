package dev.nativeimport.marshal;

import static dev.nativeimport.marshal.Copied.SANITIZED;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.host.Threads;
import dev.nativeimport.lifetime.PerThread;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.ValueLayout;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one call lends to native code. A frame and its memory are reused: a platform thread keeps one for each depth
 * of re-entry, and virtual threads, of which there may be millions, share a few.
 */
final class Frame extends Copies implements SegmentAllocator {
    private static final int BLOCK = 16 << 10;
    private static final PerThread<Frame> OUTERMOST = new PerThread<>();
    private static final AtomicReferenceArray<@Nullable Frame> SHARED = new AtomicReferenceArray<>(64);

    private final MemorySegment block = Arena.ofAuto().allocate(BLOCK, 64);
    private final long base = block.address();
    private final boolean shared;
    private long top = base;
    private boolean open;
    private @Nullable Frame inner;
    private @Nullable Arena overflow;

    private @Nullable List<Longs> longs;
    private @Nullable List<Region> regions;
    private @Nullable List<Step> steps;
    private int loans;
    private @Nullable Object[] lent = new Object[4];
    private long[] addresses = new long[4];
    private boolean[] written = new boolean[4];

    /** The address of the reply of a shim. */
    long reply;

    /** The address of the captured {@code errno}. */
    long errno;

    /** What a callback of this call threw, on any thread. */
    volatile @Nullable Throwable failure;

    /** What is to be done when the call has returned, while all that was lent is still there. */
    interface Step {
        void run() throws Throwable;
    }

    private Frame(boolean shared) {
        this.shared = shared;
    }

    static Frame open() {
        Thread thread = Thread.currentThread();
        if (thread.isVirtual()) {
            return borrow((int) thread.threadId());
        }
        Frame frame = OUTERMOST.get();
        if (frame == null) {
            frame = forANewThread();
        }
        while (frame.open) {
            if (frame.inner == null) {
                frame.inner = new Frame(false);
            }
            frame = frame.inner;
        }
        frame.open = true;
        return frame;
    }

    /** A process may have only so many mappings, and the collector knows nothing of those that frames hold. */
    private static Frame forANewThread() {
        Frame frame = OUTERMOST.takeOrphan() instanceof Frame orphan ? orphan : new Frame(false);
        OUTERMOST.set(frame);
        return frame;
    }

    private static Frame borrow(int start) {
        for (int i = 0; i < SHARED.length(); i++) {
            int slot = (start + i) & (SHARED.length() - 1);
            Frame frame = SHARED.get(slot);
            if (frame != null && SHARED.compareAndSet(slot, frame, null)) {
                return frame;
            }
        }
        return new Frame(true);
    }

    private void share(int start) {
        for (int i = 0; i < SHARED.length(); i++) {
            if (SHARED.compareAndSet((start + i) & (SHARED.length() - 1), null, this)) {
                return;
            }
        }
    }

    @SuppressWarnings("MustBeClosedChecker") // By close.
    @Override
    long reserve(long size, long alignment) {
        long address = Layouts.align(top, alignment);
        if (size <= base + BLOCK - address) {
            top = address + size;
            return address;
        }
        if (overflow == null) {
            overflow = Arena.ofConfined();
        }
        return overflow.allocate(size, alignment).address();
    }

    @Override
    public MemorySegment allocate(long size, long alignment) {
        return Memory.ALL.asSlice(reserve(size, alignment), size);
    }

    /** Returns a copy of an array. One array is copied once, so that parameters that alias in Java alias in C. */
    long array(Object array, ValueLayout element, Copied parameter) {
        long size = Array.getLength(array) * element.byteSize();
        int zeros = zerosAfter(parameter, array instanceof byte[] bytes && (size == 0 || bytes[bytes.length - 1] != 0));
        int known = find(array);
        if (known >= 0) {
            return lendAgain(known, parameter, parameter.writeBack, size, zeros);
        }
        long address = copy(parameter, size, zeros);
        Memory.copy(array, element, address, true);
        return remember(array, address, parameter.writeBack);
    }

    /** Returns the address of room for a copy, after which come some zeros that C must leave alone. */
    long copy(Copied parameter, long size, int zeros) {
        long address = room(parameter, size + zeros, parameter.alignment);
        watch(parameter, address, size, zeros);
        return address;
    }

    void afterCall(Step step) {
        steps = steps == null ? new ArrayList<>() : steps;
        steps.add(step);
    }

    @Override
    void keep(Region region, String place) {
        if (!region.whole.isAccessibleBy(Thread.currentThread())) {
            throw new WrongThreadException(place + ": the arena of this Ptr is confined to another thread");
        }
        region.beginUse();
        regions = regions == null ? new ArrayList<>() : regions;
        regions.add(region);
    }

    /** Returns the array to lend for one of longs, which gets what is written to that. */
    @SuppressWarnings("ReferenceEquality") // Arrays alias only if they are one array.
    int[] narrowed(long[] array, Type.Scalar element, Copied parameter) {
        longs = longs == null ? new ArrayList<>() : longs;
        Longs copy = null;
        for (Longs each : longs) {
            copy = each.wide == array ? each : copy;
        }
        if (copy == null) {
            copy = new Longs(array, element, parameter.place);
            longs.add(copy);
        }
        copy.written |= parameter.writeBack;
        return copy.narrow;
    }

    /**
     * Zeros end an array that C takes for a string. They would also hide a stray zero, so where C may write only bytes that
     * lack an end get one; and they would hide any stray access from a sanitizer, so there only a string's bytes do.
     */
    private static int zerosAfter(Copied parameter, boolean unendedBytes) {
        if (SANITIZED) {
            return unendedBytes && parameter.isString ? 1 : 0;
        }
        return !parameter.writeBack ? 8 : unendedBytes ? 1 : 0;
    }

    /** Returns a copy that an earlier parameter has too. The first that may write to it answers for an overrun. */
    private long lendAgain(int loan, Copied parameter, boolean writeBack, long size, int zeros) {
        if (writeBack && !written[loan]) {
            written[loan] = true;
            handOver(parameter, addresses[loan] + size, zeros);
        }
        return addresses[loan];
    }

    @Override
    long string(String text, Copied parameter) {
        long address = room(parameter, SANITIZED ? text.getBytes(UTF_8).length + 1L : roomFor(text), 1);
        // It has a byte for each character at least, and no NUL before its end.
        long last = address + text.length();
        watch(parameter, address, text.length() + 1L, 0);
        Memory.ALL.setString(address, text);
        if (Memory.ALL.get(JAVA_BYTE, last) != 0) {
            watchAgain(parameter, address, nextNul(last) - address + 1);
        }
        return address;
    }

    private static long nextNul(long from) {
        long address = from;
        while (Memory.ALL.get(JAVA_BYTE, address) != 0) {
            address++;
        }
        return address;
    }

    @Override
    MemorySegment heap(MemorySegment segment, Copied parameter) {
        boolean writable = parameter.writeBack && !segment.isReadOnly();
        long size = segment.byteSize();
        int zeros = zerosAfter(parameter, size == 0 || segment.get(JAVA_BYTE, size - 1) != 0);
        int known = find(segment);
        if (known >= 0) {
            return MemorySegment.ofAddress(lendAgain(known, parameter, writable, size, zeros));
        }
        long address = room(parameter, size + zeros, Math.max(64, parameter.alignment));
        watch(parameter, address, size, zeros);
        MemorySegment copy = Memory.ALL.asSlice(address, size).copyFrom(segment);
        remember(segment, address, writable);
        return copy;
    }

    @Override
    long lambda(Upcalls upcalls, Object lambda) {
        Stub stub = upcalls.take(lambda);
        stub.lendTo(this);
        return remember(stub, stub.address, true);
    }

    @SuppressWarnings("ReferenceEquality") // Arrays alias only if they are one array.
    private int find(Object original) {
        for (int i = 0; i < loans; i++) {
            if (lent[i] == original || (original instanceof MemorySegment && sameSpan(original, lent[i]))) {
                return i;
            }
        }
        return -1;
    }

    private static boolean sameSpan(Object segment, @Nullable Object other) {
        return other instanceof MemorySegment that
                && !that.isReadOnly()
                && that.equals(segment)
                && that.byteSize() == ((MemorySegment) segment).byteSize();
    }

    private long remember(Object original, long address, boolean writeBack) {
        if (loans == lent.length) {
            lent = Arrays.copyOf(lent, 2 * loans);
            addresses = Arrays.copyOf(addresses, 2 * loans);
            written = Arrays.copyOf(written, 2 * loans);
        }
        lent[loans] = original;
        written[loans] = writeBack;
        addresses[loans++] = address;
        return address;
    }

    /**
     * Takes back what was lent, and throws what a callback threw, or else the error for an overrun.
     *
     * @param ending what the call itself has thrown. It may be a consequence of those two, and gives way to them.
     */
    void close(@Nullable Throwable ending) {
        RuntimeException overrun = overrun();
        Throwable late = steps == null ? null : runSteps(steps, overrun == null);
        if (regions != null) {
            regions.forEach(Region::endUse);
            regions = null;
        }
        for (int i = 0; i < loans; i++) {
            if (written[i] && (overrun == null || lent[i] instanceof Stub)) {
                takeBack(requireNonNull(lent[i]), addresses[i]);
            }
            lent[i] = null;
        }
        if (longs != null) {
            for (Longs each : longs) {
                each.copyBack();
            }
            longs = null;
        }
        endCopies();
        loans = 0;
        top = base;
        open = false;
        if (overflow != null) {
            overflow.close();
            overflow = null;
        }
        Throwable thrown = failure;
        if (thrown != null) {
            failure = null;
        }
        if (shared) {
            share((int) Thread.currentThread().threadId());
        }

        Throwable pending = Pending.take();
        if (thrown != null || pending != null || overrun != null || late != null) {
            throw Threads.rethrow(first(thrown, pending, overrun, ending, late));
        }
    }

    /** Returns what a step threw, such as a record whose constructor refuses what C wrote. */
    private @Nullable Throwable runSteps(List<Step> all, boolean intact) {
        steps = null;
        Throwable thrown = null;
        for (int i = 0; intact && i < all.size(); i++) {
            try {
                all.get(i).run();
            } catch (Throwable t) {
                thrown = thrown == null ? t : thrown;
            }
        }
        return thrown;
    }

    /** Returns the first of some throwables, with the others suppressed. */
    static Throwable first(@Nullable Throwable... candidates) {
        List<Throwable> all =
                Stream.of(candidates).filter(Objects::nonNull).distinct().toList();
        all.subList(1, all.size()).forEach(all.getFirst()::addSuppressed);
        return all.getFirst();
    }

    private static void takeBack(Object original, long address) {
        if (original instanceof Stub stub) {
            stub.release();
        } else if (original instanceof MemorySegment segment) {
            segment.copyFrom(Memory.ALL.asSlice(address, segment.byteSize()));
        } else if (original instanceof double[]) {
            Memory.copy(original, JAVA_DOUBLE, address, false);
        } else if (original instanceof int[]) {
            Memory.copy(original, JAVA_INT, address, false);
        } else {
            Memory.copy(original, Layouts.of(original.getClass().getComponentType()), address, false);
        }
    }
}
