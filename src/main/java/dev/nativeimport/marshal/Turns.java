package dev.nativeimport.marshal;

import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The locks of all the guarded objects in one call. Every call takes them in one order, so no two wait for one another. */
final class Turns implements AutoCloseable {
    private final Function<Instance, @Nullable Exclusion> rules;
    private final Map<Long, Wish> wishes = new TreeMap<>();
    private final List<Lock> held = new ArrayList<>();

    private record Wish(Instance object, Exclusion exclusion, boolean alone) {}

    private Turns(Function<Instance, @Nullable Exclusion> rules) {
        this.rules = rules;
    }

    /** Returns whether some parameters can hold more than one object. */
    static boolean areNeeded(List<Signature.Parameter> parameters) {
        return parameters.stream()
                        .map(Signature.Parameter::type)
                        .filter(type -> !Type.Composite.is(type, Type.Composite.Shape.FUNCTION))
                        .mapToLong(type -> type instanceof Type.Handle
                                ? 1
                                : 2
                                        * Type.Composite.within(type).stream()
                                                .filter(Type.Handle.class::isInstance)
                                                .count())
                        .sum()
                > 1;
    }

    static Turns take(
            List<Signature.Parameter> parameters,
            @Nullable Object[] arguments,
            Function<Instance, @Nullable Exclusion> rules) {
        Turns turns = new Turns(rules);
        for (int i = 0; i < parameters.size(); i++) {
            turns.find(parameters.get(i).type(), arguments[i]);
        }
        try {
            turns.wishes.values().forEach(wish -> turns.held.add(wish.exclusion.lock(wish.alone, wish.object)));
        } catch (RuntimeException | Error e) {
            turns.close();
            throw e;
        }
        return turns;
    }

    /** A value that does not fit its type is passed over here, and refused when it is written. */
    private void find(Type type, @Nullable Object value) {
        if (type instanceof Type.Handle handle
                && value instanceof Instance object
                && rules.apply(object) instanceof Exclusion exclusion) {
            boolean exclusive = handle.passing() == Passing.EXCLUSIVE || handle.passing() == Passing.MOVED;
            wishes.merge(
                    exclusion.gate.rank,
                    new Wish(object, exclusion, exclusion.mustBeAlone(exclusive)),
                    (one, other) -> one.alone ? one : other);
        } else if (type instanceof Type.Composite composite && value != null) {
            Collection<?> items = switch (value) {
                case Optional<?> optional -> optional.stream().toList();
                case Object[] array -> Arrays.asList(array);
                case Collection<?> others -> others;
                case Map<?, ?> map -> map.keySet();
                default -> List.of();
            };
            items.forEach(item -> find(composite.parts().getFirst(), item));
            if (value instanceof Map<?, ?> map) {
                map.values().forEach(item -> find(composite.parts().getLast(), item));
            }
        }
    }

    @Override
    public void close() {
        held.forEach(Lock::unlock);
    }
}
