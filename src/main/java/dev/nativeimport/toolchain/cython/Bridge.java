package dev.nativeimport.toolchain.cython;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.files.TextFile;
import dev.nativeimport.stored.Shims;
import dev.nativeimport.toolchain.cython.Overload.Argument;
import dev.nativeimport.toolchain.cython.Overload.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the C through which Java calls a Cython module: one shim for each {@link Overload}.
 *
 * @param ending that of the module's source
 * @param initialiser the C function that Cython wrote to make the module
 * @param interpreter the Python whose environment the module gets, or nothing
 * @param classes the names of those that are bound, by their numbers
 */
record Bridge(String moduleName, String ending, String initialiser, String interpreter, List<String> classes) {
    /** Each uses only those before it. */
    private static final List<String> PARTS = List.of(
            "bridge.h",
            "java-objects.h",
            "array-copies.h",
            "array-views.h",
            "values-in.h",
            "values-out.h",
            "calls.h",
            "operations.h",
            "start.h",
            "stop.h");

    private static Type carried(Type type) {
        return type instanceof Type.Enumerated enumerated ? enumerated.number() : type;
    }

    private static String spell(Type type) {
        return switch (carried(type)) {
            case Type.Scalar scalar -> scalar.spelling().replace("bint", "_Bool");
            case Type.Handle _ -> "PyObject *";
            default -> "struct nativeimport_slice *";
        };
    }

    private String shim(Overload call) {
        Type result = carried(call.result());
        List<Argument> given = call.arguments();
        boolean returns = result instanceof Type.Scalar || result instanceof Type.Handle;
        List<String> lines = new ArrayList<>();
        lines.add("%s %s(struct nativeimport_reply *reply%s%s) {"
                .formatted(
                        returns ? spell(result) : "void",
                        call.symbol(),
                        call.role().hasReceiver() ? ", PyObject *self" : "",
                        IntStream.range(0, given.size())
                                .mapToObj(i -> ", " + spell(given.get(i).type()) + " a" + i)
                                .collect(joining())));
        if (call.role() == Role.VIEW) {
            return lines.getFirst() + " return self; }\n";
        }
        String keywords =
                given.stream().filter(Argument::keyword).map(Argument::name).collect(joining(" "));
        lines.add("static struct target target = {%s, %s};".formatted(literal(call.name()), literal(keywords)));
        lines.add("struct call call = begin(reply);");
        lines.add("PyObject *arguments[%d] = {%s};".formatted(given.size() + 1, subject(call)));
        for (int i = 0; i < given.size(); i++) {
            lines.add("arguments[%d] = %s;".formatted(i + 1, toPython(call, i)));
        }
        lines.add("PyObject *result = settle(&call, " + action(call) + ");");
        lines.add(
                switch (result) {
                    case Type.Scalar scalar ->
                        "%s value = result ? %s(result) : 0;".formatted(spell(result), reader(scalar));
                    case Type.Handle _ -> "PyObject *value = held(result);";
                    case Type.Dynamic dynamic ->
                        "to_dynamic(&call, result, %s, %d);"
                                .formatted(
                                        dynamic.shown() instanceof Type.Array
                                                ? "AS_NUMBERS"
                                                : call.typed() ? "AS_TYPED" : "AS_COPY",
                                        dynamic.shown() instanceof Type.Handle declared
                                                ? classes.indexOf(declared.spelling())
                                                : -1);
                    default -> "";
                });
        lines.add(
                "finish(&call, result, arguments, %d);%s".formatted(given.size() + 1, returns ? " return value;" : ""));
        return String.join("\n  ", lines) + "\n}\n";
    }

    private String subject(Overload call) {
        if (call.role().hasReceiver()) {
            return "self";
        }
        return call.owner().isEmpty() ? "module" : "class_at(" + classes.indexOf(call.owner()) + ")";
    }

    private static String action(Overload call) {
        List<Argument> given = call.arguments();
        boolean spreads = call.member().signature().hasRest();
        long positional = given.stream().filter(argument -> !argument.keyword()).count() - (spreads ? 2 : 0);
        return switch (call.role()) {
            case GET, READ -> "access_attribute(&call, &target, arguments[0], NULL)";
            case DECORATED -> "call_if_callable(access_attribute(&call, &target, arguments[0], NULL))";
            case SET, WRITE -> "access_attribute(&call, &target, arguments[0], arguments[1])";
            default ->
                "invoke(&call, &target, arguments, %d, %d, %d)"
                        .formatted(given.size() + 1, positional + 1, spreads ? 1 : 0);
        };
    }

    private static String reader(Type.Scalar scalar) {
        return switch (scalar.kind()) {
            case FLOAT -> "PyFloat_AsDouble";
            case BOOL -> "PyObject_IsTrue";
            default -> "PyLong_AsUnsignedLongLongMask";
        };
    }

    private static String toPython(Overload call, int index) {
        String value = "a" + index;
        Argument argument = call.arguments().get(index);
        String place = literal("parameter " + argument.name() + " of " + call.fullName());
        Codes.Wish wish = argument.wish();
        return switch (argument.type()) {
            case Type.Scalar scalar -> writer(scalar) + "(" + value + ")";
            case Type.Sequence(Type.Scalar element, boolean writable, String _, boolean _) ->
                "from_array(&call, %s, '%s', %s)".formatted(value, format(element), writable ? place : "NULL");
            default ->
                "from_dynamic(&call, %s, (struct wish){%s, \"%s\", %d, %d, %d, %d})"
                        .formatted(
                                value,
                                place,
                                wish.elements().stream()
                                        .map(Bridge::format)
                                        .distinct()
                                        .collect(joining()),
                                wish.dimensions(),
                                wish.numpy() ? 1 : 0,
                                wish.fortran() ? 1 : 0,
                                wish.bytes() ? 1 : 0);
        };
    }

    private static String writer(Type.Scalar scalar) {
        return switch (scalar.kind()) {
            case FLOAT -> "PyFloat_FromDouble";
            case BOOL -> "PyBool_FromLong";
            default -> scalar.signed() ? "PyLong_FromLongLong" : "PyLong_FromUnsignedLongLong";
        };
    }

    /** Returns the letter that Python's {@code struct} has for a number. */
    private static String format(Type.Scalar element) {
        String letters = element.kind() == Type.Scalar.Kind.FLOAT ? "..fd" : element.signed() ? "bhiq" : "BHIQ";
        return String.valueOf(letters.charAt(Long.numberOfTrailingZeros(element.size())));
    }

    String text(List<Overload> calls) {
        Stream<String> head = Stream.of(
                "#undef Py_LIMITED_API",
                "#define PY_SSIZE_T_CLEAN",
                "#include <Python.h>",
                "#define MODULE_INIT " + initialiser,
                "#define MODULE_NAME " + literal(moduleName),
                "#define MODULE_ENDING " + literal(ending),
                "#define CLASS_NAMES "
                        + classes.stream().map(name -> literal(name) + ",").collect(joining()),
                "#define PYTHON_EXECUTABLE " + literal(interpreter),
                "#define IMPORT_HOOK " + literal(TextFile.resource(Bridge.class, "import-hook.py")),
                "#define EXIT_HOOK " + literal(TextFile.resource(Bridge.class, "exit-hook.py")),
                Shims.header());
        return Stream.of(
                        head,
                        PARTS.stream().map(part -> TextFile.resource(Bridge.class, part)),
                        calls.stream().map(this::shim))
                .flatMap(lines -> lines)
                .collect(joining("\n"));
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
