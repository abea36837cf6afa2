package dev.nativeimport.toolchain.cpp;

import dev.nativeimport.debuginfo.CppType;
import java.util.List;
import java.util.function.Function;

/**
 * One way to use a function or a field, for which a shim can be written.
 *
 * @param name that of the Java method, or nothing for a constructor
 * @param parameters the first is a reference to the object, if the role has one
 * @param expression makes the C++ from the code of the arguments
 * @param omitted the parameters that are left to their defaults
 */
record Call(
        String name,
        Role role,
        List<CppType> parameters,
        List<String> names,
        CppType result,
        Function<List<String>, String> expression,
        List<CppType> omitted) {
    Call(
            String name,
            Role role,
            List<CppType> parameters,
            List<String> names,
            CppType result,
            Function<List<String>, String> expression) {
        this(name, role, parameters, names, result, expression, List.of());
    }

    /** The name of a static method that stands for a constructor. Java gives it an underscore. */
    static final String FACTORY = "new";

    /** Returns this under a name of its own, apart from its overloads. */
    Call apart() {
        return new Call(name.isEmpty() ? FACTORY : name + "_", role, parameters, names, result, expression, omitted);
    }

    /** Returns this as a call of a function that declares some parameters, of which it may pass only the first. */
    Call leavingOut(List<CppType> declared) {
        int passed = parameters.size() - (role.hasReceiver() ? 1 : 0);
        return new Call(name, role, parameters, names, result, expression, declared.subList(passed, declared.size()));
    }

    /** What a call may do with the objects that it gets and gives. */
    enum Role {
        /** Its expression gives a pointer to the new object. */
        CONSTRUCTOR,
        /** A {@code const} method. */
        READER,
        CHANGER,
        /** A static or free function. */
        FREE,
        /** A method of a record. */
        PLAIN;

        boolean hasReceiver() {
            return this != CONSTRUCTOR && this != FREE;
        }
    }
}
