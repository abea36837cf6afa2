package dev.nativeimport.abi;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The parameters and the result of a function. */
public record Signature(Type result, List<Parameter> parameters, boolean variadic) {
    /** {@code name} is empty if the source gives none. */
    public record Parameter(String name, Type type) {}

    /** Returns the result and then the type of each parameter. */
    public List<Type> types() {
        List<Type> types = new ArrayList<>();
        types.add(result);
        for (Parameter parameter : parameters) {
            types.add(parameter.type);
        }
        return types;
    }

    /** Returns this signature with a new result and parameter types, given in the order of {@link #types}. */
    public Signature withTypes(List<Type> types) {
        List<Parameter> changed = new ArrayList<>();
        for (Parameter parameter : parameters) {
            changed.add(new Parameter(parameter.name, types.get(changed.size() + 1)));
        }
        return new Signature(types.getFirst(), changed, variadic);
    }

    public boolean takesCallback() {
        for (Parameter parameter : parameters) {
            if (holdsCallback(parameter.type)) {
                return true;
            }
        }
        return false;
    }

    static boolean holdsCallback(Type type) {
        if (type instanceof Type.Struct struct) {
            for (Type.Field field : struct.fields()) {
                if (holdsCallback(field.type())) {
                    return true;
                }
            }
        }
        return type instanceof Type.Callback || (type instanceof Type.Array array && holdsCallback(array.element()));
    }

    /** Returns a declaration of {@code name} in the style of C. */
    public String declaration(String name) {
        StringJoiner list = new StringJoiner(", ", "(", ")");
        for (Parameter parameter : parameters) {
            list.add(declare(parameter.type, parameter.name));
        }
        return declare(result, name) + (variadic ? list.add("...") : list);
    }

    static String declare(Type type, String name) {
        String spelling = type.spelling();
        if (name.isEmpty()) {
            return spelling;
        }
        if (type instanceof Type.Callback callback && callback.name().isEmpty()) {
            return callback.signature().declaration("(*" + name + ")");
        }
        return spelling + (spelling.endsWith("*") || spelling.endsWith("&") ? "" : " ") + name;
    }
}
