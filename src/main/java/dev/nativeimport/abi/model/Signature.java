package dev.nativeimport.abi.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** The parameters and the result of a function. */
public record Signature(Type result, List<Parameter> parameters, boolean variadic) {
    /** {@code name} is empty if the source gives none. */
    public record Parameter(String name, Type type, Contract contract) {
        public Parameter(String name, Type type) {
            this(name, type, Contract.NONE);
        }
    }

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
            changed.add(new Parameter(parameter.name, types.get(changed.size() + 1), parameter.contract));
        }
        return new Signature(types.getFirst(), changed, variadic);
    }

    public Signature withContract(int index, Contract contract) {
        List<Parameter> changed = new ArrayList<>(parameters);
        changed.set(index, new Parameter(changed.get(index).name, changed.get(index).type, contract));
        return new Signature(result, changed, variadic);
    }

    /** Returns whether the last parameter stands for any number of dynamic values. */
    public boolean hasRest() {
        return !parameters.isEmpty()
                && parameters.getLast().type instanceof Type.Dynamic last
                && last.form() == Type.Dynamic.Form.REST;
    }

    /** Returns whether a call has arguments to check. */
    public boolean hasChecks() {
        for (Parameter parameter : parameters) {
            if (parameter.contract.isEnforced()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the name of each parameter. One that has none is {@code arg1}, {@code arg2} and so on, by its place. */
    public List<String> labels() {
        List<String> labels = new ArrayList<>();
        for (Parameter parameter : parameters) {
            labels.add(parameter.name.isEmpty() ? "arg" + (labels.size() + 1) : parameter.name);
        }
        return labels;
    }

    /** Returns a line such as {@code xs: not null, at least n elements} for each parameter that has a contract. */
    public List<String> contracts() {
        List<String> labels = labels();
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            Parameter parameter = parameters.get(i);
            List<String> phrases = parameter.contract.phrases(
                    parameter.type instanceof Type.Pointer pointer ? pointer.elementWord() : "", labels);
            if (!phrases.isEmpty()) {
                lines.add(labels.get(i) + ": " + String.join(", ", phrases));
            }
        }
        return lines;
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

    /** Returns the function pointers that some types are or hold, in the order in which they are met. */
    public static List<Type.Callback> callbacksIn(List<Type> types) {
        List<Type.Callback> found = new ArrayList<>();
        Set<Type> visited = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Deque<Type> pending = new ArrayDeque<>(types); !pending.isEmpty(); ) {
            Type type = Type.Array.innermost(pending.remove());
            if (type instanceof Type.Callback callback && visited.add(type)) {
                found.add(callback);
                pending.addAll(callback.signature().types());
            } else if (type instanceof Type.Struct struct && visited.add(type)) {
                struct.fields().forEach(field -> pending.add(field.type()));
            }
        }
        return found;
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
