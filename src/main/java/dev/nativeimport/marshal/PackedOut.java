package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.invoke.MethodType.methodType;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.stored.Shims;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes Java's values in the packed form that docs/stored.md gives. {@link PackedIn} is the other way. */
final class PackedOut {
    private final Home home;
    private final Mirror mirror;

    interface Writer {
        void write(Output out, @Nullable Object value) throws Throwable;
    }

    /** Packed bytes in the making, and the call that lends the objects among them. */
    static final class Output {
        private final Loans loans;
        private byte[] bytes = new byte[8 * Shims.WORD];
        private int size;

        private Output(Loans loans) {
            this.loans = loans;
        }

        /** Returns the next bytes, which are zeros and are followed by more up to a whole word. */
        private MemorySegment room(long count) {
            int start = size;
            size = Math.toIntExact(start + Math.ceilDiv(count, Shims.WORD) * Shims.WORD);
            if (size > bytes.length) {
                bytes = Arrays.copyOf(bytes, Math.max(size, bytes.length * 2));
            }
            return MemorySegment.ofArray(bytes).asSlice(start, count);
        }

        private void word(long value) {
            room(Shims.WORD).set(JAVA_LONG_UNALIGNED, 0, value);
        }

        /** Writes whether something follows, and returns that. */
        private boolean flag(boolean present) {
            word(present ? 1 : 0);
            return present;
        }

        /** Writes a count, and returns room for that many elements. A zero byte follows them. */
        private MemorySegment elements(int count, long each) {
            word(count);
            return room(count * each + 1);
        }

        private void numbers(Object array) {
            var layout = Layouts.of(array.getClass().getComponentType()).withByteAlignment(1);
            int count = Array.getLength(array);
            MemorySegment.copy(array, 0, elements(count, layout.byteSize()), layout, 0, count);
        }
    }

    PackedOut(Home home, Mirror mirror) {
        this.home = home;
        this.mirror = mirror;
    }

    static byte[] bytes(Writer writer, @Nullable Object value, Loans loans) throws Throwable {
        Output out = new Output(loans);
        writer.write(out, value);
        return Arrays.copyOf(out.bytes, out.size);
    }

    /** Throws {@link Mismatch} unless values of {@code java} can stand for the type. {@code Object} is checked by value. */
    Writer writer(Type type, Class<?> java, String place) {
        PackedIn.requireFit(home, mirror, type, java);
        return switch (type) {
            case Type.None _ -> (_, _) -> {};
            case Type.Handle handle when handle.passing() == Type.Handle.Passing.SHARED -> share(handle, place);
            case Type.Pointer pointer when pointer.isString() -> string(type, place);
            case Type.Pointer _ -> inMemory(type, place);
            case Type.Composite cell when cell.shape() == Type.Composite.Shape.CELL -> cell(cell, java, place);
            default -> {
                Writer writer = ofPresent(type, java, place);
                yield (out, value) -> {
                    if (value == null) {
                        throw new NullPointerException(place + ": null cannot stand for " + type.spelling());
                    }
                    writer.write(out, value);
                };
            }
        };
    }

    private Writer ofPresent(Type type, Class<?> java, String place) {
        return switch (type) {
            case Type.Text _ -> (out, value) -> out.numbers(utf8(value, type, place));
            case Type.Sequence sequence -> sequence(sequence, place);
            case Type.Enumerated enumerated -> enumerated(enumerated, place);
            case Type.Handle handle -> {
                int kind = home.model.numberOf(handle.spelling());
                yield (out, value) -> out.word(out.loans.object(requireNonNull(value), handle, kind, place));
            }
            case Type.Composite composite -> composite(composite, java, place);
            default -> inMemory(type, place);
        };
    }

    private static <T> T as(Class<T> java, @Nullable Object value, Type type, String place) {
        if (!java.isInstance(value)) {
            throw new IllegalArgumentException(place + ": a "
                    + requireNonNull(value).getClass().getSimpleName() + " cannot stand for " + type.spelling());
        }
        return java.cast(value);
    }

    private static byte[] utf8(@Nullable Object value, Type type, String place) {
        return value instanceof byte[] bytes
                ? bytes
                : as(String.class, value, type, place).getBytes(UTF_8);
    }

    private static Writer string(Type type, String place) {
        return (out, value) -> {
            if (value instanceof String text) {
                Values.requireNoNul(place, text);
            }
            if (out.flag(value != null)) {
                out.numbers(utf8(value, type, place));
            }
        };
    }

    private Writer share(Type.Handle handle, String place) {
        int kind = home.model.numberOf(handle.spelling());
        return (out, value) -> {
            out.word(value == null ? 0 : out.loans.object(value, handle, kind, place));
            out.word(
                    value instanceof Instance instance ? Tenure.behind(instance).share(instance) : 0);
        };
    }

    private interface Store {
        void put(MemorySegment to, long offset, @Nullable Object value) throws Throwable;
    }

