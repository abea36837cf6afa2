package dev.nativeimport.toolchain.cython;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.Member;
import dev.nativeimport.abi.Signature;
import dev.nativeimport.abi.Type;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.source.ModuleSource;
import dev.nativeimport.toolchain.Surface;
import dev.nativeimport.toolchain.c.Assembly;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the C through which Java calls a Cython module: one shim for each function and number of arguments. */
final class Bridge {
    private static final Type OBJECT = new Type.Dynamic("object");

    final List<Member.Function> functions = new ArrayList<>();
    private final StringBuilder shims = new StringBuilder();

    private record Argument(boolean keyword, boolean optional, Type type, String name) {}

    /** Adds a function from the driver's answer: its name, its result, and a description of each argument. */
    void add(String name, String result, List<String> described) {
        List<Argument> all = described.stream()
                .map(text -> text.split(" ", 4))
                .map(words ->
                        new Argument(words[0].equals("keyword"), words[1].equals("optional"), type(words[2]), words[3]))
                .toList();
        // A function that is defined twice has its last definition.
        functions.removeIf(function -> function.name().equals(name));
        for (int count = all.size(); count >= 0 && (count == all.size() || all.get(count).optional); count--) {
            List<Argument> given = all.subList(0, count);
            String symbol = Surface.OURS + "shim_" + shims.length();
            Signature signature = new Signature(
                    type(result),
                    given.stream()
                            .map(argument -> new Signature.Parameter(argument.name, argument.type))
                            .toList(),
                    false);
            functions.add(
                    new Member.Function(name, signature, new Member.Symbol(symbol, false)).through(symbol, signature));
            shim(symbol, name, signature.result(), given);
        }
    }

    private static Type type(String code) {
        if (code.startsWith("[")) {
            Type.Scalar element = (Type.Scalar) type(code.replaceAll("const|[\\[\\]]", ""));
            return new Type.Sequence(
                    element,
                    !code.contains("const"),
                    (code.contains("const") ? "const " : "") + element.spelling() + "[:]");
        }
        if (!code.matches("[biuf]\\d")) {
            return code.equals("void") ? Type.VOID : OBJECT;
        }
        int size = code.charAt(1) - '0';
        return switch (code.charAt(0)) {
            case 'b' -> new Type.Scalar(Type.Scalar.Kind.BOOL, 1, false, "bint");
            case 'f' -> new Type.Scalar(Type.Scalar.Kind.FLOAT, size, true, size == 4 ? "float" : "double");
            default ->
                new Type.Scalar(
                        Type.Scalar.Kind.INTEGER,
                        size,
                        code.startsWith("i"),
                        (code.startsWith("u") ? "unsigned " : size == 1 ? "signed " : "")
                                + List.of("char", "short", "int", "long").get(Integer.numberOfTrailingZeros(size)));
        };
    }

    private static String spell(Type type) {
        return type instanceof Type.Scalar ? type.spelling().replace("bint", "_Bool") : "struct nativeimport_slice *";
    }

    private void shim(String symbol, String name, Type result, List<Argument> given) {
        String parameters = IntStream.range(0, given.size())
                .mapToObj(i -> ", " + spell(given.get(i).type) + " a" + i)
                .collect(joining());
        shims.append("\n%s %s(struct nativeimport_reply *reply%s) {\n"
                .formatted(result instanceof Type.Scalar ? spell(result) : "void", symbol, parameters));
        shims.append("  PyGILState_STATE gil = PyGILState_Ensure();\n  PyObject *arguments[")
                .append(given.size() + 1)
                .append("];\n");
        StringBuilder after = new StringBuilder();
        for (int i = 0; i < given.size(); i++) {
            shims.append("  arguments[%d] = %s;\n".formatted(i, toPython(given, i)));
            if (given.get(i).type instanceof Type.Sequence sequence && sequence.writable()) {
                after.append("  copy_back(arguments[%1$d], a%1$d);\n".formatted(i));
            }
        }
        String keywords =
                given.stream().filter(Argument::keyword).map(Argument::name).collect(joining(" "));
        shims.append("  PyObject *result = call(%s, arguments, %d, %s);\n"
                        .formatted(
                                literal(name),
                                given.stream()
                                        .filter(argument -> !argument.keyword)
                                        .count(),
                                literal(keywords)))
                .append(after);
        if (result instanceof Type.Scalar scalar) {
            String read = scalar.kind() == Type.Scalar.Kind.FLOAT
                    ? "PyFloat_AsDouble"
                    : scalar.kind() == Type.Scalar.Kind.BOOL ? "PyObject_IsTrue" : "PyLong_AsUnsignedLongLongMask";
            shims.append("  %s value = result ? %s(result) : 0;\n".formatted(spell(result), read));
        }
        shims.append(result.equals(OBJECT) ? "  to_dynamic(reply, result);\n" : "");
        shims.append("  finish(reply, result, arguments, %d, gil);\n%s}\n"
                .formatted(given.size(), result instanceof Type.Scalar ? "  return value;\n" : ""));
    }

    private static String toPython(List<Argument> given, int index) {
        String value = "a" + index;
        return switch (given.get(index).type) {
            case Type.Scalar scalar
            when scalar.kind() == Type.Scalar.Kind.INTEGER ->
                (scalar.signed() ? "PyLong_FromLong(" : "PyLong_FromUnsignedLong(") + value + ")";
            case Type.Scalar scalar ->
                (scalar.kind() == Type.Scalar.Kind.BOOL ? "PyBool_FromLong(" : "PyFloat_FromDouble(") + value + ")";
            case Type.Sequence(Type.Scalar element, boolean _, String _) -> {
                String format = (element.kind() == Type.Scalar.Kind.FLOAT ? "..fd" : element.signed() ? "bhil" : "BHIL")
                        .substring(Long.numberOfTrailingZeros(element.size()))
                        .substring(0, 1);
                // One Java array in two places is one buffer.
                yield IntStream.range(0, index)
                                .filter(i -> given.get(i).type instanceof Type.Sequence other
                                        && other.element().equals(element))
                                .mapToObj(i ->
                                        "a%1$d->nativeimport_data == %2$s->nativeimport_data ? (Py_XINCREF(arguments[%1$d]), arguments[%1$d]) : "
                                                .formatted(i, value))
                                .collect(joining())
                        + "from_array(%s, %d, \"%s\")".formatted(value, element.size(), format);
            }
            default -> "from_dynamic(" + value + ")";
        };
    }

    String text(ModuleSource module, String interpreter) {
        return String.join(
                "\n",
                "#define PY_SSIZE_T_CLEAN",
                "#include <Python.h>",
                "#define MODULE_INIT PyInit_" + module.simpleName(),
                "#define MODULE_NAME " + literal(module.name()),
                "#define PYTHON_EXECUTABLE " + literal(interpreter),
                "#define IMPORT_HOOK " + literal(TextFile.resource(Bridge.class, "import-hook.py")),
                TextFile.resource(Assembly.class, "reply.h"),
                TextFile.resource(Bridge.class, "bridge.h"),
                shims);
    }

    private static String literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (byte b : text.getBytes(UTF_8)) {
            literal.append(
                    b < ' ' || b == '"' || b == '\\' || b == '?'
                            ? "\\%03o".formatted(b & 0xff)
                            : Character.toString(b));
        }
        return literal.append('"').toString();
    }
}
