package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.debuginfo.CppClass;
import dev.nativeimport.debuginfo.CppClass.Mark;
import dev.nativeimport.debuginfo.CppClass.Method;
import dev.nativeimport.debuginfo.CppType;
import dev.nativeimport.debuginfo.CppType.Form;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.toolchain.cpp.Call.Role;
import dev.nativeimport.toolchain.cpp.ClassTexts.Hint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists what the members of one class offer to the objects of that class, or of one that derives from it. */
final class Offers {
    private static final Map<String, String> OPERATORS = Map.of("operator[]", "get", "operator()", "apply");

    /** A call that leaves out an argument, or that an operator or a base offers, gives way to any other. */
    static final int LATER = 1000;

    final List<Offer> all = new ArrayList<>();

    private final ShimOrders orders;
    private final BoundTypes types;
    private final CppType self;
    private final CppClass source;
    private final CppType scope;
    private final UnaryOperator<String> upward;
    private final List<Hint> hints;
    private final boolean plain;

    /**
     * @param self the class whose Java type gets the methods
     * @param source the class that declares the members
     * @param path the bases that lead from the one to the class in which the members are sought by name
     */
    Offers(ShimOrders orders, CppType self, CppClass source, List<CppType> path) {
        this.orders = orders;
        this.types = orders.types;
        this.self = self;
        this.source = source;
        this.scope = path.isEmpty() ? self : path.getLast();
        this.upward = object -> upward(object, path, "");
        this.hints = types.texts.in(withoutArguments(source.type().name()) + "::");
        this.plain = types.find(self) == null;
    }

    /** Returns code for an object as the last of some bases. Each step is cast alone, since a base may occur twice. */
    static String upward(String object, List<CppType> path, String qualifier) {
        String code = object;
        for (CppType base : path) {
            code = "static_cast<" + base.code() + qualifier + " &>(" + code + ")";
        }
        return code;
    }

    static String withoutArguments(String name) {
        String shorter = name.replaceAll("<[^<>]*>", "");
        return shorter.equals(name) ? name : withoutArguments(shorter);
    }

    List<Hint> hints(Hint.Kind kind) {
        return hints.stream().filter(hint -> hint.kind() == kind).toList();
    }

    /** Adds all that is public, but for the constructors. */
    Offers members() {
        source.methods().stream()
                .filter(method -> method.is(Mark.PUBLIC) && !method.is(Mark.CONSTRUCTOR) && !method.is(Mark.DEDUCED))
                .forEach(method -> method(method, hint(method)));
        source.fields().stream()
                .filter(field -> field.isPublic() && !field.isStatic() && !plain)
                .forEach(this::field);
        hints.forEach(this::asked);
        return this;
    }

    /** Adds the members of one name, which {@code using} has made public. */
    Offers named(String name) {
        source.methods().stream()
                .filter(method -> method.name().equals(name) && !method.is(Mark.DEDUCED))
                .forEach(method -> method(method, hint(method)));
        source.fields().stream().filter(field -> field.name().equals(name)).forEach(this::field);
        return this;
    }

    /** {@code inherited} says that they are a base's, which has none to copy the whole. */
    Offers constructors(boolean inherited) {
        for (Method method : source.methods()) {
            boolean copies = method.parameters().size() == 1
                    && method.parameters()
                            .getFirst()
                            .value()
                            .name()
                            .equals(source.type().name());
            if (method.is(Mark.CONSTRUCTOR) && method.is(Mark.PUBLIC) && !(copies && (inherited || plain))) {
                method(method, hint(method));
            }
        }
        return this;
    }

    /** Text and debug info list overloads in one order. */
    private @Nullable Hint hint(Method method) {
        List<Method> overloads = source.methods().stream()
                .filter(other -> other.is(Mark.PUBLIC)
                        && !other.is(Mark.DEDUCED)
                        && other.name().equals(method.name())
                        && other.parameters().size() == method.parameters().size())
                .toList();
        List<Hint> written = hints.stream()
                .filter(hint -> (hint.kind() == Hint.Kind.FUNCTION || hint.kind() == Hint.Kind.DELETED)
                        && hint.name().equals(method.name())
                        && hint.parameters().size() == method.parameters().size())
                .toList();
        return written.size() == overloads.size() && overloads.contains(method)
                ? written.get(overloads.indexOf(method))
                : null;
    }

