package dev.nativeimport.debuginfo;

import dev.nativeimport.abi.model.Type;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A type as C++ has it, without its typedefs.
 *
 * @param name that of a class or an enum with its scopes, or that of a template of the standard library without them
 * @param spelling how a person would write it
 * @param code how generated code writes it, without its own {@code const}. Any suffix may follow that.
 * @param plain what it is to a function that knows of no classes
 */
public record CppType(
        Form form, String name, String spelling, String code, boolean constant, List<CppType> parts, Type plain) {
    public enum Form {
        /** A number, {@code void}, or something that {@link #plain} gives a reason against. */
        SIMPLE,
        ENUM,
        /** A struct, a class or a union. */
        CLASS,
        /** A name that the debug info does not describe. */
        UNKNOWN,
        /** Its parts are the template's arguments. */
        STANDARD,
        POINTER,
        LVALUE,
        RVALUE,
        /** Its parts are the result and the parameters. */
        FUNCTION
    }

    public static final CppType VOID = simple(Type.VOID, "void");

    public static CppType simple(Type plain, String code) {
        return new CppType(Form.SIMPLE, "", plain.spelling(), code, false, List.of(), plain);
    }

    static CppType function(List<CppType> parts, Type plain) {
        List<CppType> parameters = parts.subList(1, parts.size());
        return new CppType(
                Form.FUNCTION,
                "",
                parts.getFirst().shown()
                        + parameters.stream().map(CppType::shown).collect(Collectors.joining(", ", "(", ")")),
                enclosed(parts.getFirst().exact()
                        + parameters.stream().map(CppType::exact).collect(Collectors.joining(", ", "(", ")"))),
                false,
                parts,
                plain);
    }

    /** Returns code for a type that can stand wherever a simple name can. Generated code has the alias. */
    public static String enclosed(String code) {
        return "nativeimport_is< " + code + " >";
    }

    /** Returns a pointer or a reference to this. */
    public CppType behind(Form indirection, Type plainWhole) {
        String sign = indirection == Form.POINTER ? "*" : indirection == Form.LVALUE ? "&" : "&&";
        return new CppType(
                indirection, "", shown() + " " + sign, exact() + " " + sign, false, List.of(this), plainWhole);
    }

    /** Returns a reference to this, such as an expression that names a variable has. */
    public CppType lvalue() {
        return isReference() ? this : behind(Form.LVALUE, new Type.Reference(plain, constant));
    }

    public CppType withConstant(boolean is) {
        return new CppType(form, name, spelling, code, is, parts, plain);
    }

    /** Returns {@link #code} with any {@code const}. */
    public String exact() {
        return constant ? code + " const" : code;
    }

    /** Returns {@link #spelling} with any {@code const}. */
    public String shown() {
        return constant && form != Form.POINTER ? "const " + spelling : spelling;
    }

    public boolean isReference() {
        return form == Form.LVALUE || form == Form.RVALUE;
    }

    /** Returns what a reference refers to, and any other type as it is. */
    public CppType value() {
        return isReference() ? first() : this;
    }

    public CppType first() {
        return parts.getFirst();
    }

    public boolean isStandard(String... templates) {
        return form == Form.STANDARD && List.of(templates).contains(name);
    }
}
