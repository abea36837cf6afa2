package dev.nativeimport.toolchain.c;

import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.targets.Target;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The flags that change how some functions are called, and the functions that they put out of FFM's reach. */
final class Convention {
    private final String structResults;
    private final String floats;
    private final long largestInRegisters;

    Convention(List<String> arguments, Target target) {
        largestInRegisters = target.largestResultInRegisters();
        structResults = inForce(arguments, "-fpcc-struct-return", "-freg-struct-return");
        floats = inForce(arguments, "-mno-sse2?|-msoft-float|-mgeneral-regs-only", "-msse2?|-mhard-float");
    }

    private static String inForce(List<String> arguments, String flags, String undoneBy) {
        return arguments.reversed().stream()
                .takeWhile(word -> !word.matches(undoneBy))
                .filter(word -> word.matches(flags))
                .findFirst()
                .orElse("");
    }

    /** Returns why the flags rule out a function, a global or a constant with these types, or null. */
    @Nullable
    String against(Type type) {
        if (structResults.isEmpty() && floats.isEmpty()) {
            return null;
        }
        if (type instanceof Type.Callback callback) {
            Signature signature = callback.signature();
            if (!structResults.isEmpty()
                    && signature.result() instanceof Type.Struct result
                    && result.size() <= largestInRegisters) {
                return structResults + " changes how a struct is returned";
            }
            if (!floats.isEmpty()
                    && (signature.variadic() || signature.types().stream().anyMatch(Convention::hasFloats))) {
                return floats + " changes how floating-point numbers are passed";
            }
        }
        return parts(type)
                .map(this::against)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static boolean hasFloats(Type type) {
        return type instanceof Type.Scalar scalar
                ? scalar.kind() == Type.Scalar.Kind.FLOAT
                : type instanceof Type.LongDouble
                        || (!(type instanceof Type.Callback) && parts(type).anyMatch(Convention::hasFloats));
    }

    private static Stream<Type> parts(Type type) {
        return switch (type) {
            case Type.Callback callback -> callback.signature().types().stream();
            case Type.Struct struct -> struct.fields().stream().map(Type.Field::type);
            case Type.Array array -> Stream.of(array.element());
            default -> Stream.empty();
        };
    }
}
