package dev.nativeimport.toolchain.rust;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Composite.Shape;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes the code that gives Java the value in {@code x}: as a shim's result, or packed into {@code out}. It uses
 * {@code object-prelude.rs}.
 *
 * @param records gives the struct of each record
 * @param shared how an object behind a {@code &} crosses here
 * @param mutable the same for {@code &mut}, or null if it cannot
 */
record Outbound(
        Inventory inventory,
        Function<CrateType, Type> records,
        Passing shared,
        @Nullable Passing mutable) {
    /** What {@code x} is: the value, or a reference to it. */
    private enum Held {
        VALUE,
        SHARED,
        MUTABLE
    }

    /** Returns an expression for the shim's result, which may write to {@code reply}. */
    Crossing result(RustType type) {
        if (type instanceof RustType.Unit) {
            return new Crossing(Type.VOID, "()");
        }
        if (type instanceof RustType.Fallible fallible) {
            Crossing value = result(fallible.value());
            return value.as(
                    "match x { Ok(x) => { %s } Err(x) => reply.fail(&(&&&Error(x)).text()) }".formatted(value.code()));
        }
        Crossing value = write(type, Held.VALUE, false);
        return value.type() instanceof Type.Composite
                ? value.as("let out = &mut Output::default(); " + value.code() + "; out.answer(reply)")
                : value;
    }

    Crossing packed(RustType type) {
        return write(type, Held.VALUE, true);
    }

    private Crossing write(RustType type, Held held, boolean packed) {
        if (held == Held.MUTABLE
                && !inventory.isClass(type)
                && !(type instanceof RustType.Boxed(RustType boxed) && inventory.isClass(boxed))
                && !(type instanceof RustType.Slice(RustType element) && inventory.isClass(element))) {
            throw new Uncrossable(
                    new RustType.Reference(type, true), "would be a copy, and changes to it would be lost");
        }
        return switch (type) {
            case RustType.Primitive(Type.Scalar scalar) -> value(scalar, held == Held.VALUE ? "x" : "*x", packed);
            case RustType.Text _ -> items(new Type.Text(type.shown()), "x.as_bytes()", packed);
            case RustType.Reference(RustType target, boolean isMutable)
            when held == Held.VALUE -> inside(type, "x", write(target, isMutable ? Held.MUTABLE : Held.SHARED, packed));
            case RustType.Reference(RustType target, var _) -> inside(type, "&**x", write(target, Held.SHARED, packed));
            case RustType.Boxed(RustType target) -> unboxed(type, target, held, packed);
            case RustType.Slice _, RustType.Array _, RustType.Vector _ -> elements(type, held, packed);
            case RustType.Maybe(RustType value) -> {
                Crossing part = write(value, held, true);
                yield Crossing.composite(
                        type,
                        Shape.OPTIONAL,
                        List.of(part),
                        "match x { None => out.word(0), Some(x) => { out.word(1); " + part.code() + " } }");
            }
            case RustType.Mapping(var _, RustType key, RustType value) -> {
                List<Crossing> parts = List.of(write(key, held, true), write(value, held, true));
                yield Crossing.composite(
                        type,
                        Shape.MAP,
                        parts,
                        "{ out.word(x.len()); for (key, x) in x { { let x = key; %s }; %s } }"
                                .formatted(
                                        parts.getFirst().code(), parts.getLast().code()));
            }
            case RustType.Named _ -> declared(type, held, packed);
            case RustType.Unit _, RustType.Fallible _ -> throw new Uncrossable(type, "can only be a whole result");
            case RustType.Closure _ -> throw new Uncrossable(type, "can only be a parameter");
        };
    }

    private static Crossing inside(RustType whole, String x, Crossing part) {
        return part.within(whole, x.equals("x") ? part.code() : "{ let x = " + x + "; " + part.code() + " }");
    }

    private Crossing unboxed(RustType box, RustType target, Held held, boolean packed) {
        if (held != Held.VALUE) {
            return inside(box, held == Held.SHARED ? "&**x" : "&mut **x", write(target, held, packed));
        }
        // What is in a box may be too large for the stack.
        if (target instanceof RustType.Slice || target instanceof RustType.Array) {
            return inside(
                    box,
                    "<[_]>::into_vec(x)",
                    write(new RustType.Vector(target.inside().getFirst()), held, packed));
        }
        if (inventory.isClass(target)) {
            CrateType declared = inventory.require(target);
            return value(
                    new Type.Handle(declared.name(), Passing.MOVED), "own_box::<" + declared.type() + ">(x)", packed);
        }
        return target.parts().anyMatch(inventory::isClass)
                ? inside(box, "*x", write(target, held, packed))
                : inside(box, "&*x", write(target, Held.SHARED, packed));
    }

    private Crossing elements(RustType type, Held held, boolean packed) {
        RustType element = type.inside().getFirst();
        if (element instanceof RustType.Primitive(Type.Scalar scalar)) {
            return items(new Type.Sequence(scalar, false, type.shown()), "&x[..]", packed);
        }
        Crossing part = write(element, held, true);
        String loop = "{ out.word(x.len()); for x in x { " + part.code() + " } }";
        if (!(part.type() instanceof Type.Scalar scalar)) {
            return Crossing.composite(type, Shape.ARRAY, List.of(part), loop);
        }
        if (!(element instanceof RustType.Reference(RustType.Primitive _, var _))) {
            throw new Uncrossable(type, "has no form in Java");
        }
        return items(
                new Type.Sequence(scalar, false, type.shown()), "&x.iter().map(|x| **x).collect::<Vec<_>>()", packed);
    }

    private Crossing declared(RustType type, Held held, boolean packed) {
        CrateType declared = inventory.require(type);
        String reference = held == Held.VALUE ? "&x" : "x";
        return switch (declared.form()) {
            case ENUM ->
                value(
                        new Type.Enumerated(declared.name(), declared.number()),
                        "Constant::number(" + reference + ") as " + Foreign.carrier(declared.number()),
                        packed);
            case RECORD ->
                new Crossing(records.apply(declared), (packed ? "out.copy(" : "reply.copy(") + reference + ")");
            case CLASS -> {
                Passing passing = held == Held.VALUE ? Passing.MOVED : held == Held.SHARED ? shared : mutable;
                if (passing == null) {
                    throw new Uncrossable(
                            new RustType.Reference(type, true),
                            "can be a result only if it comes from a first parameter that is &mut too");
                }
                String function = held == Held.VALUE ? "own" : held == Held.SHARED ? "address" : "address_mut";
                yield value(
                        new Type.Handle(declared.name(), passing), function + "::<" + declared.type() + ">(x)", packed);
            }
        };
    }

    private static Crossing value(Type type, String code, boolean packed) {
        return new Crossing(type, packed ? "out.copy(&(" + code + "))" : code);
    }

    private static Crossing items(Type type, String slice, boolean packed) {
        return new Crossing(type, (packed ? "out.items(" : "reply.give(") + slice + ")");
    }
}
