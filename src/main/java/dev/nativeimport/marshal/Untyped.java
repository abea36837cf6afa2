package dev.nativeimport.marshal;

import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.model.Type;
import dev.nativeimport.error.BindingException;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Java types for callers that declare none, and conversions between values whose classes are known only at run time. */
public final class Untyped {
    private Untyped() {}

    /** Returns the class of a result that nobody declared. With no record to use, a struct is a map. */
    public static Class<?> resultClass(Type type) {
        return switch (type) {
            case Type.None _ -> void.class;
            case Type.Scalar scalar -> scalar.javaType();
            case Type.LongDouble _ -> double.class;
            case Type.Pointer pointer when pointer.isString() -> String.class;
            case Type.Text _ -> String.class;
            case Type.Sequence sequence -> sequence.element().element().arrayType();
            case Type.Array array ->
                (array.element() instanceof Type.Scalar scalar ? scalar.element() : resultClass(array.element()))
                        .arrayType();
            case Type.Struct struct -> struct.union() ? byte[].class : Map.class;
            case Type.Dynamic dynamic when dynamic.form() == Type.Dynamic.Form.REST -> Object[].class;
            case Type.Dynamic dynamic -> dynamic.shown() instanceof Type.Pointer ? MemorySegment.class : Object.class;
            case Type.Handle _ -> Object.class;
            case Type.Enumerated enumerated -> enumerated.number().javaType();
            case Type.Composite _ -> Object.class;
            default -> MemorySegment.class;
        };
    }

    /** Returns the class as which to pass a value. */
    public static Class<?> argumentClass(Type type, @Nullable Object value) {
        if (type instanceof Type.Scalar
                || type instanceof Type.LongDouble
                || type instanceof Type.Dynamic
                || type instanceof Type.Handle
                || type instanceof Type.Composite
                || (type instanceof Type.Enumerated && !(value instanceof Enum))
                || value == null) {
            return resultClass(type);
        }
        if (value instanceof MemorySegment) {
            return MemorySegment.class;
        }
        Class<?>[] interfaces = value.getClass().getInterfaces();
        return type instanceof Type.Callback && interfaces.length > 0 ? interfaces[0] : value.getClass();
    }

    /** Returns a result whose class was known only at run time as the one that its method declares. */
    public static @Nullable Object result(@Nullable Object value, Class<?> declared) {
        try {
            return declared == void.class ? null : convert(value, declared);
        } catch (IllegalArgumentException e) {
            throw new BindingException("the result does not fit its declaration: " + e.getMessage(), e);
        }
    }

    /** Returns the value as one of {@code java}, if nothing is lost but the precision of a fraction. */
    public static @Nullable Object convert(@Nullable Object value, Class<?> java) {
        Class<?> boxed = methodType(java).wrap().returnType();
        Class<?> primitive = methodType(java).unwrap().returnType();
        if (value == null ? !java.isPrimitive() : boxed.isInstance(value)) {
            return value;
        }
        if (java.isArray() && value instanceof List<?> list) {
            Object array = Array.newInstance(java.getComponentType(), list.size());
            for (int i = 0; i < list.size(); i++) {
                Array.set(array, i, convert(list.get(i), java.getComponentType()));
            }
            return array;
        }
        Object number = value instanceof Character c ? (Object) (int) c : value;
        if (number instanceof Number n && (primitive == double.class || primitive == float.class)) {
            return primitive == double.class ? (Object) n.doubleValue() : (Object) n.floatValue();
        }
        if (number instanceof Long || number instanceof Integer || number instanceof Short || number instanceof Byte) {
            long whole = ((Number) number).longValue();
            Number narrowed = primitive == long.class
                    ? (Number) whole
                    : primitive == int.class
                            ? (Number) (int) whole
                            : primitive == short.class
                                    ? (Number) (short) whole
                                    : primitive == byte.class
                                            ? (Number) (byte) whole
                                            : java == BigInteger.class ? BigInteger.valueOf(whole) : null;
            if (narrowed != null && narrowed.longValue() == whole) {
                return narrowed;
            }
        }
        String found = value == null
                ? "null"
                : value instanceof Number
                        ? value.toString()
                        : "the " + value.getClass().getSimpleName();
        throw new IllegalArgumentException(found + " is not a value of " + java.getSimpleName());
    }
}
