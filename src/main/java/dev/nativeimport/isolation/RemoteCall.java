package dev.nativeimport.isolation;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.error.NativeException;
import dev.nativeimport.error.NativeImportException;
import dev.nativeimport.marshal.Errno;
import dev.nativeimport.marshal.Mismatch;
import dev.nativeimport.marshal.Wire;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One member with one method type, as both ends of a channel see it. A request is the member's number, the type and
 * the arguments. An answer is a {@link Fault} and a message; or nothing, the result and {@code errno}. If the
 * function has run, the arrays follow that it may have written.
 */
record RemoteCall(int number, Member member, MethodType type, boolean errno) {
    /** The exceptions that cross as themselves, and all others. */
    private enum Fault {
        ARGUMENT,
        NULL,
        NATIVE,
        NATIVE_AFTER_WRITING,
        BINDING,
        OTHER;

        static Fault of(Class<?> thrown) {
            return Map.<Class<?>, Fault>of(
                            IllegalArgumentException.class,
                            ARGUMENT,
                            NullPointerException.class,
                            NULL,
                            NativeException.class,
                            NATIVE,
                            BindingException.class,
                            BINDING,
                            Mismatch.class,
                            BINDING)
                    .getOrDefault(thrown, OTHER);
        }
    }

    private boolean variadic() {
        return type.parameterCount() > 0 && type.lastParameterType() == Object[].class;
    }

    /** Returns the arguments, with those for {@code ...} in line. */
    private List<@Nullable Object> flat(@Nullable Object[] arguments) {
        List<@Nullable Object> flat = new ArrayList<>(Arrays.asList(arguments));
        if (variadic() && flat.getLast() instanceof Object[] extra) {
            flat.removeLast();
            flat.addAll(Arrays.asList(extra));
        }
        return flat;
    }

    private boolean isWritten(List<@Nullable Object> flat, int index) {
        if (index < type.parameterCount() && type.parameterType(index) == String[].class) {
            return member instanceof Member.Function && flat.get(index) != null;
        }
        if (!(member instanceof Member.Function function) || !isArray(flat.get(index))) {
            return false;
        }
        List<Signature.Parameter> parameters = function.signature().parameters();
        Type parameter = index < parameters.size() ? parameters.get(index).type() : null;
        return parameter == null
                || (parameter instanceof Type.Pointer pointer && !pointer.readOnly())
                || (parameter instanceof Type.Sequence sequence && sequence.writable());
    }

    private static boolean isArray(@Nullable Object value) {
        return value != null
                && value.getClass().isArray()
                && value.getClass().getComponentType().isPrimitive();
    }

    ByteBuffer request(@Nullable Object[] arguments) {
        List<@Nullable Object> flat = flat(arguments);
        Wire.Output out = new Wire.Output()
                .value(number)
                .value(type.toMethodDescriptorString())
                .value(flat.size());
        for (int i = 0; i < flat.size(); i++) {
            int first = isArray(flat.get(i)) ? flat.indexOf(flat.get(i)) : i;
            // One array in two places stays one array.
            out.value(first).value(first == i ? flat.get(i) : null);
        }
        return out.finish();
    }

    /** Reads the arguments of a request whose number and type have been read. */
    @Nullable
    Object[] arguments(Wire.Input in) {
        List<@Nullable Object> flat = new ArrayList<>();
        for (int n = (Integer) requireNonNull(in.value()); n > 0; n--) {
            int first = (Integer) requireNonNull(in.value());
            Object value = in.value();
            if (value instanceof Object[] strings
                    && flat.size() < type.parameterCount()
                    && type.parameterType(flat.size()) == String[].class) {
                value = Arrays.copyOf(strings, strings.length, String[].class);
            }
            flat.add(first < flat.size() ? flat.get(first) : value);
        }
        @Nullable Object[] arguments = Arrays.copyOf(flat.toArray(), type.parameterCount());
        if (variadic()) {
            arguments[arguments.length - 1] =
                    flat.subList(arguments.length - 1, flat.size()).toArray();
        }
        return arguments;
    }

    ByteBuffer answer(@Nullable Object result, @Nullable Object[] arguments) {
        return withWritten(new Wire.Output().value(null).value(result).value(Errno.last()), arguments);
    }

    ByteBuffer failure(NativeException thrown, @Nullable Object[] arguments) {
        return withWritten(
                new Wire.Output().value(Fault.NATIVE_AFTER_WRITING.name()).value(thrown.getMessage()), arguments);
    }

    private ByteBuffer withWritten(Wire.Output out, @Nullable Object[] arguments) {
        List<@Nullable Object> flat = flat(arguments);
        for (int i = 0; i < flat.size(); i++) {
            if (isWritten(flat, i)) {
                out.value(flat.get(i));
            }
        }
        return out.finish();
    }

    static ByteBuffer failure(Throwable thrown) {
        Fault fault = Fault.of(thrown.getClass());
        String kind = fault == Fault.OTHER ? thrown.getClass().getSimpleName() + ": " : "";
        return new Wire.Output()
                .value(fault.name())
                .value(kind + thrown.getMessage())
                .finish();
    }

    /** Throws the exception of an answer, if it has one. */
    static void check(byte[] answer) {
        open(answer, _ -> {});
    }

    private static Wire.Input open(byte[] answer, Consumer<Wire.Input> written) {
        Wire.Input in = new Wire.Input(answer);
        if (in.value() instanceof String fault) {
            String message = String.valueOf(in.value());
            throw switch (Fault.valueOf(fault)) {
                case ARGUMENT -> new IllegalArgumentException(message);
                case NULL -> new NullPointerException(message);
                case NATIVE -> new NativeException(message);
                case NATIVE_AFTER_WRITING -> {
                    written.accept(in);
                    yield new NativeException(message);
                }
                case BINDING -> new BindingException(message);
                case OTHER -> new NativeImportException("the isolated process failed with " + message);
            };
        }
        return in;
    }

    @Nullable
    Object outcome(byte[] answer, @Nullable Object[] arguments) {
        Wire.Input in = open(answer, written -> takeWritten(written, arguments));
        Object result = in.value();
        if (in.value() instanceof Integer value && errno) {
            Errno.set(value);
        }
        takeWritten(in, arguments);
        return result;
    }

    private void takeWritten(Wire.Input in, @Nullable Object[] arguments) {
        List<@Nullable Object> flat = flat(arguments);
        for (int i = 0; i < flat.size(); i++) {
            if (isWritten(flat, i)) {
                System.arraycopy(in.value(), 0, flat.get(i), 0, Array.getLength(flat.get(i)));
            }
        }
    }
}
