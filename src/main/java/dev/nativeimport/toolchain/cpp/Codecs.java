package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Composite.Shape;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import dev.nativeimport.debuginfo.CppType;
import dev.nativeimport.debuginfo.CppType.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the Java form of a C++ value, and the templates of {@code codecs.hpp} that carry it.
 *
 * @param shared collects the classes whose objects cross in a {@code shared_ptr}
 * @param lent how an object that is not copied goes to C++
 * @param borrowed how one comes back
 */
record Codecs(BoundTypes types, Set<BoundClass> shared, Passing lent, Passing borrowed) {
    private static final String[] LISTS = {"vector", "list", "deque", "set", "unordered_set"};

    /** A value's type in the signatures, and its codec. */
    record Crossing(Type type, String codec) {}

    /** What a shim has of a value that it gives to Java. */
    enum Grip {
        /** It may take the value apart. */
        TEMPORARY,
        /** It was given a reference to the value itself. */
        REFERENCE,
        /** The value is in a container that it may change. */
        ELEMENT,
        CONSTANT_ELEMENT
    }

    private static String codec(String template, Object... arguments) {
        return Stream.of(arguments)
                .map(each -> each instanceof CppType type
                        ? type.code()
                        : each instanceof Crossing crossing ? crossing.codec : each.toString())
                .collect(Collectors.joining(", ", "nativeimport_" + template + "< ", " >"));
    }

    private static Type handle(BoundClass bound, Passing passing) {
        return new Type.Handle(bound.name(), passing);
    }

    private static Crossing composite(CppType type, Shape shape, String template, List<Crossing> parts) {
        return new Crossing(
                new Type.Composite(
                        type.spelling(),
                        shape,
                        parts.stream().map(Crossing::type).toList()),
                codec(template, Stream.concat(Stream.of(type), parts.stream()).toArray()));
    }

    /** Returns the crossing of what is the same both ways, or null for any other type. */
    private @Nullable Crossing symmetric(CppType type) throws Unfit {
        if (type.plain() instanceof Type.Scalar) {
            return new Crossing(types.number(type), codec("bytes", type));
        } else if (Anatomy.isCString(type)) {
            return new Crossing(type.plain(), "nativeimport_c_string");
        } else if (type.form() == Form.POINTER
                && types.find(type.first()) == null
                && type.plain() instanceof Type.Pointer) {
            return new Crossing(type.plain(), codec("bytes", type));
        } else if (types.find(type) == null && Anatomy.isRecord(type)) {
            return new Crossing(type.plain(), codec("bytes", type));
        } else if (types.isText(type)) {
            return new Crossing(new Type.Text(type.spelling()), elements(type, "char", true));
        } else if (type.isStandard("shared_ptr")) {
            BoundClass bound = pointee(type);
            shared.add(bound);
            return new Crossing(handle(bound, Passing.SHARED), codec("share", type));
        }
        return ofNumbers(type);
    }

    private static String elements(CppType type, String element, boolean contiguous) {
        return codec("elements", type, element, contiguous ? "nativeimport_contiguous" : "nativeimport_iterated");
    }

    private @Nullable Crossing ofNumbers(CppType type) {
        if (type.form() != Form.STANDARD
                || type.parts().isEmpty()
                || !(type.first().plain() instanceof Type.Scalar element)
                || types.isScoped(type.first())) {
            return null;
        }
        String code = type.first().code();
        if (type.isStandard("basic_string", "basic_string_view")) {
            return new Crossing(
                    code.matches("char(8_t)?")
                            ? new Type.Text(type.spelling())
                            : code.matches("wchar_t|char\\d+_t")
                                    ? new Type.Composite(type.spelling(), Shape.WIDE_TEXT, List.of(element))
                                    : new Type.Sequence(element, false, type.spelling()),
                    elements(type, code, true));
        }
        boolean span = isSpan(type);
        return span || type.isStandard(LISTS)
                ? new Crossing(
                        new Type.Sequence(element, span && !type.first().constant(), type.spelling()),
                        elements(type, code, span))
                : null;
    }

