package dev.nativeimport.toolchain.c;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.stored.Shims;
import dev.nativeimport.targets.Target;
import dev.nativeimport.toolchain.Surface;
import dev.nativeimport.toolchain.cc.SourceUnit;
import dev.nativeimport.toolchain.ctext.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A generated function that makes a call which FFM cannot: one that may throw, that takes C++ library types, or that
 * passes a struct whose place in the registers only the compiler knows.
 *
 * <p>In C it calls the function by name. In C++ a name may be many functions, so it calls through a pointer to the exact
 * structs, and one shim serves all functions of a shape.
 */
final class Shim {
    /** The signature that Java sees: the function's own, without references, and with double for long double. */
    final Signature signature;

    final Piece piece;

    private final Target target;
    private final boolean cpp;
    private final String giveUp;
    private final List<String> parameters = new ArrayList<>(List.of("struct nativeimport_reply *nativeimport_r"));
    private final List<String> calleeTypes = new ArrayList<>();
    private final List<String> arguments = new ArrayList<>();
    private final StringBuilder before = new StringBuilder();
    private final StringBuilder after = new StringBuilder();

    /** {@code callee} is the function's name in {@code unit}. */
    Shim(Signature real, SourceUnit unit, String callee, Target target) {
        this.target = target;
        cpp = unit.dialect() == Dialect.CPP;
        signature = real.withTypes(real.types().stream().map(Shim::lowered).toList());
        Type result = signature.result();
        boolean inRegister =
                result instanceof Type.Scalar || result instanceof Type.Pointer || result instanceof Type.Callback;
        giveUp = inRegister ? "return 0;" : "return;";
        real.parameters().forEach(parameter -> pass(parameter.type(), "nativeimport_" + arguments.size()));
        String function = cpp
                ? "((%s (*)(%s))nativeimport_r->nativeimport_target)"
                        .formatted(spell(real.result()), String.join(", ", calleeTypes))
                : callee;
        String body = before
                + receive(real.result(), function + "(" + String.join(", ", arguments) + ")")
                + after
                + (inRegister ? "    return nativeimport_result;\n" : "");
        if (cpp) {
            body = "  NATIVEIMPORT_TRY {\n" + body + "  } NATIVEIMPORT_CATCH(nativeimport_r)\n  " + giveUp + "\n";
        }
        String head = (cpp ? "extern \"C\" " : "") + (inRegister ? spell(result) : "void") + " ";
        String rest = "(%s) {\n%s}\n".formatted(String.join(", ", parameters), body);
        String name = Surface.OURS + "shim_" + unit.number() + "_" + Digests.shortHash(head + rest);
        piece = new Piece(Piece.Kind.SHIM, unit.number(), name, head + name + rest);
    }

    /** Returns what must stand before some shims. */
    static String prelude(Dialect dialect, String shims) {
        String includes = Stream.of("string", "string_view", "vector", "span")
                .filter(type ->
                        Pattern.compile("std::" + type + "\\b").matcher(shims).find())
                .map(type -> "#include <" + type + ">\n")
                .collect(joining());
        return includes + Shims.header() + (dialect == Dialect.CPP ? TextFile.resource(Shim.class, "shims.hpp") : "");
    }

    private static Type lowered(Type type) {
        if (!(type instanceof Type.Reference(Type referent, boolean readOnly))) {
            return type instanceof Type.LongDouble
                    ? new Type.Scalar(Type.Scalar.Kind.FLOAT, 8, true, type.spelling())
                    : type;
        }
        long alignment = Layouts.alignment(referent) > Type.Pointer.USUAL_ALIGNMENT ? Layouts.alignment(referent) : 0;
        return switch (referent) {
            case Type.Sequence sequence ->
                new Type.Sequence(sequence.element(), sequence.writable() || !readOnly, type.spelling());
            case Type.Text _ -> new Type.Text(type.spelling());
            case Type.Array array ->
                new Type.Pointer(new Type.Opaque(array.spelling(), array.size(), ""), readOnly, alignment);
            case Type.Struct struct
            when !readOnly ->
                new Type.Pointer(new Type.Opaque(struct.spelling(), struct.size(), struct.name()), false, alignment);

            case Type.Callback _ ->
                new Type.Unsupported(type.spelling(), "it takes a reference to a function; take a pointer");
            case Type.LongDouble _ ->
                readOnly ? lowered(referent) : new Type.Pointer(new Type.Opaque(referent.spelling(), 0, ""), false);
            default -> readOnly ? referent : new Type.Pointer(referent, false);
        };
    }