    /** Adds a member that the debug info has only in answer to a question. */
    private void asked(Hint hint) {
        try {
            if (!(hint.question(source.type().name()) instanceof Definition question
                    && orders.ask(question) instanceof Symbol answer)) {
                return;
            }
            if (hint.kind() == Hint.Kind.DEDUCED) {
                if (types.cpp.function(answer, hint.name()) instanceof Method method) {
                    method(
                            method,
                            method.parameters().size() == hint.parameters().size() ? hint : null);
                }
            } else if (types.cpp.typeOf(answer) instanceof CppType pointer && pointer.form() == Form.POINTER) {
                if (hint.kind() == Hint.Kind.STATIC_DATA) {
                    field(new CppClass.Field(hint.name(), pointer.first(), true, true));
                } else {
                    enumeration(pointer.first().withConstant(false));
                }
            }
        } catch (Unfit e) {
            all.add(Offer.refused(hint.name(), "", e.reason()));
        }
    }

    private void enumeration(CppType type) {
        if (types.isScoped(type)) {
            types.declare(type);
        } else if (types.cpp.enumeration(type) instanceof CppClass.Enumeration described && !described.scoped()) {
            for (String name : described.constants().keySet()) {
                all.add(Offer.of(
                        name, new Call(name, Role.FREE, List.of(), List.of(), type, _ -> scope.code() + "::" + name)));
            }
        }
    }

    private Call call(
            String name,
            boolean isStatic,
            boolean constant,
            List<CppType> parameters,
            List<String> names,
            CppType result,
            Function<List<String>, String> use) {
        if (isStatic) {
            return new Call(
                    name,
                    Role.FREE,
                    parameters,
                    names,
                    result,
                    arguments -> scope.code() + "::" + use.apply(arguments));
        }
        return new Call(
                name,
                plain ? Role.PLAIN : constant ? Role.READER : Role.CHANGER,
                Stream.concat(Stream.of(self.withConstant(constant && plain).lvalue()), parameters.stream())
                        .toList(),
                Stream.concat(Stream.of("self"), names.stream()).toList(),
                result,
                arguments -> {
                    String object = plain ? arguments.getFirst() : upward.apply(arguments.getFirst());
                    return (constant ? upward(object, List.of(scope), " const") : object) + "."
                            + use.apply(arguments.subList(1, arguments.size()));
                });
    }

    private void field(CppClass.Field field) {
        String name = field.name();
        CppType type = field.type();
        CppType value = type.value();
        // A record is read as a copy, and only an object or a container of those in place.
        boolean inPlace = value.form() == Form.STANDARD || types.isObjectOrPointerToOne(value);
        CppType result = inPlace ? type.lvalue() : value.withConstant(false);
        all.add(Offer.of(name, call(name, field.isStatic(), false, List.of(), List.of(), result, _ -> name)));
        if (stored(value) instanceof CppType stored && !type.isReference()) {
            all.add(Offer.of(
                            name,
                            call(
                                    name,
                                    field.isStatic(),
                                    false,
                                    List.of(stored),
                                    List.of("value"),
                                    CppType.VOID,
                                    arguments -> name + " = " + arguments.getFirst()))
                    .behind(0));
        }
    }

    /** Returns the parameter that a value of some type is assigned from, or null if Java cannot assign one. */
    private @Nullable CppType stored(CppType value) {
        if (value.constant()
                || CallShim.codecs(Role.CHANGER, types, orders.shared).dangles(value)
                || (types.find(value) instanceof BoundClass bound
                        && !(bound.is(ClassFact.TAKES_COPIES) && bound.is(ClassFact.COPYABLE)))) {
            return null;
        }
        // An array would be lent only for the call.
        return value.plain() instanceof Type.Pointer pointer
                        && pointer.struct().isEmpty()
                        && types.find(value.first()) == null
                ? new CppType(
                        Form.POINTER,
                        "",
                        value.spelling(),
                        value.code(),
                        false,
                        List.of(CppType.VOID),
                        new Type.Pointer(new Type.Opaque(value.first().spelling(), 0, ""), pointer.readOnly()))
                : value;
    }

    static String shown(List<CppType> parameters) {
        return parameters.stream().map(CppType::shown).collect(Collectors.joining(", ", "(", ")"));
    }

