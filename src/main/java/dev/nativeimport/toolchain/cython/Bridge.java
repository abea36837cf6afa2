package dev.nativeimport.toolchain.cython;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.stored.Shims;
import dev.nativeimport.targets.Target;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Writes the C through which Java calls a Cython module: one shim for each function and number of arguments.
 *
 * @param initialiser the C function that Cython wrote to make the module
 * @param interpreter the Python whose environment the module gets, or nothing
 */
record Bridge(String moduleName, String initialiser, String interpreter) {
    private static String spell(Type type) {
        return type instanceof Type.Scalar ? type.spelling().replace("bint", "_Bool") : "struct nativeimport_slice *";
    }

    private static String shim(Overload call) {
        StringBuilder shims = new StringBuilder();
        Type result = call.result();
        List<Overload.Argument> given = call.arguments();
        String parameters = IntStream.range(0, given.size())
                .mapToObj(i -> ", " + spell(given.get(i).type()) + " a" + i)
                .collect(joining());
        shims.append("\n%s %s(struct nativeimport_reply *reply%s) {\n"
                .formatted(result instanceof Type.Scalar ? spell(result) : "void", call.symbol(), parameters));
        shims.append("  PyGILState_STATE gil = PyGILState_Ensure();\n  PyObject *arguments[")
                .append(given.size() + 1)
                .append("];\n");
        StringJoiner whole = new StringJoiner(" && ", "  if (", ") {\n");
        StringBuilder back = new StringBuilder();
        for (int i = 0; i < given.size(); i++) {
            shims.append("  arguments[%d] = %s;\n".formatted(i, toPython(given, i)));
            if (given.get(i).type() instanceof Type.Sequence sequence && sequence.writable()) {
                String place = "parameter " + given.get(i).name() + " of " + call.name();
                whole.add("!overran(reply, arguments[%d], %s, &result)".formatted(i, literal(place)));
                back.append("    copy_back(arguments[%1$d], a%1$d);\n".formatted(i));
            }
        }
        String keywords = given.stream()
                .filter(Overload.Argument::keyword)
                .map(Overload.Argument::name)
                .collect(joining(" "));
        shims.append("  PyObject *result = call(%s, arguments, %d, %s);\n"
                        .formatted(
                                literal(call.name()),
                                given.stream()
                                        .filter(argument -> !argument.keyword())
                                        .count(),
                                literal(keywords)))
                .append(back.isEmpty() ? "" : whole.toString() + back + "  }\n");
        if (result instanceof Type.Scalar scalar) {
            String read = scalar.kind() == Type.Scalar.Kind.FLOAT
                    ? "PyFloat_AsDouble"
                    : scalar.kind() == Type.Scalar.Kind.BOOL ? "PyObject_IsTrue" : "PyLong_AsUnsignedLongLongMask";
            shims.append("  %s value = result ? %s(result) : 0;\n".formatted(spell(result), read));
        }
        shims.append(result instanceof Type.Dynamic ? "  to_dynamic(reply, result);\n" : "");
        shims.append("  finish(reply, result, arguments, %d, gil);\n%s}\n"
                .formatted(given.size(), result instanceof Type.Scalar ? "  return value;\n" : ""));
        return shims.toString();
    }

    private static String toPython(List<Overload.Argument> given, int index) {
        String value = "a" + index;
        return switch (given.get(index).type()) {
            case Type.Scalar scalar
            when scalar.kind() == Type.Scalar.Kind.INTEGER || scalar.kind() == Type.Scalar.Kind.ENUM ->
                (scalar.signed() ? "PyLong_FromLongLong(" : "PyLong_FromUnsignedLongLong(") + value + ")";
            case Type.Scalar scalar ->
                (scalar.kind() == Type.Scalar.Kind.BOOL ? "PyBool_FromLong(" : "PyFloat_FromDouble(") + value + ")";
            case Type.Sequence(Type.Scalar element, boolean _, String _) -> {
                String integers = Target.ofHost().sizeOfLong() == 8 ? "bhil" : "bhiq";
                char format = (element.kind() == Type.Scalar.Kind.FLOAT
                                ? "..fd"
                                : element.signed() ? integers : integers.toUpperCase(Locale.ROOT))
                        .charAt(Long.numberOfTrailingZeros(element.size()));
                // One Java array in two places is one buffer.
                yield IntStream.range(0, index)
                                .filter(i -> given.get(i).type() instanceof Type.Sequence other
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

    String text(List<Overload> calls) {
        return String.join(
                "\n",
                "#undef Py_LIMITED_API",
                "#define PY_SSIZE_T_CLEAN",
                "#include <Python.h>",
                "#define MODULE_INIT " + initialiser,
                "#define MODULE_NAME " + literal(moduleName),
                "#define PYTHON_EXECUTABLE " + literal(interpreter),
                "#define IMPORT_HOOK " + literal(TextFile.resource(Bridge.class, "import-hook.py")),
                Shims.header(),
                TextFile.resource(Bridge.class, "bridge.h"),
                TextFile.resource(Bridge.class, "array-copies.h"),
                calls.stream().map(Bridge::shim).collect(joining()));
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
