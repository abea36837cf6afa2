package dev.nativeimport.debuginfo;

import dev.nativeimport.abi.model.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Keeps the reading of types finite. A type that is too deep, too large or circular becomes {@link Type.Unsupported},
 * which costs only the names that use it.
 */
final class Nesting {
    private static final int DEEPEST = 128;
    private static final int MOST_PARTS = 100_000;
    private static final String TOO_DEEP = "one of its types is nested too deeply";

    private final IdentityHashMap<Object, Long> weights = new IdentityHashMap<>();
    private final Set<Long> open = new HashSet<>();

    /** What was read while an enclosing type cut it short. It is right for that type alone. */
    private final Map<Long, Type> provisional = new HashMap<>();

    private int depth;
    private int cuts;

    static boolean isTooDeep(Type type) {
        return type instanceof Type.Unsupported unsupported
                && unsupported.reason().equals(TOO_DEEP);
    }

    /** Reads a type one level further down. */
    Type read(String spelling, Supplier<Type> reader) {
        if (depth == DEEPEST) {
            cuts++;
            return new Type.Unsupported(spelling, TOO_DEEP);
        }
        depth++;
        try {
            return reader.get();
        } finally {
            depth--;
        }
    }

    /** Returns the type of a struct or a function from {@code known}, or reads it. */
    Type once(Map<Long, Type> known, Die die, Supplier<Type> reader) {
        Type type = known.get(die.id);
        if (type != null) {
            return type;
        }
        type = provisional.get(die.id);
        // A struct may have a member that points to a function which takes this struct by value.
        if (type != null || (die.isAggregate() && !open.add(die.id))) {
            cuts++;
            return type != null ? type : new Type.Unsupported(die.name(), "one of its types refers to itself");
        }
        int cutsBefore = cuts;
        type = reader.get();
        open.remove(die.id);
        boolean outermost = open.isEmpty() && (die.isAggregate() || depth == 1);
        (cuts == cutsBefore || outermost ? known : provisional).put(die.id, type);
        if (outermost) {
            provisional.clear();
        }
        return type;
    }

    /** Types share their parts, and later stages walk them as trees: this bounds such a walk. */
    Type weighed(Type type) {
        List<Type> parts = switch (type) {
            case Type.Struct struct ->
                struct.fields().stream().map(Type.Field::type).toList();
            case Type.Callback callback -> callback.signature().types();
            default -> List.of();
        };
        long weight = 1 + parts.stream().mapToLong(this::weight).sum();
        weights.put(type instanceof Type.Callback callback ? callback.signature() : type, weight);
        if (weight <= MOST_PARTS) {
            return type;
        }
        String spelling = type instanceof Type.Struct ? type.spelling() : "a function type";
        return new Type.Unsupported(spelling, spelling + " nests too many members");
    }

    private long weight(Type type) {
        return switch (type) {
            case Type.Array array -> weight(array.element());
            case Type.Reference reference -> weight(reference.target());
            case Type.Callback callback -> weights.getOrDefault(callback.signature(), 1L);
            default -> weights.getOrDefault(type, 1L);
        };
    }
}
