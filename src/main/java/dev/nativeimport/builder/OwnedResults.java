package dev.nativeimport.builder;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.NativeClass;
import dev.nativeimport.abi.model.ObjectModel;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.ConfigException;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.toolchain.Log;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Applies the setting {@code owned}: gives each function that it names the one that frees its result, or makes the object that it returns Java's. */
final class OwnedResults {
    private static final String DELETE = "delete";

    private final Config config;
    private final ObjectModel model;
    private final boolean typed;
    private final Map<String, Member> members = new TreeMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private OwnedResults(Api api, Config config) {
        this.config = config;
        this.model = api.objects();
        this.typed = api.typed();
        api.members()
                .forEach(member -> members.merge(
                        member.name(), member, (one, other) -> other instanceof Member.Function ? other : one));
    }

    static Api apply(Api api, FunctionNames naming, Config config, Log log) {
        OwnedResults results = new OwnedResults(api, config);
        Api changed = naming.map(api, results::apply);
        results.warnings.forEach(log::warn);
        return changed;
    }

    private Member.Function apply(FunctionNames.Names names, Member.Function function) {
        int object = model.dynamic() ? -1 : placeOfObject(function, names);
        if (object >= 0) {
            return ofObject(names, function, object);
        }
        Type.Pointer result =
                function.signature().result() instanceof Type.Pointer pointer && canBeOwned(pointer) ? pointer : null;
        for (Map.Entry<String, Object> entry : config.table(Key.OWNED).entrySet()) {
            String where = config.origin(Key.OWNED, entry.getKey());
            boolean byName = names.has(entry.getKey());
            if (entry.getValue().equals(DELETE) && !members.containsKey(DELETE)) {
                if (byName) {
                    throw new ConfigException(
                            where + ": \"delete\" is for functions that return a pointer to a bound class, and this is "
                                    + function.declaration() + ". Name a function that frees its result.");
                }
                continue;
            }
            if (result == null && byName) {
                throw notOwnable(where, function);
            }
            if (result != null
                    && names.match(entry.getKey())
                    && freeing(entry.getValue().toString(), function.name(), result, byName, where)
                            instanceof Member.Symbol free) {
                return function.ownedBy(free);
            }
        }
        return function;
    }

    /** Returns which of a function's types gives Java an object: the result, or a pointer to a pointer; or -1. */
    private static int placeOfObject(Member.Function function, FunctionNames.Names names) {
        List<Type> types = function.types();
        for (int i = 1; i < types.size() && !names.givesPointer(); i++) {
            if (types.get(i) instanceof Type.Composite cell
                    && cell.shape() == Type.Composite.Shape.CELL
                    && cell.parts().getLast() instanceof Type.Handle given
                    && (given.passing() == Passing.BORROWED || given.passing() == Passing.FOREIGN)) {
                return i;
            }
        }
        return types.getFirst() instanceof Type.Handle ? 0 : -1;
    }

    /** Only C++ can give a pointer that it means Java to end. */
    private Member.Function ofObject(FunctionNames.Names names, Member.Function function, int place) {
        List<Type> types = new ArrayList<>(function.types());
        String spelling = Type.Composite.within(types.get(place)).getLast().spelling();
        NativeClass made = requireNonNull(model.find(spelling));
        for (Map.Entry<String, Object> entry : config.table(Key.OWNED).entrySet()) {
            if (!names.match(entry.getKey())) {
                continue;
            }
            String obstacle = place == 0 && !names.givesPointer()
                    ? "it returns no plain pointer, so its type says who ends its result. Take the entry out"
                    : !entry.getValue().equals(DELETE)
                            ? "an object can only be ended by \"delete\". Write that, or call " + entry.getValue()
                                    + " yourself"
                            : made.destructor().isEmpty()
                                    ? made.name() + " has no public destructor. Take the entry out"
                                    : null;
            if (obstacle == null) {
                Type owned = new Type.Handle(spelling, Passing.MOVED);
                types.set(
                        place,
                        types.get(place) instanceof Type.Composite cell
                                ? new Type.Composite(
                                        cell.spelling(),
                                        cell.shape(),
                                        List.of(cell.parts().getFirst(), owned))
                                : owned);
                return function.through(function.shim(), function.signature().withTypes(types));
            } else if (names.has(entry.getKey())) {
                throw new ConfigException(config.origin(Key.OWNED, entry.getKey()) + ": owned names " + names.own()
                        + ", and " + obstacle + ".");
            }
        }
        return function;
    }

    private boolean canBeOwned(Type.Pointer result) {
        return result.target() instanceof Type.Scalar scalar
                ? scalar.size() == 1
                : typed && !result.struct().isEmpty();
    }

    private ConfigException notOwnable(String where, Member.Function function) {
        boolean wouldBe = !typed
                && function.signature().result() instanceof Type.Pointer pointer
                && pointer.target() instanceof Type.Opaque;
        return new ConfigException(
                where + ": owned is for functions that return char *, or under typed = true a pointer to a struct,"
                        + " and this is " + function.declaration() + ". "
                        + (wouldBe ? "Set typed = true, or free" : "Free") + " its result yourself.");
    }

    /**
     * Returns where the freeing function is, or null if a pattern such as {@code tree_*} has matched a maker of another
     * type.
     */
    private Member.@Nullable Symbol freeing(
            String name, String maker, Type.Pointer result, boolean byName, String where) {
        Member free = members.get(name);
        if (free == null) {
            String hint = name.equals("free") ? "" : Spelling.hint(name, members.keySet());
            if (!hint.isEmpty()) {
                warnings.add(where + ": owned names " + name + ", which no header declares." + hint);
            }
            // It is looked up in the linked libraries, as libc's free is.
            return new Member.Symbol(name, false);
        }
        Signature signature = free instanceof Member.Function function
                ? function.signature()
                : free instanceof Member.Variable variable && variable.type() instanceof Type.Callback held
                        ? held.signature()
                        : null;
        String refusal = where + ": " + free.declaration() + " cannot free the result of " + maker + ". ";
        if (signature == null
                || signature.parameters().size() != 1
                || !(signature.parameters().getFirst().type() instanceof Type.Pointer taken)) {
            throw new ConfigException(refusal + "It must take one pointer.");
        }
        boolean isText = result.struct().isEmpty();
        if (!(taken.target() instanceof Type.None) && !taken.struct().equals(result.struct())) {
            refusal += "It must take " + result.target().spelling() + " * or void *.";
            if (isText) {
                warnings.add(refusal);
            } else if (byName) {
                throw new ConfigException(refusal);
            } else {
                return null;
            }
        }
        if (!isText && (signature.variadic() || signature.result() instanceof Type.Struct)) {
            throw new ConfigException(refusal + "It must have no ... and return no struct.");
        }
        return free instanceof Member.Function function ? function.symbol() : new Member.Symbol(name, true);
    }
}
