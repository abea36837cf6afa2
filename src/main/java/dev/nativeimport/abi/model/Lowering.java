package dev.nativeimport.abi.model;

import java.util.ArrayList;
import java.util.List;

/**
 * Objects, enums and dynamic values as a shim gets them: as addresses, numbers and bytes. What loads a library, here or in
 * a child, knows it only in that form.
 */
public final class Lowering {
    private static final Type.Scalar BYTE = new Type.Scalar(Type.Scalar.Kind.INTEGER, 1, true, "int8_t");

    private Lowering() {}

    /** Returns whether lowering would change anything. A library of release 0.1.0 has dynamic values and no classes. */
    public static boolean concerns(Api api) {
        for (Member member : api.members()) {
            if (member instanceof Member.Function function && !function.shim().isEmpty()) {
                for (Type type : function.types()) {
                    if (type instanceof Type.Dynamic) {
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
        for (NativeClass each : api.objects().classes()) {
            for (List<Member.Function> functions : List.of(each.constructors(), each.methods(), each.statics())) {
                functions.forEach(function -> all.add(qualified(each, function)));
            }
            all.add(destructor(each.destructor()));
        }
        all.replaceAll(member -> member instanceof Member.Function function ? of(function) : member);
        return new Api(all, api.types(), api.leftOut(), api.needs(), api.prints(), Api.Newcomers.NONE, api.typed());
    }

    /** Returns a function of a class under the name that messages give it. A constructor has none of its own. */
    public static Member.Function qualified(NativeClass owner, Member.Function function) {
        return function.renamed(owner.name() + (function.name().isEmpty() ? "" : "." + function.name()));
    }

    public static Member.Function destructor(String shim) {
        return shim("close", shim, Type.VOID, List.of(new Signature.Parameter("self", Type.Scalar.INT64)));
    }

    /** Returns a function that is nothing but its shim. */
    public static Member.Function shim(String name, String symbol, Type result, List<Signature.Parameter> parameters) {
        return new Member.Function(
                name, new Signature(result, parameters, false), new Member.Symbol(symbol, false), symbol, null, false);
    }

    public static Member.Function of(Member.Function function) {
        return function.through(
                function.shim(),
                function.signature()
                        .withTypes(function.types().stream().map(Lowering::of).toList()));
    }

    /** The bytes of a dynamic value are writable, since what is written to an array among them comes back that way. */
    private static Type of(Type type) {
        return switch (type) {
            case Type.Dynamic dynamic -> new Type.Sequence(BYTE, true, dynamic.spelling());
            case Type.Handle _ -> Type.Scalar.INT64;
            case Type.Enumerated enumerated -> enumerated.number();
            default -> type;
        };
    }
}
