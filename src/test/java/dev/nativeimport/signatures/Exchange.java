package dev.nativeimport.signatures;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** One call with random values, through the generated class. Both sides must see what the other sent. */
final class Exchange {
    private final Class<?> module;
    private final Signature signature;
    private final Random random;
    private final List<Long> sent = new ArrayList<>();
    private final List<Long> expected = new ArrayList<>();
    private final List<Object> arguments = new ArrayList<>();

    Exchange(Class<?> module, Signature signature, Random random) {
        this.module = module;
        this.signature = signature;
        this.random = random;
    }

    static Method method(Class<?> type, String name) {
        return Stream.of(type.getMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElse(null);
    }

    void direct(Method function) throws ReflectiveOperationException {
        call(function, null);
    }

    void pointer(Method getter) throws ReflectiveOperationException {
        call(method(getter.getReturnType(), "apply"), getter.invoke(null));
    }

    private void call(Method function, Object receiver) throws ReflectiveOperationException {
        addArguments(function);
        check(function.invoke(receiver, arguments.toArray()), sent);
    }

    void relay(Method function) throws ReflectiveOperationException {
        Class<?> type = function.getParameterTypes()[0];
        List<Long> replied = new ArrayList<>();
        List<Long> received = new ArrayList<>();
        Object reply = Values.random(signature.result(), function.getReturnType(), random, replied);
        InvocationHandler callback = (_, _, values) -> {
            for (int i = 0; i < values.length; i++) {
                Values.read(signature.parameters().get(i), values[i], received);
            }
            return reply;
        };
        arguments.add(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, callback));
        addArguments(function);
        expected.clear();
        expected.addAll(replied);
        Object result = function.invoke(null, arguments.toArray());
        assertThat(received).as("what the callback got").isEqualTo(sent);
        check(result, Stream.concat(sent.stream(), replied.stream()).toList());
    }

    private void addArguments(Method function) throws ReflectiveOperationException {
        Class<?>[] types = function.getParameterTypes();
        for (int i = 0; i < signature.parameters().size(); i++) {
            List<Long> numbers = new ArrayList<>();
            arguments.add(Values.random(signature.parameters().get(i), types[arguments.size()], random, numbers));
            sent.addAll(numbers);
            expected.addAll(i == signature.returned() ? numbers : List.of());
        }
    }

    private void check(Object result, List<Long> seenByC) throws ReflectiveOperationException {
        assertThat(module.getMethod("seen").invoke(null)).as("what C saw").isEqualTo(Values.checksum(seenByC));
        List<Long> numbers = new ArrayList<>();
        Values.read(signature.result(), result, numbers);
        assertThat(numbers).as("the result").isEqualTo(expected);
    }
}