    private @Nullable String against(Method method, @Nullable Hint hint) {
        if (method.is(Mark.DELETED) || (hint != null && hint.kind() == Hint.Kind.DELETED)) {
            return "it is deleted";
        } else if (method.is(Mark.VARIADIC)) {
            return "it needs a shim, which cannot pass variable arguments";
        } else if (method.is(Mark.ON_RVALUE)) {
            return "it can only be called on an object that is about to end";
        } else if (method.name().matches("operator\\W.*") && (plain || !OPERATORS.containsKey(method.name()))) {
            return plain ? "it is an operator of a record" : "it is an operator that Java has no method for";
        }
        return method.is(Mark.CONSTRUCTOR)
                        && types.find(self) instanceof BoundClass bound
                        && bound.is(ClassFact.ABSTRACT)
                ? "its class is abstract"
                : null;
    }

    private void method(Method method, @Nullable Hint hint) {
        List<CppType> parameters = method.parameters();
        if (against(method, hint) instanceof String reason) {
            all.add(Offer.refused(method.name(), shown(parameters), reason));
            return;
        }
        List<String> names = hint != null ? hint.parameters() : Collections.nCopies(parameters.size(), "");
        String name = OPERATORS.getOrDefault(method.name(), method.name());
        for (int count = parameters.size(); count >= (hint != null ? hint.required() : parameters.size()); count--) {
            List<CppType> given = parameters.subList(0, count);
            Call call = method.is(Mark.CONSTRUCTOR)
                    ? constructor(given, names.subList(0, count))
                    : call(
                            name,
                            method.is(Mark.STATIC),
                            method.is(Mark.CONST),
                            given,
                            names.subList(0, count),
                            method.result(),
                            arguments -> method.name() + "(" + String.join(", ", arguments) + ")");
            int rank = rank(method, given) + (name.equals(method.name()) ? 0 : LATER);
            boolean spare = given.stream().anyMatch(type -> type.form() == Form.RVALUE) || hasTwin(method);
            Offer offer = new Offer(
                    method.name(), shown(given), call.leavingOut(parameters), "", rank, method.is(Mark.VIRTUAL), spare);
            all.add(count == parameters.size() ? offer : offer.behind(LATER));
        }
        if (method.name().equals("operator[]")
                && method.result().form() == Form.LVALUE
                && stored(method.result().first()) instanceof CppType stored) {
            List<CppType> both =
                    Stream.concat(parameters.stream(), Stream.of(stored)).toList();
            Call set = call(
                    "set",
                    false,
                    method.is(Mark.CONST),
                    both,
                    Stream.concat(names.stream(), Stream.of("value")).toList(),
                    CppType.VOID,
                    arguments -> "operator[](" + String.join(", ", arguments.subList(0, parameters.size())) + ") = "
                            + arguments.getLast());
            all.add(Offer.of(method.name(), set).behind(LATER + rank(method, parameters)));
        }
    }

    /** A record's constructor takes its components, so those of C++ are static methods there. */
    Call constructor(List<CppType> parameters, List<String> names) {
        return new Call(
                plain ? Call.FACTORY : "",
                plain ? Role.FREE : Role.CONSTRUCTOR,
                parameters,
                names,
                self,
                arguments -> (plain ? "" : "new ") + self.code() + "(" + String.join(", ", arguments) + ")");
    }

    private boolean hasTwin(Method method) {
        return source.methods().stream()
                .anyMatch(other -> other.name().equals(method.name())
                        && other.is(Mark.CONST) != method.is(Mark.CONST)
                        && shown(other.parameters()).equals(shown(method.parameters())));
    }

    /** Of a {@code const} method and its twin, the one gives a safe copy, and the other an object that may be changed. */
    private int rank(Method method, List<CppType> parameters) {
        CppType result = method.result().value();
        boolean givesObject = types.isObjectOrPointerToOne(result);
        return 2 * parameters.stream().mapToInt(Offers::inexactness).sum()
                + (method.is(Mark.CONST) == givesObject ? 1 : 0);
    }

    /** Returns how far a parameter is from the type that Java has for it. */
    static int inexactness(CppType parameter) {
        CppType value = parameter.value();
        boolean distant = switch (value.plain()) {
            case Type.Scalar scalar ->
                (!scalar.signed() && scalar.kind() != Type.Scalar.Kind.BOOL) || scalar.kind() == Type.Scalar.Kind.ENUM;
            case Type.LongDouble _ -> true;
            default -> Anatomy.isCString(value);
        };
        boolean wide = (value.form() == Form.POINTER || value.isStandard("basic_string", "basic_string_view"))
                && value.first().code().matches("wchar_t|char\\d+_t");
        return (distant ? 1 : 0) + (wide ? 2 : 0) + (parameter.form() == Form.RVALUE ? 2 : 0);
    }
}
