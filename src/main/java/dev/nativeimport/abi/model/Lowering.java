package dev.nativeimport.abi.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Objects, enums, and dynamic and composite values as a shim gets them: as addresses, numbers and bytes. What loads a library, here or in
 * a child, knows it only in that form.
 */
public final class Lowering {
    private static final Type.Scalar BYTE = new Type.Scalar(Type.Scalar.Kind.INTEGER, 1, true, "int8_t");

    /** Is among the types of a lowered library that takes Java's lambdas, and so may call one at any time. */
    public static final Type ERRAND = new Type.Callback("errand", new Signature(Type.VOID, List.of(), false));

    private Lowering() {}

    /** Returns whether lowering would change anything. A library of release 0.1.0 has dynamic values and no classes. */
    public static boolean concerns(Api api) {
        for (Member member : api.members()) {
            if (member instanceof Member.Function function && !function.shim().isEmpty()) {
                for (Type type : function.types()) {
                    if (type instanceof Type.Dynamic || type instanceof Type.Composite) {
                        return true;
                    }
                }
            }
        }
        return !api.objects().isEmpty();
    }

    /** Returns a library with no classes, among whose members are their functions and some {@code more}. */
    public static Api of(Api api, List<Member.Function> more) {
        List<Member> all = new ArrayList<>(api.members());
        all.addAll(more);
        for (NativeClass each : api.objects().owners()) {
            each.functions().forEach(function -> all.add(qualified(each, function)));
            if (!each.destructor().isEmpty()) {
                all.add(destructor(each.destructor()));
            }
        }
        List<Type> types = new ArrayList<>(api.types());
        if (takesLambdas(api)) {
            types.add(ERRAND);
        }
        all.replaceAll(member -> member instanceof Member.Function function ? of(function) : member);
        return new Api(all, types, api.leftOut(), api.needs(), api.prints(), Api.Newcomers.NONE, api.typed());
    }

    public static boolean takesLambdas(Api api) {
        return Stream.concat(api.members().stream(), api.objects().functions())
                .flatMap(member -> member.types().stream())
                .flatMap(type -> Type.Composite.within(type).stream())
                .anyMatch(type -> Type.Composite.is(type, Type.Composite.Shape.FUNCTION));
    }

    /** Returns a function of a class under the name that messages give it. A constructor has none of its own. */
    public static Member.Function qualified(NativeClass owner, Member.Function function) {
        return function.renamed(owner.name() + (function.name().isEmpty() ? "" : "." + function.name()));
    }

    /** Returns a name that {@link #qualified} gave as the settings write it. */
    public static String inSettings(String name) {
        return name.replace(".", "::");
    }

    public static Member.Function destructor(String shim) {
        return shim("close", shim, Type.VOID, List.of(new Signature.Parameter("self", Type.Scalar.INT64)));
    }

    /** Returns a function that is nothing but its shim. */
    public static Member.Function shim(String name, String symbol, Type result, List<Signature.Parameter> parameters) {
        return new Member.Function(
                name, new Signature(result, parameters, false), new Member.Symbol(symbol, false), symbol, null, false);
    }

    /** Returns whether a value crosses as packed bytes, though no other value holds it. */
    public static boolean isPacked(Type type) {
        return type instanceof Type.Composite || (type instanceof Type.Handle handle && handle.hasSecondAddress());
    }

    /** Returns whether a shim gives packed bytes: its result, and then what is in each cell. */
    public static boolean packsResult(Signature signature) {
        return isPacked(signature.result())
                || signature.types().stream().anyMatch(type -> Type.Composite.is(type, Type.Composite.Shape.CELL));
    }

    public static Member.Function of(Member.Function function) {
        List<Type> types =
                new ArrayList<>(function.types().stream().map(Lowering::of).toList());
        if (packsResult(function.signature())) {
            types.set(0, bytes(function.signature().result(), false));
        }
        return function.through(function.shim(), function.signature().withTypes(types));
    }

    /** The bytes of a dynamic value are writable, since what is written to an array among them comes back that way. */
    private static Type of(Type type) {
        return switch (type) {
            case Type.Dynamic _ -> bytes(type, true);
            case Type.Enumerated enumerated -> enumerated.number();
            default -> isPacked(type) ? bytes(type, false) : type instanceof Type.Handle ? Type.Scalar.INT64 : type;
        };
    }

    private static Type bytes(Type of, boolean writable) {
        return new Type.Sequence(BYTE, writable, of.spelling());
    }
}
