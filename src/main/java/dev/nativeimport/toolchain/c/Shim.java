package dev.nativeimport.toolchain.c;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.Layouts;
import dev.nativeimport.abi.Obstacles;
import dev.nativeimport.abi.Signature;
import dev.nativeimport.abi.Type;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.toolchain.Surface;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A generated function that makes a call which FFM cannot: one that may throw, that takes C++ library types, or that
 * passes a struct whose place in the registers only the compiler knows. It calls through a pointer, so one shim serves
 * all functions of a shape.
 */
final class Shim {
    /** The signature that Java sees: the function's own, without references. */
    final Signature signature;

    final String name;
    final String text;

    private final List<String> parameters = new ArrayList<>(List.of("struct nativeimport_reply *nativeimport_r"));
    private final List<String> calleeTypes = new ArrayList<>();
    private final List<String> arguments = new ArrayList<>();
    private final StringBuilder before = new StringBuilder();
    private final StringBuilder after = new StringBuilder();

    Shim(Signature real, Unit unit) {
        signature = real.withTypes(real.types().stream().map(Shim::lowered).toList());
        real.parameters().forEach(parameter -> pass(parameter.type(), "nativeimport_" + arguments.size()));
        Type result = signature.result();
        boolean inRegister =
                result instanceof Type.Scalar || result instanceof Type.Pointer || result instanceof Type.Callback;
        String call = "((%s (*)(%s))nativeimport_r->nativeimport_target)(%s)"
                .formatted(
                        spell(real.result()),
                        calleeTypes.isEmpty() ? "void" : String.join(", ", calleeTypes),
                        String.join(", ", arguments));
        String body =
                before + receive(real.result(), call) + after + (inRegister ? "    return nativeimport_result;\n" : "");
        if (unit.dialect() == Dialect.CPP) {
            body = "  try {\n" + body + "  } catch (...) {\n    nativeimport_fail(nativeimport_r);\n"
                    + (inRegister ? "    return 0;\n" : "") + "  }\n";
        }
        String definition = "%s NAME(%s) {\n%s}\n"
                .formatted(inRegister ? spell(result) : "void", String.join(", ", parameters), body);
        name = Surface.OURS + "shim_" + unit.number() + "_" + Digests.shortHash(definition);
        text = (unit.dialect() == Dialect.CPP ? "extern \"C\" " : "")
                + definition.replaceFirst(" NAME\\(", " " + name + "(");
    }

    /** Returns what must stand before some shims. */
    static String prelude(Dialect dialect, String shims) {
        String includes = Stream.of("string", "string_view", "vector", "span")
                .filter(type ->
                        Pattern.compile("std::" + type + "\\b").matcher(shims).find())
                .map(type -> "#include <" + type + ">\n")
                .collect(joining());
        return includes
                + TextFile.resource(Shim.class, "reply.h")
                + (dialect == Dialect.CPP ? TextFile.resource(Shim.class, "shims.hpp") : "");
    }

    /** Returns whether a shim must see the module's own definition of a struct. */
    static boolean needsSource(Signature signature) {
        return signature.types().stream().anyMatch(Type.Struct.class::isInstance);
    }

    /** Returns whether FFM might refuse or misplace a value. */
    static boolean beyondFfm(Type type) {
        if (!(type instanceof Type.Struct) || !Layouts.natural(type) || type.size() > 16) {
            return !Layouts.natural(type) || Obstacles.needsConversion(type);
        }
        // What looks like padding may be an unnamed bit-field, which moves floats out of their registers.
        BitSet floats = new BitSet();
        BitSet integers = new BitSet();
        mark(type, 0, floats, integers);
        return IntStream.of(0, 8)
                .anyMatch(word -> word < type.size()
                        && integers.get(word, word + 8).isEmpty()
                        && floats.get(word, word + 8).cardinality() < Math.min(8, type.size() - word));
    }

