package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.toMap;

import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides how to bind each top-level {@code pub fn} that is not {@code extern}, and each {@code pub const}. */
final class PlainFunctions {
    private PlainFunctions() {}

    static List<Routine> in(Outline outline) {
        Map<String, Item> functions = outline.items.stream()
                .filter(item -> item.isTopLevelFunction() && item.abi().equals(Item.RUST_ABI))
                .collect(toMap(Item::name, item -> item, (first, _) -> first, LinkedHashMap::new));
        return Stream.concat(functions.values().stream(), outline.items.stream().filter(Item::isTopLevelConstant))
                .map(item -> new Routine(item, "module::" + item.path()))
                .toList();
    }

    /** One that passes only numbers and text has a {@link Shim}, which needs less of rustc than a {@link CallShim}. */
    static Plan plan(Routine routine, TypeProbe probe, CallPlans calls) {
        Item item = routine.item();
        if (!(routine.types(probe) instanceof Routine.Types types)) {
            return new Plan.LeftOut(item.plainName(), routine.obstacle(probe));
        }
        Signature signature = simple(routine, types);
        if (signature == null) {
            return calls.plan(new Call(
                    item.plainName(),
                    null,
                    Call.Role.FUNCTION,
                    item.plainName(),
                    routine.parameters(types),
                    types.result(),
                    routine.code(),
                    item.comment()));
        }
        if (Obstacles.of(signature) instanceof String obstacle) {
            return new Plan.LeftOut(item.plainName(), obstacle);
        }
        return new Plan.Shimmed(
                item.plainName(),
                signature,
                null,
                routine.isConstant() ? new Plan.Value(item.path()) : new Plan.ByPath(item.path(), item.abi(), true));
    }

    private static @Nullable Signature simple(Routine routine, Routine.Types types) {
        RustType given = routine.isConstant() ? asSlice(types.result()) : types.result();
        Type result = given instanceof RustType.Unit && !routine.isConstant() ? Type.VOID : simple(given);
        List<Signature.Parameter> parameters = new ArrayList<>();
        for (Routine.Parameter parameter : routine.parameters(types)) {
            if (!(simple(parameter.type()) instanceof Type type)) {
                return null;
            }
            parameters.add(new Signature.Parameter(parameter.name(), type));
        }
        return result == null ? null : new Signature(result, parameters, false);
    }

    private static RustType asSlice(RustType type) {
        RustType value = type instanceof RustType.Reference(RustType target, var _) ? target : type;
        return value instanceof RustType.Array(RustType.Primitive element, var _)
                ? new RustType.Reference(new RustType.Slice(element), false)
                : type;
    }

    private static @Nullable Type simple(RustType type) {
        RustType value = type instanceof RustType.Reference(RustType target, var _) ? target : type;
        boolean mutable = type instanceof RustType.Reference reference && reference.mutable();
        return switch (value) {
            case RustType.Primitive(Type.Scalar scalar) when value.equals(type) -> scalar;
            case RustType.Text text when text != RustType.Text.COW && !mutable -> new Type.Text(type.shown());
            case RustType.Slice(RustType.Primitive(Type.Scalar element)) ->
                new Type.Sequence(element, mutable, type.shown());
            case RustType.Vector(RustType.Primitive(Type.Scalar element))
            when !mutable -> new Type.Sequence(element, false, type.shown());
            default -> null;
        };
    }
}
