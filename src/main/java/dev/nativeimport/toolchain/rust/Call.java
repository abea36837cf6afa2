package dev.nativeimport.toolchain.rust;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Something that Java can do through a {@link CallShim}: a function, a member of a type, or a trait's service.
 *
 * @param label what messages call it, which is different for each
 * @param owner the type that it is a member of
 * @param name its name in Java; for a duty, that of the {@code NativeClass.Duty}
 * @param code gives the Rust that does it, from an expression for each argument
 */
record Call(
        String label,
        @Nullable CrateType owner,
        Role role,
        String name,
        List<Routine.Parameter> parameters,
        RustType result,
        Function<List<String>, String> code,
        String comment) {
    enum Role {
        FUNCTION,
        CONSTRUCTOR,
        METHOD,
        /** A method whose result is a field of its object. */
        GETTER,
        STATIC,
        DUTY
    }
}
