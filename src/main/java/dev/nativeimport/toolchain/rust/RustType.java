package dev.nativeimport.toolchain.rust;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Type;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A type as rustc names it, without lifetimes. */
sealed interface RustType {
    record Unit() implements RustType {}

    /** A number or a {@code bool}. */
    record Primitive(Type.Scalar scalar) implements RustType {}

    enum Text implements RustType {
        STR,
        STRING,
        COW
    }

    record Reference(RustType target, boolean mutable) implements RustType {}

    record Boxed(RustType target) implements RustType {}

    record Slice(RustType element) implements RustType {}

    record Array(RustType element, String length) implements RustType {}

    record Vector(RustType element) implements RustType {}

    record Maybe(RustType value) implements RustType {}

    record Fallible(RustType value, RustType error) implements RustType {}

    /** {@code kind} is the name of the map's type. */
    record Mapping(String kind, RustType key, RustType value) implements RustType {}

    /**
     * A closure of any of the three traits.
     *
     * @param dynamic tells a {@code dyn Fn} from a type parameter
     * @param scoped whether its bounds show that it cannot outlive the call
     */
    record Closure(List<RustType> parameters, RustType result, boolean dynamic, boolean scoped) implements RustType {
        Closure(List<RustType> parameters, RustType result, boolean dynamic) {
            this(parameters, result, dynamic, false);
        }
    }

    /** Any other, which may be one of the crate's own. */
    record Named(String path) implements RustType {}

    /** Returns the types that it is made of. An error is only ever text. */
    default List<RustType> inside() {
        return switch (this) {
            case Unit _, Primitive _, Text _, Named _ -> List.of();
            case Reference(RustType target, var _) -> List.of(target);
            case Boxed(RustType target) -> List.of(target);
            case Slice(RustType element) -> List.of(element);
            case Array(RustType element, var _) -> List.of(element);
            case Vector(RustType element) -> List.of(element);
            case Maybe(RustType value) -> List.of(value);
            case Fallible(RustType value, var _) -> List.of(value);
            case Mapping(var _, RustType key, RustType value) -> List.of(key, value);
            case Closure(List<RustType> parameters, RustType result, var _, var _) ->
                Stream.concat(parameters.stream(), Stream.of(result)).toList();
        };
    }

    /** Returns this type and all that are inside it, at any depth. */
    default Stream<RustType> parts() {
        return Stream.concat(Stream.of(this), inside().stream().flatMap(RustType::parts));
    }

    /** Returns it as a person would write it. */
    default String shown() {
        return spelled(RustType::shown);
    }

    /** {@code part} spells each type inside it. */
    default String spelled(Function<RustType, String> part) {
        return switch (this) {
            case Unit _ -> "()";
            case Primitive(Type.Scalar scalar) -> scalar.spelling();
            case Text text -> text == Text.STR ? "str" : text == Text.STRING ? "String" : "Cow<str>";
            case Reference(RustType target, boolean mutable) -> (mutable ? "&mut " : "&") + part.apply(target);
            case Boxed(RustType target) -> "Box<" + part.apply(target) + ">";
            case Slice(RustType element) -> "[" + part.apply(element) + "]";
            case Array(RustType element, String length) -> "[" + part.apply(element) + "; " + length + "]";
            case Vector(RustType element) -> "Vec<" + part.apply(element) + ">";
            case Maybe(RustType value) -> "Option<" + part.apply(value) + ">";
            case Fallible(RustType value, RustType error) ->
                "Result<" + part.apply(value) + ", " + part.apply(error) + ">";
            case Mapping(String kind, RustType key, RustType value) ->
                kind + "<" + part.apply(key) + ", " + part.apply(value) + ">";
            case Closure(List<RustType> parameters, RustType result, boolean dynamic, var _) ->
                parameters.stream().map(part).collect(joining(", ", dynamic ? "dyn Fn(" : "impl Fn(", ")"))
                        + (result instanceof Unit ? "" : " -> " + part.apply(result));
            case Named(String path) ->
                path.replace(Flags.USUAL_CRATE + "::", "crate::").replaceAll("\\b(core|alloc|std)::(\\w+::)*", "");
        };
    }
}
