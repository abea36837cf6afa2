package dev.nativeimport.live;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.error.BindingException;
import dev.nativeimport.host.Threads;
import dev.nativeimport.lifetime.LoaderMap;
import dev.nativeimport.lifetime.Loaders;
import dev.nativeimport.marshal.Untyped;
import dev.nativeimport.stored.SiteName;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A module without a class of its own: calls by name, and implementations of interfaces. */
public final class ByName {
    private final Versions versions;
    private final Supplier<@Nullable Class<?>> moduleClass;
    private final com.github.benmanes.caffeine.cache.Cache<List<Object>, MethodHandle> calls =
            Caffeine.newBuilder().maximumSize(4096).executor(Runnable::run).build();

    private final Map<Class<?>, Object> implementations = new ConcurrentHashMap<>();

    /** The calls and the interfaces that name a class of a loader which may go before this module does. */
    private final LoaderMap<Object, Object> passing = new LoaderMap<>();

    ByName(Versions versions, Supplier<@Nullable Class<?>> moduleClass) {
        this.versions = versions;
        this.moduleClass = moduleClass;
    }

    public <T> T as(Class<T> type) {
        if (!type.isInterface() || type.isSealed()) {
            throw new BindingException(
                    type.getName() + " cannot stand for a module. Use an interface that is not sealed.");
        }
        Function<Object, Object> make = _ -> InterfaceClass.of(type, versions);
        return type.cast(
                mayHold(type)
                        ? implementations.computeIfAbsent(type, make)
                        : passing.of(type).computeIfAbsent(type, make));
    }

    private boolean mayHold(Class<?> type) {
        return Loaders.outlivesUs(type.getClassLoader())
                || Loaders.isAtOrAbove(type.getClassLoader(), versions.wanted().loader());
    }

    public @Nullable Object call(String name, @Nullable Object[] arguments) {
        List<Member> candidates = new ArrayList<>(versions.current().members.named(name));
        candidates.sort(Comparator.comparingLong(member -> -exactness(member, arguments)));
        RuntimeException refusal = null;
        for (Member member : candidates) {
            @Nullable Object[] converted;
            MethodHandle handle;
            try {
                MethodType type = typeOf(member, arguments);
                converted = convert(member, type, arguments);
                if (candidates.size() > 1) {
                    var _ = versions.current()
                            .members
                            .bind(new SiteName(SiteName.Kind.MEMBER, member.name()), type, null);
                }
                handle = handle(member.name(), type);
            } catch (BindingException | IllegalArgumentException e) {
                refusal = refusal == null ? e : refusal;
                continue;
            }
            try {
                return (Object) handle.invokeExact(converted);
            } catch (Throwable t) {
                throw Threads.rethrow(t);
            }
        }
        throw requireNonNull(refusal);
    }

    private MethodHandle handle(String member, MethodType type) {
        List<Object> key = List.of(member, type);
        Function<Object, MethodHandle> make = _ -> Site.of(versions, member, type)
                .asSpreader(Object[].class, type.parameterCount())
                .asType(methodType(Object.class, Object[].class));
        for (Class<?> parameter : type.parameterArray()) {
            if (!mayHold(parameter)) {
                return (MethodHandle) passing.of(parameter).computeIfAbsent(key, make);
            }
        }
        return calls.get(key, make);
    }

    private static List<Type> parameters(Member member, int given) {
        List<Type> types = member.types();
        if (member instanceof Member.Function function && function.signature().hasRest()) {
            return types.subList(1, types.size() - 1);
        }
        return member instanceof Member.Function
                ? types.subList(1, types.size())
                : member instanceof Member.Variable && given == 1 ? types : List.of();
    }

    private static long exactness(Member member, @Nullable Object[] arguments) {
        List<Type> parameters = parameters(member, arguments.length);
        return parameters.size() != arguments.length
                ? -1
                : IntStream.range(0, arguments.length)
                        .filter(i -> methodType(Untyped.resultClass(parameters.get(i)))
                                .wrap()
                                .returnType()
                                .isInstance(arguments[i]))
                        .count();
    }

    private static boolean isVariadic(Member member) {
        return member instanceof Member.Function function
                && (function.signature().variadic() || function.signature().hasRest());
    }

    private MethodType typeOf(Member member, @Nullable Object[] arguments) {
        List<Type> parameters = parameters(member, arguments.length);
        boolean variadic = isVariadic(member);
        if (variadic ? arguments.length < parameters.size() : arguments.length != parameters.size()) {
            throw new BindingException(
                    versions.wanted().name() + " has " + member.declaration() + ", which cannot take "
                            + arguments.length + (arguments.length == 1 ? " argument." : " arguments."));
        }
        Type result = member instanceof Member.Function || parameters.isEmpty()
                ? member.types().getFirst()
                : Type.VOID;
        Class<?> owner = moduleClass.get();
        Class<?> generated =
                owner == null ? null : versions.current().members.types().ofResult(owner, result);
        boolean owned = member instanceof Member.Function function && function.ownsText();
        MethodType type = methodType(
                generated != null ? generated : owned ? String.class : Untyped.resultClass(result),
                IntStream.range(0, parameters.size())
                        .<Class<?>>mapToObj(i -> argumentClass(member, parameters.get(i), arguments[i]))
                        .toList());
        return variadic ? type.appendParameterTypes(Object[].class) : type;
    }

    /** A null goes as an array where it can, since a segment would not cross to an isolated module. */
    private static Class<?> argumentClass(Member member, Type type, @Nullable Object value) {
        if (value == null
                && member instanceof Member.Function
                && type instanceof Type.Pointer pointer
                && !pointer.isString()) {
            if (pointer.target() instanceof Type.Scalar element) {
                return element.element().arrayType();
            } else if (pointer.target() instanceof Type.None) {
                return byte[].class;
            }
        }
        return Untyped.argumentClass(type, value);
    }

    private @Nullable Object[] convert(Member member, MethodType type, @Nullable Object[] arguments) {
        int fixed = parameters(member, arguments.length).size();
        @Nullable Object[] converted = new Object[type.parameterCount()];
        for (int i = 0; i < fixed; i++) {
            try {
                converted[i] = Untyped.convert(arguments[i], type.parameterType(i));
            } catch (IllegalArgumentException e) {
                String problem = versions.wanted().name() + " has " + member.declaration() + ", and argument " + (i + 1)
                        + " does not fit: " + e.getMessage();
                // A whole number of the wrong size is a wrong value; anything else is a wrong signature.
                throw (arguments[i] instanceof Long || arguments[i] instanceof Integer)
                                && type.parameterType(i) != boolean.class
                        ? new IllegalArgumentException(problem, e)
                        : new BindingException(problem, e);
            }
        }
        if (converted.length > fixed) {
            converted[fixed] = Arrays.copyOfRange(arguments, fixed, arguments.length);
        }
        return converted;
    }
}
