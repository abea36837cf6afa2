package dev.nativeimport.toolchain.cpp;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Contract;
import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import dev.nativeimport.debuginfo.CppType;
import dev.nativeimport.debuginfo.CppType.Form;
import dev.nativeimport.toolchain.cpp.Call.Role;
import dev.nativeimport.toolchain.cpp.Codecs.Crossing;
import java.util.ArrayList;
import java.util.List;

/** The parameters of a shim, and the arguments that it makes of them. Each has the very type that the callee declares, so that C++ chooses that overload. */
final class CallArguments {
    private static final Contract PRESENT = new Contract(true, List.of(), List.of());

    /** The parameters as Java has them, and as the shim declares them. */
    final List<Signature.Parameter> parameters = new ArrayList<>();

    final List<String> declarations = new ArrayList<>();

    /** What must come before the call. */
    final List<String> statements = new ArrayList<>();

    /** The code of each argument. */
    final List<String> arguments = new ArrayList<>();

    /** The variables whose content goes back to Java: after the result, and into the caller's arrays. */
    final List<String> cells = new ArrayList<>();

    final List<String> copiedBack = new ArrayList<>();

    /** Whether some copies of arguments must last as long as the object that is being made. */
    boolean holds;

    /** Whether a result may point into something that ends with the shim. */
    boolean hasTemporaries;

    private final Call call;
    private final BoundTypes types;
    private final Codecs codecs;

    CallArguments(Call call, Codecs codecs) throws Unfit {
        this.call = call;
        this.types = codecs.types();
        this.codecs = codecs;
        hasTemporaries = call.omitted().stream()
                .anyMatch(type ->
                        type.value().form() == Form.CLASS || type.value().form() == Form.STANDARD);
        for (CppType parameter : call.parameters()) {
            arguments.add(argument(parameter, "nativeimport_" + arguments.size()));
        }
    }

    private void declare(Type type, String carrier, String variable, boolean present) {
        parameters.add(
                new Signature.Parameter(call.names().get(parameters.size()), type, present ? PRESENT : Contract.NONE));
        declarations.add(carrier + " " + variable);
    }

    /** Java passes a narrow number as an int. */
    static String carrier(Type number) {
        Type.Scalar scalar = number instanceof Type.Enumerated enumerated ? enumerated.number() : (Type.Scalar) number;
        return scalar.kind() == Type.Scalar.Kind.FLOAT
                ? scalar.bits().getName()
                : scalar.size() == 8 ? "long long" : "int";
    }

    Type number(CppType type) {
        return type.plain() instanceof Type.LongDouble
                ? new Type.Scalar(Type.Scalar.Kind.FLOAT, 8, true, type.spelling())
                : types.number(type);
    }

    static boolean isNumber(CppType type) {
        return type.plain() instanceof Type.Scalar || type.plain() instanceof Type.LongDouble;
    }

    /** Declares a parameter of the shim, and returns the code of the argument that is made from it. */
    private String argument(CppType type, String variable) throws Unfit {
        CppType value = type.value();
        boolean writable = type.form() == Form.LVALUE && !value.constant();
        if (types.find(value) instanceof BoundClass bound) {
            return object(type, bound, variable);
        } else if (codecs.addressed(type) instanceof Type.Pointer pointer) {
            declare(pointer, "void *", variable, true);
            return "(*(" + value.code() + " *)" + variable + ")";
        } else if (isNumber(value) && !writable) {
            declare(number(value), carrier(number(value)), variable, false);
            return local(type, variable, "(" + value.code() + ")" + variable);
        } else if (Anatomy.isRecord(value)) {
            declare(value.plain(), "void *", variable, false);
            String given = "*(" + value.code() + " *)" + variable;
            return isHeld(type) ? local(type, variable, given) : "static_cast<" + asArgument(type) + ">(" + given + ")";
        } else if ((writable && !isCopiedBack(value) && isReplaceable(value))
                || (type.form() == Form.POINTER && isReplaceable(type.first()))) {
            Crossing crossing = codecs.cells(type);
            hasTemporaries = true;
            declare(crossing.type(), "nativeimport_slice *", variable, writable);
            statements.add(crossing.codec() + " " + variable + "_value(" + variable + ");");
            cells.add(variable + "_value");
            return writable
                    ? "(*" + variable + "_value.items.first)"
                    : "(" + type.code() + ")" + variable + "_value.items.first";
        } else if (value.form() == Form.POINTER && !writable) {
            return pointer(type, variable);
        } else if (value.form() == Form.POINTER || (value.isStandard("unique_ptr") && type.form() == Form.LVALUE)) {
            throw new Unfit("it takes " + type.spelling() + ", and Java has no such pointer to refer to");
        }
        return converted(type, variable);
    }

    private String object(CppType type, BoundClass bound, String variable) {
        boolean receiver = parameters.isEmpty() && call.role().hasReceiver();
        boolean refers = type.isReference() || bound.view();
        declare(
                new Type.Handle(bound.name(), refers && !receiver ? codecs.lent() : Passing.LENT),
                "void *",
                variable,
                !receiver);
        // What cannot be copied is moved from, as C++ would have it.
        String as =
                type.isReference() ? type.code() : type.code() + (bound.is(ClassFact.COPYABLE) ? " const &" : " &&");
        return "static_cast<" + as + ">(*(" + bound.type().code() + " *)" + variable + ")";
    }