    private static void mark(Type type, long offset, BitSet floats, BitSet integers) {
        switch (type) {
            case Type.Struct struct ->
                struct.fields().forEach(field -> mark(field.type(), offset + field.offset(), floats, integers));
            case Type.Array array ->
                LongStream.range(0, array.length())
                        .forEach(i -> mark(
                                array.element(), offset + i * array.element().size(), floats, integers));
            default ->
                (type instanceof Type.Scalar scalar && scalar.kind() == Type.Scalar.Kind.FLOAT ? floats : integers)
                        .set((int) offset, (int) (offset + type.size()));
        }
    }

    private static Type lowered(Type type) {
        if (!(type instanceof Type.Reference(Type target, boolean readOnly))) {
            return type;
        }
        return switch (target) {
            case Type.Sequence sequence ->
                new Type.Sequence(sequence.element(), sequence.writable() || !readOnly, type.spelling());
            case Type.Text _ -> new Type.Text(type.spelling());
            case Type.Array array -> new Type.Pointer(new Type.Opaque(array.spelling(), array.size(), ""), readOnly);
            case Type.Struct struct
            when !readOnly -> new Type.Pointer(new Type.Opaque(struct.spelling(), struct.size(), struct.name()), false);
            case Type.Callback _ ->
                new Type.Unsupported(type.spelling(), "it takes a reference to a function; take a pointer");
            default -> readOnly ? target : new Type.Pointer(target, false);
        };
    }

    /** Spells a type that is passed as the real one is. A reference is passed as a pointer. */
    private static String spell(Type type) {
        return switch (type) {
            case Type.Scalar scalar
            when scalar.kind() == Type.Scalar.Kind.FLOAT -> scalar.bits().getName();
            case Type.Scalar scalar ->
                (scalar.signed() ? "signed " : "unsigned ")
                        + (scalar.size() == 1 ? "char" : scalar.bits().getName());
            case Type.Pointer _, Type.Callback _, Type.Reference _ -> "void *";
            default -> type.spelling();
        };
    }

    private void pass(Type type, String variable) {
        Type seen = lowered(type);
        Type value = type instanceof Type.Reference reference ? reference.target() : type;
        boolean reference = type instanceof Type.Reference;
        calleeTypes.add(spell(type));
        if (seen instanceof Type.Text || seen instanceof Type.Sequence) {
            parameters.add("struct nativeimport_slice *" + variable);
            before.append(
                    "    auto %2$s_value = nativeimport_make<%1$s>(%2$s);\n".formatted(value.spelling(), variable));
            arguments.add(
                    reference
                            ? "&" + variable + "_value"
                            : "static_cast<" + value.spelling() + " &&>(" + variable + "_value)");
            if (seen instanceof Type.Sequence sequence && sequence.writable() && reference) {
                after.append("    nativeimport_copy_back(%1$s_value, %1$s);\n".formatted(variable));
            }
        } else if (seen instanceof Type.Struct) {
            parameters.add("void *" + variable);
            arguments.add(reference ? variable : "*(" + spell(seen) + " *)" + variable);
        } else {
            parameters.add(spell(seen) + " " + variable);
            boolean isAddress = reference && !seen.equals(value);
            before.append(isAddress ? "    nativeimport_require(" + variable + ");\n" : "");
            arguments.add(reference && !isAddress ? "&" + variable : variable);
        }
    }

    private static String receive(Type type, String call) {
        Type seen = lowered(type);
        Type value = type instanceof Type.Reference reference ? reference.target() : type;
        boolean reference = type instanceof Type.Reference;
        return switch (seen) {
            case Type.None _ -> "    " + call + ";\n";
            case Type.Text _, Type.Sequence _ ->
                "    nativeimport_give(nativeimport_r, " + (reference ? "*(" + value.spelling() + " *)" : "") + call
                        + ");\n";
            case Type.Struct _ ->
                "    %s nativeimport_result = %s;\n    __builtin_memcpy(nativeimport_r->nativeimport_data, %snativeimport_result, %d);\n"
                        .formatted(spell(type), call, reference ? "" : "&", seen.size());
            default ->
                "    %s nativeimport_result = %s%s;\n"
                        .formatted(
                                spell(seen), reference && seen.equals(value) ? "*(" + spell(seen) + " *)" : "", call);
        };
    }
}