    /** Spells a type that is passed as the real one is. A reference is passed as a pointer. */
    private String spell(Type type) {
        return switch (type) {
            case Type.Scalar scalar
            when scalar.kind() == Type.Scalar.Kind.FLOAT -> scalar.bits().getName();
            case Type.Scalar scalar -> (scalar.signed() ? "signed " : "unsigned ") + target.integerType(scalar.size());
            case Type.LongDouble _ -> "long double";
            case Type.Pointer _, Type.Callback _, Type.Reference _ -> "void *";
            case Type.Struct struct
            when cpp ->
                "nativeimport_class<int ::%s::*, %d>::nativeimport_type".formatted(struct.spelling(), struct.size());
            default -> type.spelling();
        };
    }

    private void pass(Type type, String variable) {
        Type seen = lowered(type);
        Type value = type instanceof Type.Reference reference ? reference.target() : type;
        boolean reference = type instanceof Type.Reference;
        calleeTypes.add(spell(type));
        if (seen instanceof Type.Text || seen instanceof Type.Sequence) {
            boolean view = value.spelling().matches("std::(string_view|span).*");
            parameters.add("struct nativeimport_slice *" + variable);
            before.append("    %1$s %2$s_value(NATIVEIMPORT_%3$s(%1$s, %2$s));\n"
                    .formatted(value.spelling(), variable, view ? "VIEW" : "RANGE"));
            arguments.add(
                    reference
                            ? "&" + variable + "_value"
                            : "NATIVEIMPORT_MOVE(" + value.spelling() + ", " + variable + "_value)");
            if (seen instanceof Type.Sequence sequence && sequence.writable() && reference) {
                after.append("    if (!nativeimport_copy_back(nativeimport_r, %1$s_value, %1$s)) %2$s\n"
                        .formatted(variable, giveUp));
            }
        } else if (value instanceof Type.LongDouble && seen instanceof Type.Scalar) {
            parameters.add("double " + variable + "_narrow");
            before.append("    long double %1$s = %1$s_narrow;\n".formatted(variable));
            arguments.add(reference ? "&" + variable : variable);
        } else if (seen instanceof Type.Struct) {
            parameters.add("void *" + variable);
            arguments.add(reference ? variable : "*(" + spell(seen) + " *)" + variable);
        } else {
            // Java passes a narrow number as an int, which on the stack is not the same everywhere.
            boolean narrow = seen instanceof Type.Scalar && seen.size() < 4;
            parameters.add(narrow ? "int " + variable + "_wide" : spell(seen) + " " + variable);
            before.append(narrow ? "    %1$s %2$s = (%1$s)%2$s_wide;\n".formatted(spell(seen), variable) : "");
            boolean isAddress = reference && !seen.equals(value);
            before.append(
                    isAddress
                            ? "    if (!nativeimport_require(nativeimport_r, " + variable + ")) " + giveUp + "\n"
                            : "");
            arguments.add(reference && !isAddress ? "&" + variable : variable);
        }
    }

    private String receive(Type type, String call) {
        Type seen = lowered(type);
        Type value = type instanceof Type.Reference reference ? reference.target() : type;
        boolean reference = type instanceof Type.Reference;

        return switch (seen) {
            case Type.None _ -> "    " + call + ";\n";
            case Type.Text _, Type.Sequence _ ->
                "    if (!nativeimport_give(nativeimport_r, " + (reference ? "*(" + value.spelling() + " *)" : "")
                        + call + ")) return;\n";
            case Type.Struct _ ->
                "    %s nativeimport_result = %s;\n    __builtin_memcpy(nativeimport_r->nativeimport_data, %snativeimport_result, %d);\n"
                        .formatted(
                                cpp ? spell(type) : "__auto_type",
                                call,
                                reference ? "" : cpp ? "&(const char &)" : "(const void *)&",
                                seen.size());
            case Type.Scalar _
            when value instanceof Type.LongDouble ->
                "    double nativeimport_result = (double)" + (reference ? "*(long double *)" : "") + call + ";\n";
            default ->
                "    %1$s nativeimport_result = %2$s%3$s;\n"
                        .formatted(
                                spell(seen),
                                reference && seen.equals(value) ? "*(" + spell(seen) + " *)" : "(" + spell(seen) + ")",
                                call);
        };
    }
}
