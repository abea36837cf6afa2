package dev.nativeimport.toolchain.rust;

import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.files.Digests;
import dev.nativeimport.toolchain.Surface;
import java.util.ArrayList;
import java.util.List;

/** Writes a function that FFM can call and that calls one of the user's by name, so that rustc applies the ABI. */
final class Shim {
    private Shim() {}

    static String symbol(Plan.Shimmed function) {
        return Surface.OURS + "shim_" + Digests.shortHash(function.name());
    }

    /** Returns the shim as one line, which uses what is in {@code shim-prelude.rs}. */
    static String text(Plan.Shimmed function) {
        Signature signature = function.signature();
        boolean converts = function.route() instanceof Plan.ByPath byPath && !byPath.exact();
        List<String> parameters = new ArrayList<>();
        List<String> arguments = new ArrayList<>();
        List<String> slices = new ArrayList<>();
        for (Signature.Parameter parameter : signature.parameters()) {
            String name = "a" + arguments.size();
            parameters.add(name + ": " + Foreign.carrier(parameter.type()));
            arguments.add(argument(name, parameter.type(), converts));
            if (parameter.type() instanceof Type.Sequence sequence
                    && !sequence.spelling().contains("Vec")) {
                slices.add("(" + name + ", " + sequence.writable() + ")");
            }
        }
        Type result = signature.result();
        String returned =
                result instanceof Type.Scalar || result instanceof Type.Pointer || result instanceof Type.Callback
                        ? Foreign.carrier(result)
                        : "()";
        String list = "(" + String.join(", ", arguments) + ")";
        String call = switch (function.route()) {
            case Plan.ByPath target -> "module::" + target.path() + list;
            case Plan.BySymbol target -> Foreign.function(target, signature) + list;
            case Plan.Value constant -> "module::" + constant.path();
        };
        return "#[no_mangle] pub unsafe extern \"C\" fn %s(reply: &mut Reply, %s) -> %s { %s(reply, |reply| { require_distinct(&[%s]); %s }) }"
                .formatted(
                        symbol(function),
                        String.join(", ", parameters),
                        returned,
                        Conventions.unwinds(function.route().abi()) ? "guarded" : "unguarded",
                        String.join(", ", slices),
                        answer(call, result, converts));
    }

    private static String argument(String name, Type type, boolean converts) {
        String borrow = type.spelling().startsWith("&") ? "&" : "";
        return switch (type) {
            case Type.Text _ ->
                borrow + name + (type.spelling().contains("String") ? ".text().into_owned()" : ".text()");
            case Type.Sequence sequence when sequence.writable() -> name + ".writable()";
            case Type.Sequence _ ->
                type.spelling().contains("Vec") ? borrow + name + ".items().to_vec()" : name + ".items()";
            case Type.Struct _ -> "take(" + name + ", " + type.size() + ")";
            default -> converts ? "cast(" + name + ")" : name;
        };
    }

    private static String answer(String call, Type result, boolean converts) {
        return switch (result) {
            case Type.None _ -> call + ";";
            case Type.Text _ -> "reply.give(" + call + ".as_bytes())";
            case Type.Sequence _ -> "reply.give(&" + call + "[..])";
            case Type.Struct _ -> "reply.put(" + call + ", " + result.size() + ")";
            default -> converts ? "cast(" + call + ")" : call;
        };
    }
}
