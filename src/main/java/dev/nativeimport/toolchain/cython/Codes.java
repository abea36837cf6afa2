package dev.nativeimport.toolchain.cython;

import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Dynamic.Form;
import dev.nativeimport.abi.model.Type.Scalar;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads the codes that {@code nativeimport_types.py} gives to Cython's types.
 *
 * @param enums the names of those that are bound
 * @param typed whether a Java type may be more exact than {@code Object}, which is what release 0.1.0 gave
 */
record Codes(Widths widths, Set<String> enums, boolean typed) {
    static final Type OBJECT = new Type.Dynamic("object");
    static final Type REST = new Type.Dynamic("object...", Form.REST, Type.VOID);

    private static final String BUFFER = "buffer;";
    private static final String ANNOTATED = "ndarray";
    private static final String SCOPED = "scoped:";
    private static final String CLASS = "class:";

    /**
     * What a parameter wants of an array.
     *
     * @param elements those that it can take; none if that is unknown
     * @param dimensions 0 if that is unknown
     * @param bytes whether a {@code byte[]} is to be {@code bytes}, which is what release 0.1.0 gave
     */
    record Wish(List<Scalar> elements, int dimensions, boolean numpy, boolean fortran, boolean bytes) {
        static final Wish NONE = new Wish(List.of(), 0, false, false, false);

        String spelling() {
            String element = elements.stream().map(Scalar::spelling).collect(joining("|"));
            if (numpy) {
                return "ndarray" + (element.isEmpty() ? "" : "[" + element + ", ndim=" + dimensions + "]");
            }
            return (element.isEmpty() ? "buffer" : element)
                    + (dimensions == 0 ? "" : "[:" + ", :".repeat(dimensions - 1) + "]");
        }
    }

    Type parameter(String code) {
        Wish wish = wish(code);
        if (code.startsWith("[") && wish.elements().size() == 1) {
            boolean constant = code.contains("const");
            Scalar element = wish.elements().getFirst();
            return new Type.Sequence(
                    element, !constant, (constant ? "const " : "") + element.spelling() + "[:]", code.contains("none"));
        }
        return isBuffer(code)
                ? new Type.Dynamic(wish.spelling(), wish.fortran ? Form.COLUMNS : Form.BUFFER, Type.VOID)
                : value(code);
    }

    Type result(String code) {
        if (!isBuffer(code)) {
            return typed && enumerated(code) instanceof Type.Enumerated exact ? exact : value(code);
        }
        Wish wish = wish(code);
        if (!typed || wish.elements().size() != 1 || wish.dimensions() == 0) {
            return OBJECT;
        }
        Type array = wish.elements().getFirst();
        for (int i = 0; i < wish.dimensions(); i++) {
            array = new Type.Array(array, 0);
        }
        return new Type.Dynamic(wish.spelling(), Form.VALUE, array);
    }

    /** Returns a type as its Java enum, if it has one; else as a parameter. */
    Type enumerated(String code) {
        String name = code.substring(code.indexOf('@') + 1);
        return code.contains("@") && enums.contains(name) && value(code) instanceof Scalar number
                ? new Type.Enumerated(name, number)
                : parameter(code);
    }

    static String className(String code) {
        return code.substring(CLASS.length());
    }

    private Type value(String code) {
        if (typed && code.startsWith(CLASS)) {
            return new Type.Dynamic(
                    className(code), Form.VALUE, new Type.Handle(className(code), Type.Handle.Passing.LENT));
        }
        if (code.startsWith(SCOPED)) {
            return typed ? value(code.substring(SCOPED.length())) : OBJECT;
        }
        return switch (code) {
            case "void" -> Type.VOID;
            case "text" -> typed ? new Type.Dynamic("str", Form.VALUE, new Type.Text("str")) : OBJECT;
            case "bytes" -> typed ? new Type.Dynamic("bytes", Form.VALUE, new Type.Array(Scalar.CHAR, 0)) : OBJECT;
            default -> widths.number(code.replaceFirst("@.*", ""), false) instanceof Scalar number ? number : OBJECT;
        };
    }

    /** Release 0.1.0 gave a list to a parameter that is only annotated, as Cython does not check it. */
    private boolean isBuffer(String code) {
        return code.startsWith("[") || code.startsWith(BUFFER) || (typed && code.equals(ANNOTATED));
    }

    Wish wish(String code) {
        if (code.startsWith("[")) {
            return new Wish(elements(code.replaceAll("const|none|[\\[\\]]", "")), 1, false, false, false);
        }
        if (!code.startsWith(BUFFER)) {
            return isBuffer(code) ? new Wish(List.of(), 0, true, false, false) : Wish.NONE;
        }
        String[] parts = code.split(";", -1);
        String flags = parts[2];
        return new Wish(
                elements(parts[3]),
                Integer.parseInt(parts[1]),
                flags.contains("n"),
                flags.contains("f"),
                flags.contains("y") && !typed);
    }

    private List<Scalar> elements(String codes) {
        return Stream.of(codes.split(",", -1))
                .flatMap(code -> Stream.ofNullable(widths.number(code, true)))
                .distinct()
                .toList();
    }
}
