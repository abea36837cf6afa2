package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Composite.Shape;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Writes the expression for a value that Java gives: as a shim's parameter, or packed in {@code input}. Every reference
 * in it is borrowed from the {@code scope} of {@code object-prelude.rs}, so rustc refuses a function that would keep one.
 *
 * @param records gives the struct of each record
 */
record Inbound(Inventory inventory, Function<CrateType, Type> records) {
    /** Stands for the name of a parameter, if the value is packed. */
    private static final String PACKED = "";

    /** Ends the name of a function of the prelude that gives its value in a {@code Box}. */
    private static final String IN_A_BOX = "_box";

    Crossing parameter(RustType type, String name) {
        Crossing value = read(type, name);
        return value.type() instanceof Type.Composite
                ? value.as("{ let input = &mut scope.input(" + name + ".data); " + value.code() + " }")
                : value;
    }

    private Crossing read(RustType type, String name) {
        return switch (type) {
            case RustType.Primitive(Type.Scalar scalar) -> new Crossing(scalar, value(scalar.spelling(), name));
            case RustType.Text text ->
                new Crossing(
                        new Type.Text(type.shown()),
                        "String::from_utf8_lossy(" + items("u8", name) + ").into_owned()"
                                + (text == RustType.Text.COW ? ".into()" : ""));
            case RustType.Reference reference ->
                reference.mutable() ? mutable(reference, name) : shared(reference, name);
            case RustType.Boxed(RustType target) -> {
                Crossing part = boxed(target, name);
                yield part.within(type, part.code());
            }
            case RustType.Slice _, RustType.Vector _ -> elements(type, name);
            case RustType.Array array -> array(array, name, "");
            case RustType.Maybe(RustType value) -> {
                Crossing part = read(value, PACKED);
                yield Crossing.composite(
                        type,
                        Shape.OPTIONAL,
                        List.of(part),
                        "(if input.flag() { Some(" + part.code() + ") } else { None })");
            }
            case RustType.Mapping(String kind, RustType key, RustType value) -> {
                List<Crossing> parts = List.of(read(key, PACKED), read(value, PACKED));
                yield Crossing.composite(
                        type,
                        Shape.MAP,
                        parts,
                        "std::collections::%s::from_iter(input.list(|input| (%s, %s)))"
                                .formatted(
                                        kind,
                                        parts.getFirst().code(),
                                        parts.getLast().code()));
            }
            case RustType.Closure closure -> closure(closure, closure.scoped());
            case RustType.Named _ -> declared(inventory.require(type), name, "");
            case RustType.Unit _, RustType.Fallible _ ->
                throw new Uncrossable(type, "can only be the whole result of a Rust function");
        };
    }

    /** Gives a {@code Box}. An array or a struct may be too large for the stack, and so is made on the heap. */
    private Crossing boxed(RustType target, String name) {
        if (target instanceof RustType.Array array) {
            return array(array, name, IN_A_BOX);
        }
        if (isStruct(target)) {
            return declared(inventory.require(target), name, IN_A_BOX);
        }
        Crossing part = read(target, name);
        if (target == RustType.Text.STR || target instanceof RustType.Slice) {
            return part.as(part.code() + (target == RustType.Text.STR ? ".into_boxed_str()" : ".into_boxed_slice()"));
        }
        return part.as("(Box::new(" + part.code() + ")"
                + (target instanceof RustType.Closure closure && closure.dynamic() ? " as _)" : ")"));
    }

    private boolean isStruct(RustType type) {
        return inventory.find(type) instanceof CrateType declared && declared.form() != CrateType.Form.ENUM;
    }

    private Crossing array(RustType.Array array, String name, String suffix) {
        Crossing all = elements(array, name);
        return all.as("exactly" + suffix + "::<_, " + array.length() + ">(" + all.code() + ")");
    }

    private static String value(String type, String name) {
        return name.isEmpty() ? "input.value::<" + type + ">()" : name;
    }

    private static String items(String element, String name) {
        return (name.isEmpty() ? "input" : "scope.tie(" + name + ")") + ".items::<" + element + ">()";
    }

    /** Gives a {@code Vec}. */
    private Crossing elements(RustType type, String name) {
        RustType element = type.inside().getFirst();
        if (element instanceof RustType.Primitive(Type.Scalar scalar)) {
            return new Crossing(
                    new Type.Sequence(scalar, false, type.shown()), items(scalar.spelling(), name) + ".to_vec()");
        }
        Crossing part = read(element, PACKED);
        if (part.type() instanceof Type.Scalar) {
            throw new Uncrossable(type, "has no form in Java");
        }
        return Crossing.composite(type, Shape.ARRAY, List.of(part), "input.list(|input| " + part.code() + ")");
    }

    private Crossing declared(CrateType declared, String name, String suffix) {
        return switch (declared.form()) {
            case ENUM ->
                new Crossing(
                        new Type.Enumerated(declared.name(), declared.number()),
                        "<%s as Constant>::of(%s as i64)"
                                .formatted(declared.type(), value(Foreign.carrier(declared.number()), name)));
            case RECORD ->
                new Crossing(
                        records.apply(declared),
                        name.isEmpty()
                                ? "input.record" + suffix + "::<" + declared.type() + ">()"
                                : "record" + suffix + "::<" + declared.type() + ">(" + name + ")");
            case CLASS ->
                declared.is(Ability.COPY)
                        ? object(declared, Passing.LENT, "copied" + suffix, name)
                        : object(declared, Passing.MOVED, "consume" + suffix, name);
        };
    }

