package dev.nativeimport.marshal;

import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Dynamic.Form;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.host.Threads;
import dev.nativeimport.stored.Shims.Dynamic;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one call lends as objects and within dynamic values. Closing takes it all back. */
final class Loans implements AutoCloseable {
    /** Each takes a native call's worth of stack. */
    private static final int MOST_ARENAS = 64;

    private final Home home;
    private final Mirror mirror;
    private final List<Tenure> entered = new ArrayList<>(2);
    private final List<Tenure> taken = new ArrayList<>(0);
    private final List<Instance> kept = new ArrayList<>(0);
    private final List<Long> references = new ArrayList<>(0);
    private final List<Copy> copies = new ArrayList<>(0);

    /** One native segment of each arena. */
    private final List<MemorySegment> segments = new ArrayList<>(0);

    private @Nullable Sender sender;

    private record Copy(Object original, Form form, Rows rows) {}

    Loans(Home home, Mirror mirror) {
        this.home = home;
        this.mirror = mirror;
    }

    /** Returns the address of an object, which cannot end before this is closed. */
    private long object(Instance instance, Passing passing, String place) {
        home.admit(instance, place);
        Tenure tenure = Tenure.enter(instance, passing == Passing.EXCLUSIVE || passing == Passing.MOVED);
        entered.add(tenure);
        if (passing == Passing.MOVED) {
            tenure.take(instance);
            taken.add(tenure);
        }
        return tenure.address;
    }

    /** Like the other {@code object}, for any value and for the class that {@code handle} names, whose number is {@code kind}. */
    long object(Object value, Type.Handle handle, int kind, String place) {
        if (!(value instanceof Instance instance) || !isOf(instance, handle, kind)) {
            throw new IllegalArgumentException(place + ": a "
                    + (value instanceof Instance other
                            ? Tenure.name(other)
                            : value.getClass().getSimpleName())
                    + " is no " + handle.spelling());
        }
        object(instance, handle.passing(), place);
        Tenure tenure = Tenure.behind(instance);
        if (handle.passing() == Passing.KEPT) {
            kept.add(instance);
        }
        return tenure.addressAs(kind);
    }

    /** One of another home is refused for that reason. */
    private boolean isOf(Instance instance, Type.Handle handle, int kind) {
        Tenure tenure = Tenure.behind(instance);
        if (!home.model.dynamic()) {
            return tenure.home != home || home.lineage.derives(tenure.kind, kind);
        }
        return home.model.derives(mirror.target(instance.getClass()), handle.spelling());
    }

    /**
     * Notes that the callee has the objects that were moved or kept.
     *
     * @param keeper what has them now, if Java knows that
     * @param returned whether the call did. A constructor that has thrown keeps nothing.
     */
    void handOver(@Nullable Tenure keeper, boolean returned) {
        taken.forEach(tenure -> kept.addAll(tenure.kept()));
        if (keeper != null) {
            kept.forEach(keeper::keep);
        } else if (returned) {
            home.keep(kept);
        }
        taken.clear();
    }

    /** Returns the number by which native code knows a Java object, at least until this is closed. */
    long reference(Object value) {
        long number = JavaObjects.add(value);
        references.add(number);
        return number;
    }

    /** Returns the call as its lambdas see it. */
    Sender sender() {
        sender = sender != null ? sender : new Sender(this::holds);
        return sender;
    }

    private boolean holds(Gate gate) {
        return entered.stream().anyMatch(tenure -> tenure.exclusion != null && tenure.exclusion.gate.equals(gate));
    }

