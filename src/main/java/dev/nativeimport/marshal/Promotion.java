package dev.nativeimport.marshal;

import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The type as which C receives a Java value among variable arguments, where no prototype tells. */
final class Promotion {
    private static final Type ANY_POINTER = new Type.Pointer(Type.VOID, false);

    private Promotion() {}

    /** {@code types} are those of the module. */
    static Type of(Class<?> java, List<Type> types) {
        if (java == float.class || java == double.class) {
            return Type.Scalar.DOUBLE;
        }
        if (java.isPrimitive() && java != boolean.class) {
            return java == long.class ? Type.Scalar.INT64 : Type.Scalar.INT;
        }
        if (java.isInterface() && java != MemorySegment.class) {
            return callback(java, types);
        }
        Type type = java.isArray() && java.getComponentType().isPrimitive() ? ANY_POINTER : plain(java);
        if (type == null) {
            throw new Mismatch(
                    "a variable argument must be a primitive, a String, a primitive array, a MemorySegment, a Ptr,"
                            + " a callback from allocate or null, not "
                            + (java.isHidden() ? "a plain lambda" : java.getSimpleName()));
        }
        return type;
    }

    /** Returns the type that has just the bits of a Java type, or null. */
    private static @Nullable Type plain(Class<?> java) {
        if (java == void.class) {
            return Type.VOID;
        }
        if (java.isPrimitive()) {
            Type.Scalar.Kind kind = java == boolean.class
                    ? Type.Scalar.Kind.BOOL
                    : Scalars.width(java) == 0 ? Type.Scalar.Kind.FLOAT : Type.Scalar.Kind.INTEGER;
            return new Type.Scalar(
                    kind, Layouts.of(java).byteSize(), java != boolean.class && java != char.class, java.getName());
        }
        if (java == String.class) {
            return new Type.Pointer(Type.Scalar.CHAR, true);
        }
        return java == MemorySegment.class || Values.isPtr(java) ? ANY_POINTER : null;
    }

    /** A generated interface stands for a type of the module, and one of the user's own says what it is by its method. */
    private static Type callback(Class<?> java, List<Type> types) {
        Method method = Upcalls.methodOf(ANY_POINTER, java);
        List<Class<?>> classes = new ArrayList<>(List.of(method.getParameterTypes()));
        classes.addFirst(method.getReturnType());
        if (Handles.isGenerated(java)) {
            return generated(java.getSimpleName(), classes, types);
        }
        List<Signature.Parameter> all = new ArrayList<>();
        for (Class<?> each : classes) {
            if (!(plain(each) instanceof Type type)) {
                throw new Mismatch("among variable arguments, " + java.getSimpleName()
                        + " can pass primitives, strings," + " segments and Ptrs, and not " + each.getSimpleName());
            }
            all.add(new Signature.Parameter("", type));
        }
        return new Type.Callback("", new Signature(all.removeFirst().type(), all, false));
    }

    /** Java's types alone do not tell: a {@code long} may have come from 32 bits. */
    private static Type generated(String name, List<Class<?>> classes, List<Type> types) {
        List<Type.Callback> fitting = Signature.callbacksIn(types).stream()
                .filter(callback -> fits(callback.signature().types(), classes))
                .toList();
        List<Type.Callback> named = fitting.stream()
                .filter(callback -> name.matches(Pattern.quote(callback.name()) + "_*"))
                .toList();
        List<Type.Callback> candidates = named.isEmpty() ? fitting : named;
        if (candidates.stream()
                        .map(callback -> Upcalls.shape(callback.signature()))
                        .distinct()
                        .count()
                != 1) {
            throw new Mismatch("the module does not tell which C type " + name + " is. Give that type a typedef in this"
                    + " module, or pass an interface of your own whose types have the widths of C's");
        }
        return candidates.getFirst();
    }

    private static boolean fits(List<Type> types, List<Class<?>> classes) {
        return types.size() == classes.size()
                && IntStream.range(0, types.size()).allMatch(i -> switch (types.get(i)) {
                    case Type.Pointer pointer
                    when Values.isPtr(classes.get(i)) -> !pointer.struct().isEmpty();
                    case Type.Callback _ -> classes.get(i).isInterface();
                    case Type.Struct _ -> classes.get(i).isMemberClass();
                    case Type other -> Untyped.resultClass(other) == classes.get(i);
                });
    }
}