    /** One of a fixed size would take a shorter array on trust. */
    private static boolean isSpan(CppType type) {
        return type.isStandard("span") && type.code().matches(".*, (18446744073709551615|-1)\\w*>");
    }

    private BoundClass pointee(CppType pointer) throws Unfit {
        if (pointer.isStandard("unique_ptr") && !pointer.parts().getLast().isStandard("default_delete")) {
            throw new Unfit(pointer.spelling() + " has a deleter of its own");
        } else if (types.find(pointer.first()) instanceof BoundClass bound) {
            return bound;
        }
        throw pointer.first().plain() instanceof Type.Unsupported
                ? types.against(pointer.first())
                : new Unfit(pointer.spelling() + " does not point to an object of a class");
    }

    /** Returns how a value comes from Java. */
    Crossing inward(CppType type) throws Unfit {
        if (symmetric(type) instanceof Crossing crossing) {
            return crossing;
        } else if (types.find(type) instanceof BoundClass bound) {
            if (!bound.is(ClassFact.COPYABLE)) {
                throw new Unfit("it needs a copy of a " + bound.written() + ", which cannot be made");
            }
            return new Crossing(handle(bound, bound.view() ? lent : Passing.LENT), codec("copied", bound.type()));
        } else if (type.form() == Form.POINTER || type.isStandard("unique_ptr")) {
            BoundClass bound = pointee(type);
            return new Crossing(
                    handle(bound, type.form() == Form.POINTER ? lent : Passing.MOVED),
                    codec("pointer", type, bound.type()));
        } else if (type.isStandard("optional")) {
            return composite(type, Shape.OPTIONAL, "optional", List.of(inward(type.first())));
        } else if (type.isStandard(LISTS)) {
            return composite(type, Shape.ARRAY, "array", List.of(inward(type.first())));
        } else if (type.isStandard("map", "unordered_map")) {
            return composite(
                    type,
                    Shape.MAP,
                    "map",
                    List.of(inward(type.first()), inward(type.parts().get(1))));
        } else if (type.isStandard("function") && type.first().form() == Form.FUNCTION) {
            return function(type);
        }
        throw types.against(type);
    }

    private Crossing function(CppType type) throws Unfit {
        List<CppType> signature = type.first().parts();
        CppType result = signature.getFirst();
        if (result.isReference() || dangles(result)) {
            throw new Unfit("a lambda cannot return " + result.shown() + ", which would point to nothing");
        }
        List<Crossing> parts = new ArrayList<>(List.of(
                result.plain() instanceof Type.None
                        ? new Crossing(Type.VOID, "nativeimport_nothing")
                        : new Codecs(types, shared, Passing.KEPT, borrowed).inward(result)));
        Codecs lending = new Codecs(types, shared, lent, Passing.LENT);
        for (CppType parameter : signature.subList(1, signature.size())) {
            if (parameter.form() == Form.LVALUE
                    && parameter.first().form() == Form.STANDARD
                    && !parameter.first().constant()) {
                throw new Unfit("a lambda would get a copy of " + parameter.spelling()
                        + ", and could not change that; make it const");
            }
            parts.add(
                    addressed(parameter) instanceof Type.Pointer pointer
                            ? new Crossing(pointer, "nativeimport_in_place")
                            : lending.outward(parameter, Grip.TEMPORARY));
        }
        return composite(type, Shape.FUNCTION, "function", parts);
    }

    /** Returns whether a value from Java points to memory that lasts only for the call. */
    boolean dangles(CppType type) {
        return types.anatomy.borrows(type)
                || (type.form() == Form.STANDARD
                        && !type.isStandard("function")
                        && type.parts().stream().anyMatch(this::dangles));
    }

