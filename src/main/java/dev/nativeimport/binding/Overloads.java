package dev.nativeimport.binding;

import dev.nativeimport.abi.Pointer;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.marshal.Handles;
import dev.nativeimport.marshal.Mirror;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses among the overloads that one Java method could call. */
final class Overloads {
    private Overloads() {}

    /** Returns the candidates in the order in which to try them. {@code typed} is the setting. */
    static <T extends Member> List<T> exactFirst(
            List<T> candidates, MethodType type, boolean typed, MethodHandles.@Nullable Lookup caller) {
        List<T> sorted = new ArrayList<>();
        int exact = 0;
        for (T member : candidates) {
            sorted.add(candidates.size() > 1 && isExact(member, type, typed, caller) ? exact++ : sorted.size(), member);
        }
        return sorted;
    }

    static boolean isGenerated(MethodHandles.@Nullable Lookup caller) {
        return caller != null && Handles.isGenerated(caller.lookupClass());
    }

    /** Returns whether the parameters are just those of a generated method. */
    private static boolean isExact(
            Member member, MethodType type, boolean typed, MethodHandles.@Nullable Lookup caller) {
        List<Type> all = member.types();
        boolean exact = all.size() == type.parameterCount() + 1;
        for (int i = 1; exact && i < all.size(); i++) {
            exact = isExact(all.get(i), type.parameterType(i - 1), typed, caller);
        }
        return exact;
    }

    private static boolean isExact(Type type, Class<?> java, boolean typed, MethodHandles.@Nullable Lookup caller) {
        if (type instanceof Type.Dynamic dynamic) {
            // A declaration may give any type to a dynamic value.
            return java != Object[].class || dynamic.form() == Type.Dynamic.Form.REST || !isGenerated(caller);
        } else if (type instanceof Type.Text || (type instanceof Type.Pointer text && text.isString())) {
            return java == String.class;
        } else if (type instanceof Type.Pointer pointer) {
            return (pointer.target() instanceof Type.Scalar
                            || (!pointer.struct().isEmpty() && (typed || java.getSuperclass() == Pointer.class))
                            || (pointer.target() instanceof Type.Pointer && java.isArray()))
                    != (java == MemorySegment.class);
        } else if (type instanceof Type.Handle || type instanceof Type.Enumerated) {
            return Mirror.target(java, caller).equals(type.spelling());
        } else if (type instanceof Type.Composite function && function.shape() == Type.Composite.Shape.FUNCTION) {
            return isExact(function, java, caller);
        } else if (type instanceof Type.Composite array && java.isArray()) {
            return isExact(array.parts().getFirst(), java.getComponentType(), typed, caller);
        }
        return !(type instanceof Type.Scalar scalar) || scalar.javaType() == java;
    }

    private static boolean isExact(Type.Composite function, Class<?> java, MethodHandles.@Nullable Lookup caller) {
        List<Type> parts = function.parts();
        for (Method method : java.getMethods()) {
            boolean exact = Modifier.isAbstract(method.getModifiers())
                    && method.getParameterCount() == parts.size() - 1
                    && isExact(parts.getFirst(), method.getReturnType(), true, caller);
            for (int i = 1; exact && i < parts.size(); i++) {
                exact = isExact(parts.get(i), method.getParameterTypes()[i - 1], true, caller);
            }
            if (exact) {
                return true;
            }
        }
        return false;
    }
}
