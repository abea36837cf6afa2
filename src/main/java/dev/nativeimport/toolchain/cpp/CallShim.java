package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.abi.model.Lowering;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import dev.nativeimport.debuginfo.CppType;
import dev.nativeimport.debuginfo.CppType.Form;
import dev.nativeimport.toolchain.cpp.Call.Role;
import dev.nativeimport.toolchain.cpp.Codecs.Crossing;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the shim for one {@link Call}: the call itself, and the way of its result to Java. */
final class CallShim {
    private static final String RESULT = "nativeimport_result";

    final Signature signature;
    final Definition definition;

    private final Call call;
    private final BoundTypes types;
    private final Codecs codecs;
    private final CallArguments given;
    private final List<String> statements;
    private String resultCode = "void";

    /** {@code whole} stands in for the crossing of the result, unless it is null. */
    CallShim(Call call, BoundTypes types, Set<BoundClass> shared, @Nullable Crossing whole) throws Unfit {
        this.call = call;
        this.types = types;
        this.codecs = codecs(call.role(), types, shared);
        this.given = new CallArguments(call, codecs);
        this.statements = new ArrayList<>(given.statements);
        String expression = call.expression().apply(given.arguments);
        Type result = whole != null
                ? pack(whole, expression)
                : call.role() == Role.CONSTRUCTOR ? make(expression) : receive(call.result(), expression);
        for (String variable : given.copiedBack) {
            statements.add("if (!nativeimport_copy_back(%1$s, %2$s_value, %2$s)) %3$s"
                    .formatted(ShimText.REPLY, variable, ShimText.giveUp(resultCode)));
        }
        if (!resultCode.equals("void")) {
            statements.add("return " + RESULT + ";");
        }
        signature = new Signature(result, given.parameters, false);
        if (Obstacles.of(signature) instanceof String reason) {
            throw new Unfit(reason);
        }
        definition = ShimText.of(resultCode, given.declarations, statements);
    }

    static Codecs codecs(Role role, BoundTypes types, Set<BoundClass> shared) {
        return new Codecs(
                types,
                shared,
                role == Role.CONSTRUCTOR || role == Role.CHANGER ? Passing.KEPT : Passing.LENT,
                role == Role.READER || role == Role.CHANGER ? Passing.BORROWED : Passing.FOREIGN);
    }

    private Type make(String expression) throws Unfit {
        BoundClass bound = given.made();
        bound.requireOwnable();
        Type handle = new Type.Handle(bound.name(), given.holds ? Passing.HOLDING : Passing.MOVED);
        if (given.holds) {
            return pack(new Crossing(handle, "nativeimport_holder"), expression + ", nativeimport_copies");
        }
        if (types.anatomy.sharesItself(bound.description())) {
            codecs.shared().add(bound);
            String share = "::std::shared_ptr< " + bound.type().code() + " >";
            return pack(
                    new Crossing(new Type.Handle(bound.name(), Passing.SHARED), "nativeimport_share< " + share + " >"),
                    share + "(" + expression + ")");
        }
        return given.cells.isEmpty()
                ? inRegister(handle, "void *", expression)
                : pack(new Crossing(handle, "nativeimport_bytes< void * >"), expression);
    }

    /** A result may refer to a default argument, so it is taken in the expression that makes it. */
    private Type receive(CppType type, String expression) throws Unfit {
        CppType value = type.value();
        if (value.plain() instanceof Type.None) {
            statements.add("(void)(" + expression + ");");
            return given.cells.isEmpty() ? Type.VOID : pack(new Crossing(Type.VOID, ""), "");
        }
        Crossing crossing = crossing(type);
        if (!given.cells.isEmpty() || Lowering.isPacked(crossing.type())) {
            if (value.plain() instanceof Type.LongDouble || value.plain() instanceof Type.Callback) {
                throw new Unfit("it gives " + type.spelling() + " beside the results in its parameters");
            }
            return pack(crossing, expression);
        }
        String codec = crossing.codec();
        return switch (crossing.type()) {
            case Type.Scalar _, Type.Enumerated _ ->
                inRegister(crossing.type(), CallArguments.carrier(crossing.type()), expression);
            case Type.Handle handle
            when !type.isReference() && types.find(type) != null ->
                inRegister(handle, "void *", "new " + type.code() + "(" + expression + ")");
            case Type.Handle handle -> inRegister(handle, "void *", codec + "::address(" + expression + ")");
            case Type.Pointer _, Type.Callback _ ->
                inRegister(
                        crossing.type(),
                        "void *",
                        value.form() == Form.POINTER ? expression : "nativeimport_address(" + expression + ")");
            case Type.Struct struct -> {
                statements.add(codec + "::put(" + ShimText.REPLY + "->nativeimport_data, " + expression + ");");
                yield struct;
            }
            default -> {
                statements.add(codec + "::give(" + ShimText.REPLY + ", " + expression + ");");
                yield crossing.type();
            }
        };
    }

    private Crossing crossing(CppType result) throws Unfit {
        CppType value = result.value();
        if (value.plain() instanceof Type.LongDouble || value.plain() instanceof Type.Callback) {
            return new Crossing(CallArguments.isNumber(value) ? given.number(value) : value.plain(), "");
        }
        if (given.hasTemporaries && Anatomy.isCString(value)) {
            return new Crossing(
                    new Type.Composite(value.spelling(), Type.Composite.Shape.C_STRING, List.of(value.plain())),
                    "nativeimport_c_string");
        }
        Crossing crossing = codecs.addressed(result) instanceof Type.Pointer pointer && !CallArguments.isNumber(value)
                ? new Crossing(pointer, "nativeimport_in_place")
                : codecs.outward(result, Codecs.Grip.TEMPORARY);
        if (crossing.type() instanceof Type.Pointer pointer
                && !pointer.isString()
                && call.role() == Role.PLAIN
                && given.parameters.getFirst().type() instanceof Type.Struct) {
            throw new Unfit("its result may point into a record, which native code has only for the call");
        }
        return crossing;
    }

    private Type inRegister(Type type, String carrier, String expression) {
        resultCode = carrier;
        statements.add("%1$s %2$s = (%1$s)(%3$s);".formatted(carrier, RESULT, expression));
        return type;
    }

    private Type pack(Crossing crossing, String expression) {
        statements.add("nativeimport_out nativeimport_packed;");
        if (!expression.isEmpty()) {
            statements.add(crossing.codec() + "::write(nativeimport_packed, " + expression + ");");
        }
        given.cells.forEach(cell -> statements.add(cell + ".write(nativeimport_packed);"));
        statements.add("nativeimport_packed.give(" + ShimText.REPLY + ");");
        return crossing.type();
    }
}
