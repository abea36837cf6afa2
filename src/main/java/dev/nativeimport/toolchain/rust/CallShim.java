package dev.nativeimport.toolchain.rust;

import dev.nativeimport.abi.model.Contract;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import dev.nativeimport.files.Digests;
import dev.nativeimport.toolchain.Surface;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The shim and the signature of a {@link Call}. Making one throws {@link Uncrossable} if it has neither. */
final class CallShim {
    private final Call call;
    private final List<Crossing> arguments = new ArrayList<>();
    private final Crossing result;

    /** Whether a reference in the result may lead into the first argument. */
    private final boolean lends;

    /** {@code records} gives the struct of each record. The shim does not depend on those. */
    CallShim(Call call, Inventory inventory, Function<CrateType, Type> records) {
        this.call = call;
        Inbound inbound = new Inbound(inventory, records);
        call.parameters()
                .forEach(parameter -> arguments.add(inbound.parameter(parameter.type(), "a" + arguments.size())));
        RustType.Reference lender = lender(call, inventory);
        this.lends = lender != null;
        boolean field = call.role() == Call.Role.GETTER
                && inventory.isClass(call.result().inside().getFirst());
        this.result = new Outbound(
                        inventory,
                        records,
                        field ? Passing.FIELD : lends ? Passing.BORROWED : Passing.FOREIGN,
                        lender != null && lender.mutable() ? Passing.MUTABLE : null)
                .result(call.result());
    }

    private static RustType.@Nullable Reference lender(Call call, Inventory inventory) {
        return !call.parameters().isEmpty()
                        && call.parameters().getFirst().type() instanceof RustType.Reference reference
                        && inventory.isClass(reference.target())
                ? reference
                : null;
    }

    String symbol() {
        return Surface.OURS + "shim_" + Digests.shortHash("call " + call.label());
    }

    /** Names a second shim that catches no panic, and so is of use only if its code shows that there can be none. */
    String bareSymbol() {
        return symbol() + "_bare";
    }

    private boolean passesOnlyNumbers() {
        return !(call.result() instanceof RustType.Fallible)
                && (isNumber(result.type()) || result.type() instanceof Type.None)
                && arguments.stream().map(Crossing::type).allMatch(CallShim::isNumber);
    }

    private static boolean isNumber(Type type) {
        return type instanceof Type.Scalar
                || type instanceof Type.Enumerated
                || (type instanceof Type.Handle handle && handle.passing() != Passing.MOVED);
    }

    /** Returns whether the result holds a reference to an object. */
    boolean borrows() {
        return result.handles().anyMatch(handle -> handle.passing() != Passing.MOVED);
    }

    Signature signature() {
        Signature signature = new Signature(
                result.type(),
                IntStream.range(0, arguments.size())
                        .mapToObj(i -> new Signature.Parameter(
                                call.parameters().get(i).name(),
                                arguments.get(i).type()))
                        .toList(),
                false);
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i).type() instanceof Type.Handle
                    || arguments.get(i).type() instanceof Type.Pointer) {
                signature = signature.withContract(i, new Contract(true, List.of(), List.of()));
            }
        }
        return signature;
    }

    /** Returns the shims as one line. */
    String text(boolean optimized) {
        List<String> parameters = new ArrayList<>();
        List<String> slices = new ArrayList<>();
        for (Crossing argument : arguments) {
            String name = "a" + parameters.size();
            parameters.add(name + ": " + carrier(argument.type()));
            if (argument.type() instanceof Type.Sequence sequence
                    && sequence.spelling().startsWith("&")) {
                slices.add("(" + name + ", " + sequence.writable() + ")");
            }
        }
        String shim = "#[no_mangle] pub unsafe extern \"C\" fn %s(reply: %s, " + String.join(", ", parameters) + ") -> "
                + (carrier(result.type()).matches("[&*].*") ? "()" : carrier(result.type())) + " { %s }";
        String body = (slices.size() > 1 ? "require_distinct(&[" + String.join(", ", slices) + "]); " : "") + body();
        return shim.formatted(symbol(), "&mut Reply", "guarded(reply, |reply| { " + body + " })")
                + (optimized && passesOnlyNumbers() ? " " + shim.formatted(bareSymbol(), "usize", body) : "");
    }

    private static String carrier(Type type) {
        return switch (type) {
            case Type.Handle _ -> "usize";
            case Type.Enumerated enumerated -> Foreign.carrier(enumerated.number());
            case Type.Composite _ -> "&Slice";
            default -> Foreign.carrier(type);
        };
    }

    /**
     * Java ties a borrowed result to the first argument alone. So the others end before it is used, and rustc refuses a
     * result that needs one of them.
     */
    private String body() {
        String scope = "let scope = &Scope::default(); ";
        List<String> codes =
                new ArrayList<>(arguments.stream().map(Crossing::code).toList());
        if (!borrows()) {
            return scope + "let answer = match " + call.code().apply(codes) + " { x => { " + result.code()
                    + " } }; answer";
        }
        String first = lends ? scope + "let first = " + codes.set(0, "first") + "; " : "";
        return first + "let x = { " + scope + "let x = " + call.code().apply(codes) + "; x }; " + result.code();
    }
}