    private static Crossing object(CrateType declared, Passing passing, String function, String name) {
        return new Crossing(
                new Type.Handle(declared.name(), passing),
                function + "::<" + declared.type() + ">(" + value("usize", name) + ")");
    }

    private Crossing shared(RustType.Reference reference, String name) {
        RustType target = reference.target();
        if (inventory.isClass(target)) {
            return object(inventory.require(target), Passing.LENT, "scope.lend", name);
        }
        if (target == RustType.Text.STR) {
            return new Crossing(new Type.Text(reference.shown()), "scope.text(" + items("u8", name) + ")");
        }
        if (target instanceof RustType.Slice(RustType.Primitive(Type.Scalar scalar))) {
            return new Crossing(new Type.Sequence(scalar, false, reference.shown()), items(scalar.spelling(), name));
        }
        if (inventory.moves(target)) {
            return gathered(reference);
        }
        if (target instanceof RustType.Array) {
            Crossing part = boxed(target, name);
            return part.within(reference, "&(**scope.keep(" + part.code() + "))");
        }
        Crossing part = target instanceof RustType.Closure closure ? closure(closure, true) : read(target, name);
        return part.within(
                reference, "&(*scope.keep(" + part.code() + "))" + (target instanceof RustType.Slice ? "[..]" : ""));
    }

    private Crossing mutable(RustType.Reference reference, String name) {
        RustType target = reference.target();
        if (inventory.isClass(target)) {
            return object(inventory.require(target), Passing.EXCLUSIVE, "scope.lend_mut", name);
        }
        if (target instanceof RustType.Closure closure) {
            Crossing part = closure(closure, true);
            return part.within(reference, "scope.keep(" + part.code() + ")");
        }
        if (target instanceof RustType.Slice(RustType element) && inventory.isClass(element)) {
            return gathered(reference);
        }
        if (!name.isEmpty() && target instanceof RustType.Slice(RustType.Primitive(Type.Scalar scalar))) {
            return new Crossing(
                    new Type.Sequence(scalar, true, reference.shown()), "scope.tie(" + name + ").writable()");
        }
        if (!name.isEmpty()
                && target instanceof RustType.Named
                && inventory.require(target).form() == CrateType.Form.RECORD) {
            CrateType declared = inventory.require(target);
            Type struct = records.apply(declared);
            String structName = struct instanceof Type.Struct known ? known.name() : "";
            return new Crossing(
                    new Type.Pointer(new Type.Opaque(struct.spelling(), struct.size(), structName), false),
                    "scope.in_place::<" + declared.type() + ">(" + name + ")");
        }
        throw new Uncrossable(reference, "would be a copy, and changes to it would be lost");
    }

    /** A slice needs its objects side by side, so they are moved there for the call. */
    private Crossing gathered(RustType.Reference reference) {
        RustType target = reference.target();
        if (!(target instanceof RustType.Slice || target instanceof RustType.Vector)
                || !inventory.isClass(target.inside().getFirst())) {
            throw new Uncrossable(reference, "owns objects that Java could only give away");
        }
        CrateType declared = inventory.require(target.inside().getFirst());
        return Crossing.composite(
                reference,
                Shape.ARRAY,
                List.of(new Crossing(new Type.Handle(declared.name(), Passing.EXCLUSIVE), "")),
                "%s(*scope.gather::<%s>(input))%s"
                        .formatted(
                                reference.mutable() ? "&mut " : "&",
                                declared.type(),
                                target instanceof RustType.Slice ? "[..]" : ""));
    }

    /** {@code scoped} tells whether it cannot outlive the call. */
    private Crossing closure(RustType.Closure closure, boolean scoped) {
        if (closure.result().parts().anyMatch(RustType.Reference.class::isInstance)) {
            throw new Uncrossable(closure, "gives a reference, and a lambda has nothing to lend");
        }
        Outbound outbound = new Outbound(inventory, records, Passing.LENT, Passing.EXCLUSIVE);
        List<Crossing> parts = new ArrayList<>();
        parts.add(
                closure.result() instanceof RustType.Unit
                        ? new Crossing(Type.VOID, "()")
                        : read(closure.result(), PACKED));
        closure.parameters().forEach(parameter -> parts.add(outbound.packed(parameter)));
        int count = closure.parameters().size();
        return Crossing.composite(
                closure,
                Shape.FUNCTION,
                parts,
                "{ let lambda = input.lambda(%s); move |%s| { let out = &mut Output::default(); %s lambda.call(out, |input| %s) } }"
                        .formatted(
                                scoped,
                                IntStream.range(0, count)
                                        .mapToObj(i -> "p" + i + ": "
                                                + inventory.written(
                                                        closure.parameters().get(i)))
                                        .collect(joining(", ")),
                                IntStream.range(0, count)
                                        .mapToObj(i -> "{ let x = p" + i + "; "
                                                + parts.get(i + 1).code() + " };")
                                        .collect(joining(" ")),
                                parts.getFirst().code()));
    }
}
