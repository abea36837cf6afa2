package dev.nativeimport.sweep;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Uses the {@code Ptr}s of a generated class: each member of a new struct is read, and written with what was read. */
final class Pointers {
    /** Each method is linked at its first call, which takes a millisecond or two. */
    private static final int MOST_TYPES = 8;

    private Pointers() {}

    static void check(Class<?> generated, Verdict verdict) throws ReflectiveOperationException {
        List<Class<?>> types = new ArrayList<>(List.of(generated.getClasses()));
        types.sort(Comparator.comparing(Class::getName));
        Collections.shuffle(types, new Random(1));
        int left = MOST_TYPES;
        for (Class<?> type : types) {
            Method allocate = Stream.of(type.getMethods())
                    .filter(method -> method.getName().equals("allocate")
                            && Arrays.equals(method.getParameterTypes(), new Class<?>[] {Arena.class, long.class}))
                    .findFirst()
                    .orElse(null);
            if (allocate != null && left-- > 0) {
                try (Arena arena = Arena.ofConfined()) {
                    allocate.setAccessible(true);
                    members(allocate.invoke(null, arena, 1L), verdict);
                }
            }
        }
    }

    private static void members(Object ptr, Verdict verdict) throws ReflectiveOperationException {
        Method[] methods = ptr.getClass().getDeclaredMethods();
        for (Method reader : methods) {
            if (reader.getParameterCount() == 0 && !Modifier.isStatic(reader.getModifiers())) {
                Object value = reader.invoke(ptr);
                String name = reader.getName().equals("get") ? "set" : reader.getName();
                for (Method writer : methods) {
                    if (writer.getName().equals(name)
                            && writer.getReturnType() == ptr.getClass()
                            && Arrays.equals(writer.getParameterTypes(), new Class<?>[] {reader.getReturnType()})) {
                        writer.invoke(ptr, value);
                    }
                }
                verdict.count("members of a Ptr used", 1);
            }
        }
        MemorySegment memory =
                (MemorySegment) ptr.getClass().getMethod("segment").invoke(ptr);
        if (memory.mismatch(MemorySegment.ofArray(new byte[(int) memory.byteSize()])) >= 0) {
            verdict.fail("a Ptr does not write what it read", ptr.toString());
        }
    }
}