    /** Returns how a number, a struct or a pointer is stored, as a value of whatever class. */
    private Store store(Type type, String place) {
        Map<Class<?>, MethodHandle> known = new ConcurrentHashMap<>();
        Function<Class<?>, MethodHandle> make = java -> new Cells(new Values(mirror.caller, home.types))
                .writer(Cells.whole(type), java, place)
                .asType(methodType(void.class, Lender.class, MemorySegment.class, long.class, Object.class));
        return (to, offset, value) -> {
            Class<?> java = Untyped.argumentClass(type, value);
            MethodHandle writer;
            Object converted;
            try {
                converted = Untyped.convert(value, java);
                writer = known.computeIfAbsent(java, make);
            } catch (Mismatch | IllegalArgumentException e) {
                throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
            }
            writer.invokeExact(Lender.FOR_GOOD, to, offset, converted);
        };
    }

    private Writer inMemory(Type type, String place) {
        Store store = store(type, place);
        return (out, value) -> store.put(out.room(type.size()), 0, value);
    }

    private Writer sequence(Type.Sequence sequence, String place) {
        Type.Scalar element = sequence.element();
        Class<?> java = element.element().arrayType();
        Store store = store(element, place);
        return (out, value) -> {
            Object array = as(java, value, sequence, place);
            if (PackedIn.copiesInBulk(element)) {
                out.numbers(array);
                return;
            }
            MemorySegment room = out.elements(Array.getLength(array), element.size());
            for (int i = 0; i < Array.getLength(array); i++) {
                store.put(room, i * element.size(), Array.get(array, i));
            }
        };
    }

    private Writer enumerated(Type.Enumerated type, String place) {
        Writer number = inMemory(type.number(), place);
        Map<Class<?>, Enums> known = new ConcurrentHashMap<>();
        return (out, value) -> {
            if (!(value instanceof Enum<?> constant)) {
                number.write(out, value);
                return;
            }
            try {
                Enums enums = known.computeIfAbsent(
                        constant.getDeclaringClass(), java -> new Enums(home, type.spelling(), java, mirror));
                out.word(Enums.number(enums, constant));
            } catch (Mismatch e) {
                throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
            }
        };
    }

    private Writer part(Type.Composite whole, int index, Class<?> java, String place) {
        return writer(whole.parts().get(index), java.isArray() ? java.getComponentType() : Object.class, place);
    }

    private Writer cell(Type.Composite cell, Class<?> java, String place) {
        Writer content = part(cell, 0, java, place);
        // If the callee left such an element alone, it would come back with a second owner.
        boolean onlyOut = cell.parts().getLast() instanceof Type.Handle given
                && given.passing() == Type.Handle.Passing.MOVED
                && !given.equals(cell.parts().getFirst());
        return (out, value) -> {
            Object[] array = value == null ? new Object[0] : as(Object[].class, value, cell, place);
            if (value != null && array.length == 0) {
                throw new IllegalArgumentException(
                        place + " is " + cell.spelling() + ", and an empty array has no room for what it gives");
            }
            out.word(array.length);
            for (Object element : array) {
                if (out.flag(element != null && !onlyOut)) {
                    content.write(out, element);
                }
            }
        };
    }

    private Writer composite(Type.Composite type, Class<?> java, String place) {
        return switch (type.shape()) {
            case OPTIONAL -> {
                Writer content = part(type, 0, java, place);
                yield (out, value) -> {
                    Optional<?> optional = as(Optional.class, value, type, place);
                    if (out.flag(optional.isPresent())) {
                        content.write(out, optional.get());
                    }
                };
            }
            case MAP -> {
                List<Writer> parts = List.of(part(type, 0, java, place), part(type, 1, java, place));
                yield (out, value) -> {
                    Map<?, ?> map = as(Map.class, value, type, place);
                    // Another thread may change it, and the count must be true.
                    List<Map.Entry<?, ?>> entries = List.copyOf(map.entrySet());
                    out.word(entries.size());
                    for (Map.Entry<?, ?> entry : entries) {
                        parts.getFirst().write(out, entry.getKey());
                        parts.getLast().write(out, entry.getValue());
                    }
                };
            }
            case WIDE_TEXT ->
                (out, value) -> {
                    String text = as(String.class, value, type, place);
                    out.numbers(
                            type.parts().getFirst().size() == Character.BYTES
                                    ? text.toCharArray()
                                    : text.codePoints().toArray());
                };
            case FUNCTION -> {
                Visits visits = new Visits(home, mirror, type, java, place);
                yield (out, value) -> {
                    out.word(Errands.entry());
                    out.word(out.loans.reference(visits.callable(requireNonNull(value), out.loans.sender())));
                };
            }
            default -> {
                Writer element = part(type, 0, java, place);
                yield (out, value) -> {
                    Object array = value instanceof Collection<?> others ? others.toArray() : requireNonNull(value);
                    int count = array.getClass().isArray()
                            ? Array.getLength(array)
                            : as(Object[].class, array, type, place).length;
                    out.word(count);
                    for (int i = 0; i < count; i++) {
                        element.write(out, Array.get(array, i));
                    }
                };
            }
        };
    }
}