    private boolean isCopiedBack(CppType value) {
        return value.isStandard("vector")
                && value.first().plain() instanceof Type.Scalar
                && !types.isScoped(value.first());
    }

    /** Returns whether a callee that is given the address of some value most likely writes a result there. */
    private boolean isReplaceable(CppType value) {
        return (value.form() == Form.POINTER && types.find(value.first()) != null)
                || types.isText(value)
                || value.isStandard(
                        "basic_string",
                        "basic_string_view",
                        "vector",
                        "list",
                        "deque",
                        "set",
                        "unordered_set",
                        "map",
                        "unordered_map",
                        "optional",
                        "shared_ptr",
                        "unique_ptr");
    }

    private String pointer(CppType type, String variable) throws Unfit {
        CppType value = type.value();
        declare(
                types.find(value.first()) instanceof BoundClass bound
                        ? new Type.Handle(bound.name(), codecs.lent())
                        : value.plain(),
                "void *",
                variable,
                false);
        String given = "(" + value.code() + ")" + variable;
        boolean copied = Anatomy.isCString(value) && isOnlyCString() && mayBeKept(value);
        return local(type, variable, copied ? held("text", given) : given);
    }

    /** Beside another pointer or a length, it need not end in a NUL. */
    private boolean isOnlyCString() {
        List<CppType> all = call.parameters();
        int next = parameters.size();
        return (next == all.size()
                        || !(Anatomy.isCString(all.get(next))
                                || (all.get(next).plain() instanceof Type.Scalar scalar
                                        && (scalar.kind() == Type.Scalar.Kind.INTEGER
                                                || scalar.kind() == Type.Scalar.Kind.LONG))))
                && (next < 2 || !Anatomy.isCString(all.get(next - 2)));
    }

    /** Returns whether this makes an object that may go on pointing to some argument, or into it. */
    private boolean mayBeKept(CppType value) {
        return call.role() == Role.CONSTRUCTOR && types.anatomy.mayPointTo(made().description(), value);
    }

    private boolean isHeld(CppType parameter) {
        return parameter.form() == Form.LVALUE && parameter.first().constant() && mayBeKept(parameter.first());
    }

    BoundClass made() {
        return requireNonNull(types.find(call.result()));
    }

    /** Returns code for a copy that the object which is being made will own. {@code kind} is a method of the holder. */
    private String held(String kind, String arguments) {
        if (!holds) {
            statements.addFirst("nativeimport_holder nativeimport_copies;");
        }
        holds = true;
        return "nativeimport_copies." + kind + "(" + arguments + ")";
    }

    private String converted(CppType type, String variable) throws Unfit {
        CppType value = type.value();
        Crossing crossing = codecs.inward(value);
        hasTemporaries = true;
        if (type.form() == Form.LVALUE
                && Type.Composite.within(crossing.type()).stream()
                        .anyMatch(part -> part instanceof Type.Handle handle && handle.passing() == Passing.MOVED)
                && !value.isStandard("function")) {
            throw new Unfit("it only looks at " + value.spelling() + ", and to make that would consume Java's objects");
        }
        if (crossing.type() instanceof Type.Handle && !Lowering.isPacked(crossing.type())) {
            declare(crossing.type(), "void *", variable, false);
            return local(type, variable, value.code() + "((" + value.first().code() + " *)" + variable + ")");
        }
        if (Lowering.isPacked(crossing.type())) {
            declare(crossing.type(), "nativeimport_slice *", variable, false);
            return local(type, variable, "nativeimport_unpack< " + crossing.codec() + " >(" + variable + ")");
        }
        boolean writable = type.form() == Form.LVALUE && !value.constant();
        declare(
                crossing.type() instanceof Type.Sequence sequence
                        ? new Type.Sequence(sequence.element(), sequence.writable() || writable, type.spelling())
                        : new Type.Text(type.spelling()),
                "nativeimport_slice *",
                variable,
                false);
        if (writable) {
            copiedBack.add(variable);
        }
        boolean viewsCopy = types.anatomy.borrows(value)
                && !(crossing.type() instanceof Type.Sequence sequence && sequence.writable())
                && mayBeKept(value);
        String slice = viewsCopy
                ? held(
                        "elements",
                        variable + ", "
                                + (crossing.type() instanceof Type.Sequence sequence
                                        ? sequence.element().size()
                                        : 1))
                : variable;
        return local(type, variable, crossing.codec() + "::of(" + slice + ")");
    }

    private String local(CppType type, String variable, String initial) {
        String code = type.value().code();
        statements.add(
                isHeld(type)
                        ? code + " &" + variable + "_value = " + held("value< " + code + " >", initial) + ";"
                        : code + " " + variable + "_value = " + initial + ";");
        return "static_cast<" + asArgument(type) + ">(" + variable + "_value)";
    }

    private static String asArgument(CppType type) {
        return type.isReference() ? type.code() : type.code() + " &&";
    }
}
