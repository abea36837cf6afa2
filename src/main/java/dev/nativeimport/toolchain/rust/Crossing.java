package dev.nativeimport.toolchain.rust;

import dev.nativeimport.abi.model.Type;
import java.util.List;
import java.util.stream.Stream;

/** How one value crosses: what it is to Java, and the code by which a shim converts it. */
record Crossing(Type type, String code) {
    static Crossing composite(RustType whole, Type.Composite.Shape shape, List<Crossing> parts, String code) {
        return new Crossing(
                new Type.Composite(
                        whole.shown(), shape, parts.stream().map(Crossing::type).toList()),
                code);
    }

    Crossing as(String other) {
        return new Crossing(type, other);
    }

    /** Returns this with the spelling of the reference or box that holds it, where that is only for people. */
    Crossing within(RustType whole, String other) {
        return new Crossing(
                switch (type) {
                    case Type.Text _ -> new Type.Text(whole.shown());
                    case Type.Sequence sequence ->
                        new Type.Sequence(sequence.element(), sequence.writable(), whole.shown());
                    case Type.Composite composite ->
                        new Type.Composite(whole.shown(), composite.shape(), composite.parts());
                    default -> type;
                },
                other);
    }

    /** Returns the objects in it. */
    Stream<Type.Handle> handles() {
        return Type.Composite.within(type).stream()
                .filter(Type.Handle.class::isInstance)
                .map(Type.Handle.class::cast);
    }
}