    /** Returns the pointer that stands for a reference to a number or a record which may be changed, or null. */
    Type.@Nullable Pointer addressed(CppType type) {
        if (type.form() != Form.LVALUE || type.first().constant() || types.find(type.first()) != null) {
            return null;
        }
        return switch (type.first().plain()) {
            case Type.Scalar scalar -> new Type.Pointer(scalar, false);
            case Type.Struct struct
            when Obstacles.ofLayout(struct) == null ->
                new Type.Pointer(
                        new Type.Opaque(struct.spelling(), struct.size(), struct.name()),
                        false,
                        struct.alignment() > Type.Pointer.USUAL_ALIGNMENT ? struct.alignment() : 0);
            default -> null;
        };
    }

    /** Returns how a value goes to Java. */
    Crossing outward(CppType type, Grip grip) throws Unfit {
        if (type.isReference()) {
            return outward(type.first(), type.form() == Form.LVALUE ? Grip.REFERENCE : Grip.TEMPORARY);
        } else if (symmetric(type) instanceof Crossing crossing) {
            return crossing;
        } else if (types.find(type) instanceof BoundClass bound) {
            return object(bound, type, grip);
        } else if (type.form() == Form.POINTER || type.isStandard("unique_ptr")) {
            BoundClass bound = pointee(type);
            if (type.form() == Form.POINTER || grip != Grip.TEMPORARY) {
                return new Crossing(handle(bound, borrowed), codec("pointer", type, bound.type()));
            }
            bound.requireOwnable();
            return new Crossing(handle(bound, Passing.MOVED), "nativeimport_released");
        }
        Grip within = grip == Grip.TEMPORARY
                ? grip
                : type.constant() || grip == Grip.CONSTANT_ELEMENT ? Grip.CONSTANT_ELEMENT : Grip.ELEMENT;
        if (type.isStandard("optional")) {
            return composite(type, Shape.OPTIONAL, "optional", List.of(outward(type.first(), within)));
        } else if (type.isStandard(LISTS) || type.isStandard("span")) {
            return composite(
                    type,
                    Shape.ARRAY,
                    "array",
                    List.of(outward(type.first(), type.isStandard("span") ? Grip.ELEMENT : within)));
        } else if (type.isStandard("map", "unordered_map")) {
            return composite(
                    type,
                    Shape.MAP,
                    "map",
                    List.of(outward(type.first(), within), outward(type.parts().get(1), within)));
        }
        throw type.isStandard("function") ? new Unfit("a std::function can only come from Java") : types.against(type);
    }

    private Crossing object(BoundClass bound, CppType type, Grip grip) throws Unfit {
        Passing owned = bound.view() ? Passing.VIEW : Passing.MOVED;
        if (grip == Grip.TEMPORARY) {
            bound.requireOwnable();
            return new Crossing(handle(bound, owned), codec("moved", bound.type()));
        }
        // An element may move when its container grows, so a copy is the safer wherever nobody could tell.
        boolean copied = grip != Grip.REFERENCE
                && bound.mayBeCopied()
                && (grip == Grip.CONSTANT_ELEMENT || type.constant() || bound.view());
        return copied
                ? new Crossing(handle(bound, owned), codec("copied", bound.type()))
                : new Crossing(handle(bound, borrowed), "nativeimport_in_place");
    }

    /** Returns how the elements of a class go to Java. {@code element} is what its iterator gives. */
    Crossing iterator(BoundClass range) throws Unfit {
        CppType element = range.element();
        Crossing part = outward(element.value(), element.form() == Form.LVALUE ? Grip.ELEMENT : Grip.TEMPORARY);
        return composite(range.type(), Shape.ITERATOR, "array", List.of(part));
    }

    /** Returns how the values behind a pointer come from Java and go back. Its codec is the variable that holds them. */
    Crossing cells(CppType whole) throws Unfit {
        CppType content = whole.first().withConstant(false);
        Crossing inward = inward(content);
        Crossing outward = outward(content, Grip.TEMPORARY);
        return new Crossing(
                new Type.Composite(whole.spelling(), Shape.CELL, List.of(inward.type, outward.type)),
                codec("cells", content, inward, outward));
    }
}