    /** Returns a value as a shim reads it. */
    byte[] bytes(@Nullable Object value, Form form, String place) {
        int first = copies.size();
        Wire.Output out = new Wire.Output((output, other) -> write(output, other, form, place));
        try {
            if ((form == Form.BUFFER || form == Form.COLUMNS)
                    && home.model.dynamic()
                    && value != null
                    && Buffers.isArray(value)) {
                array(out, value, form);
            } else {
                out.value(form == Form.REST && value == null ? new Object[1] : value);
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
        }
        byte[] bytes = out.bytes();
        copies.subList(first, copies.size()).forEach(copy -> copy.rows.lieIn(bytes));
        return bytes;
    }

    /** One array in two places is one buffer. */
    @SuppressWarnings("ReferenceEquality")
    private void array(Wire.Output out, Object array, Form form) {
        for (int i = 0; i < copies.size(); i++) {
            if (copies.get(i).original == array && copies.get(i).form == form) {
                Buffers.writeAgain(out, array, i);
                return;
            }
        }
        copies.add(new Copy(array, form, Buffers.write(out, array, false)));
    }

    /** Writes what is no plain value, or returns false if it cannot cross. */
    private boolean write(Wire.Output out, Object value, Form form, String place) {
        if (!home.model.dynamic()) {
            return false;
        }
        switch (value) {
            case Instance instance -> out.put(Dynamic.OBJECT, 8).putLong(object(instance, Passing.LENT, place));
            case Operations.Keyword keyword -> {
                if (out.depth() != (form == Form.REST ? 2 : 1)) {
                    throw new IllegalArgumentException("a keyword can only be an argument, and not a part of one");
                }
                out.put(Dynamic.KEYWORD, 0);
                out.value(keyword.name()).value(keyword.value());
            }
            case MemorySegment segment -> segment(out, Buffers.View.of(segment), false, place);
            case Buffers.View view -> segment(out, view, false, place);
            case Buffers.ForNumPy(Buffers.View view) -> segment(out, view, true, place);
            case Buffers.ForNumPy(Object array) ->
                copies.add(new Copy(array, Form.VALUE, Buffers.write(out, array, true)));
            case Set<?> set -> out.items(Dynamic.SET, set);
            case Collection<?> others -> out.items(Dynamic.LIST, others);
            case JavaObjects.Thrown thrown -> reference(out, thrown);
            case Enum<?> constant
            when Enums.numberOf(constant, mirror.caller) instanceof Number number -> out.value(number);
            default -> {
                if (!(Lambdas.of(value, home, mirror) instanceof JavaObjects.Callable callable)) {
                    return false;
                }
                requireLocal(place, "a callback");
                reference(out, callable);
            }
        }
        return true;
    }

    private void segment(Wire.Output out, Buffers.View view, boolean numpy, String place) {
        MemorySegment segment = view.segment();
        if (!segment.isNative()) {
            copies.add(new Copy(view, Form.VALUE, Buffers.write(out, view, numpy)));
            return;
        }
        requireLocal(place, "a native MemorySegment");
        Buffers.writeInPlace(out, view, numpy);
        if (segments.stream().noneMatch(other -> other.scope().equals(segment.scope()))) {
            segments.add(segment);
        }
        if (segments.size() > MOST_ARENAS) {
            throw new IllegalArgumentException(
                    "one call can have the segments of " + MOST_ARENAS + " arenas at most. Allocate them from fewer.");
        }
        // Native code may keep the buffer, and then an automatic arena must stay.
        reference(out, segment);
    }

    private void reference(Wire.Output out, Object value) {
        out.put(Dynamic.JAVA, 16).putLong(Errands.entry()).putLong(reference(value));
    }

    private void requireLocal(String place, String what) {
        if (home.remote) {
            throw new BindingException(place + ": " + home.module + " has isolate = true, and " + what
                    + " cannot cross to another process. Pass values, arrays and its own objects.");
        }
    }

    /**
     * Returns whether two copies have one array in common, among ours and those that the lowered call makes of its
     * arguments.
     */
    private boolean overlap(@Nullable Object[] lowered) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Collections.addAll(seen, lowered);
        return !copies.stream().flatMap(copy -> copy.rows.arrays()).allMatch(seen::add);
    }

    /** Runs the call, which has some arguments. Meanwhile no arena of a segment can be closed. */
    @Nullable
    Object during(Errands.Work call, @Nullable Object... lowered) throws Throwable {
        if (!copies.isEmpty() && overlap(lowered)) {
            copies.forEach(copy -> copy.rows.overlap());
        }
        Errands.Work work = call;
        for (MemorySegment segment : segments) {
            Errands.Work inner = work;
            work = () -> Errands.holding(segment, inner);
        }
        try {
            return work.run();
        } catch (Throwable t) {
            if (sender != null) {
                sender.explain(t);
            }
            throw t;
        }
    }

    @Override
    public void close() {
        taken.forEach(Tenure::giveBack);
        references.forEach(JavaObjects::release);
        Throwable thrown = null;
        for (Tenure tenure : entered.reversed()) {
            try {
                tenure.exit();
            } catch (Throwable t) {
                thrown = thrown == null ? t : thrown;
            }
        }
        copies.forEach(copy -> copy.rows.takeBack());
        if (sender != null) {
            sender.end();
        }
        if (thrown != null) {
            throw Threads.rethrow(thrown);
        }
    }
}
