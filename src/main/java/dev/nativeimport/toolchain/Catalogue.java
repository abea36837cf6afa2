package dev.nativeimport.toolchain;

import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Type;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects the types of an {@link Api}, by following those of its members. The {@link Api.Newcomers} are followed last. */
final class Catalogue {
    /** Their members are the C library's own affair. */
    private static final Pattern STREAM = Pattern.compile("FILE(#.*)?|_IO.*");

    final Set<Type> types = new LinkedHashSet<>();
    final Set<Type> newcomers = new LinkedHashSet<>();

    /** Under {@code typed}, all that a {@code Ptr} points to. */
    final Set<Type.Opaque> pointedTo = new LinkedHashSet<>();

    /** The struct behind each name that only some units know the members of. */
    final Map<String, Type.Struct> completions = new HashMap<>();

    private final boolean typed;
    private final BiConsumer<String, String> leaveOut;
    private final Set<Type> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Type.Opaque> followed = new HashSet<>();
    private final Deque<Runnable> postponed = new ArrayDeque<>();
    private boolean late;

    Catalogue(boolean typed, BiConsumer<String, String> leaveOut) {
        this.typed = typed;
        this.leaveOut = leaveOut;
    }

    /** Adds the structs among some types, and those that they reach. {@code pointees} gives those behind pointers. */
    void reach(List<Type> start, Function<Type.Opaque, @Nullable Type> pointees) {
        for (Deque<Type> pending = new ArrayDeque<>(start); !pending.isEmpty(); ) {
            Type type = pending.remove();
            switch (visited.add(type) ? type : Type.VOID) {
                case Type.Struct struct -> {
                    if (!types.contains(struct)) {
                        (late ? newcomers : types).add(struct);
                    }
                    struct.fields().forEach(field -> pending.add(field.type()));
                }
                case Type.Pointer pointer -> pending.add(pointer.target());
                case Type.Reference reference -> pending.add(reference.target());
                case Type.Array array -> pending.add(array.element());
                case Type.Composite composite -> pending.addAll(composite.parts());
                case Type.Callback callback ->
                    pending.addAll(callback.signature().types());
                case Type.Opaque opaque
                when !opaque.struct().isEmpty() && followed.add(opaque) -> pending.addAll(behind(opaque, pointees));
                default -> {}
            }
        }
    }

    /** Returns the struct behind a pointer, if it is to be added now. */
    private List<Type> behind(Type.Opaque opaque, Function<Type.Opaque, @Nullable Type> pointees) {
        if (typed) {
            pointedTo.add(opaque);
        }
        if (STREAM.matcher(opaque.struct()).matches()) {
            return List.of();
        }
        if (opaque.struct().startsWith("__") || opaque.struct().contains(Type.Opaque.INCOMPLETE)) {
            if (typed) {
                postponed.add(() -> reach(structOf(opaque, pointees), pointees));
            }
            return List.of();
        }
        List<Type> found = structOf(opaque, pointees);
        if (found.stream().allMatch(struct -> Obstacles.of(struct) == null && !Obstacles.holdsLongDouble(struct))) {
            return found;
        }
        reachLater(found, pointees);
        return List.of();
    }

    private List<Type> structOf(Type.Opaque opaque, Function<Type.Opaque, @Nullable Type> pointees) {
        if (!(pointees.apply(opaque) instanceof Type.Struct struct)) {
            return List.of();
        }
        if (Obstacles.ofLayout(struct) instanceof String reason) {
            leaveOut.accept(opaque.spelling(), reason);
            return List.of();
        }
        if (opaque.struct().contains(Type.Opaque.INCOMPLETE)) {
            completions.put(opaque.struct(), struct);
        }
        return List.of(struct);
    }

    /** Like {@link #reach}, for what a newcomer uses. */
    void reachLater(List<Type> start, Function<Type.Opaque, @Nullable Type> pointees) {
        postponed.add(() -> reach(start, pointees));
    }

    /** Offers a function pointer typedef, after the members, as a name for parameters that spell its signature out. */
    void offerName(Type typedef) {
        if (typedef instanceof Type.Callback && Obstacles.of(typedef) == null && passesKnownStructs(typedef)) {
            types.add(typedef);
        }
    }

    private boolean passesKnownStructs(Type type) {
        return type instanceof Type.Callback callback
                ? callback.signature().types().stream().allMatch(this::passesKnownStructs)
                : !(type instanceof Type.Struct) || types.contains(type);
    }

    /** Adds a struct or a function pointer typedef, whether or not a member uses it. */
    void declare(Type type, Function<Type.Opaque, @Nullable Type> pointees) {
        if (type instanceof Type.Callback) {
            postponed.add(() -> newcomers.add(type));
        }
        reachLater(List.of(type), pointees);
    }

    void finish() {
        late = true;
        while (!postponed.isEmpty()) {
            postponed.remove().run();
        }
    }
}
