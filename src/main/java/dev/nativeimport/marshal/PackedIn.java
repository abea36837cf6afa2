package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.invoke.MethodType.methodType;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.abi.Hold;
import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Obstacles;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.abi.model.Type.Composite.Shape;
import dev.nativeimport.abi.model.Type.Handle.Passing;
import dev.nativeimport.stored.Shims;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the packed values that native code gives. {@link PackedOut} is the other way. */
final class PackedIn {
    private static final int REPLACEMENT = 0xfffd;

    private final Home home;
    private final Mirror mirror;

    interface Reader {
        @Nullable
        Object read(Input in) throws Throwable;
    }

    /** Packed bytes, and how far they have been read. */
    static final class Input {
        /** The objects that native code has lent, which must be closed before it goes on. */
        final List<Instance> lent = new ArrayList<>(0);

        private final MemorySegment bytes;
        private final @Nullable Instance first;
        private long offset;

        /** {@code first} is the first argument of the call, if that is an object. */
        Input(MemorySegment bytes, @Nullable Instance first) {
            this.bytes = bytes;
            this.first = first;
        }

        /** Passes some bytes and their padding, and returns where they began. */
        private long pass(long count) {
            long start = offset;
            offset += Math.ceilDiv(count, Shims.WORD) * Shims.WORD;
            return start;
        }

        private long word() {
            return bytes.get(JAVA_LONG_UNALIGNED, pass(Shims.WORD));
        }

        private int count() {
            return Math.toIntExact(word());
        }

        private Object numbers(Class<?> element) {
            var layout = Layouts.of(element).withByteAlignment(1);
            int count = count();
            Object array = Array.newInstance(element, count);
            MemorySegment.copy(bytes, layout, pass(count * layout.byteSize() + 1), array, 0, count);
            return array;
        }
    }

    PackedIn(Home home, Mirror mirror) {
        this.home = home;
        this.mirror = mirror;
    }

    /** Throws {@link Mismatch} if a packed value cannot be of some class, or cannot cross to its home. */
    static void requireFit(Home home, Mirror mirror, Type type, Class<?> java) {
        if (home.remote
                && (Type.Composite.is(type, Shape.FUNCTION)
                        || (Obstacles.holdsPointer(type) && !(type instanceof Type.Pointer text && text.isString())))) {
            throw Mismatch.isolated(type.spelling()
                    + (type instanceof Type.Composite ? " is a callback" : " is or holds an address")
                    + ", which cannot cross to another process");
        }
        Class<?> usual = mirror.classFor(type);
        boolean fits = switch (type) {
            case Type.Handle _ -> java == Hold.class || home.model.derives(mirror.target(java), type.spelling());
            case Type.Composite composite when composite.shape() == Shape.FUNCTION -> java.isInterface();
            case Type.Composite _ when usual.isArray() -> java.isArray();
            case Type.Text _ -> java == String.class || java == byte[].class;
            case Type.Composite _, Type.Sequence _, Type.None _ -> java == usual;
            case Type.Struct _ -> !java.isRecord() || !usual.isRecord() || java == usual || !Handles.isGenerated(java);
            default -> true;
        };
        if (!fits && java != Object.class) {
            throw Mismatch.of(type, java, usual == Object.class ? "its generated type" : Mismatch.name(usual));
        }
    }

    static boolean copiesInBulk(Type.Scalar element) {
        return element.element() == element.bits() && element.bits() != boolean.class;
    }

    /** Throws {@link Mismatch} unless the values can be of {@code declared}. {@code Object} stands for their usual class. */
    Reader reader(Type type, Class<?> declared) {
        requireFit(home, mirror, type, declared);
        Class<?> java = declared == Object.class ? mirror.classFor(type) : declared;
        return switch (type) {
            case Type.None _ -> _ -> null;
            case Type.Text _ -> text(java);
            case Type.Pointer pointer
            when pointer.isString() -> {
                Reader text = reader(new Type.Text(type.spelling()), java);
                yield in -> in.word() == 0 ? null : text.read(in);
            }
            case Type.Sequence sequence -> sequence(sequence.element());
            case Type.Enumerated enumerated
            when java.isEnum() -> {
                MethodHandle constant = new Enums(home, type.spelling(), java, mirror).toConstant();
                yield inMemory(
                        enumerated.number().size(),
                        MethodHandles.filterReturnValue(
                                load(enumerated.number(), enumerated.number().javaType()), constant));
            }
            case Type.Enumerated enumerated -> reader(enumerated.number(), java);
            case Type.Handle handle -> object(handle, java);
            case Type.Composite composite -> composite(composite, java);
            default ->
                inMemory(type.size(), load(type, methodType(java).unwrap().returnType()));
        };
    }

    private static Reader text(Class<?> java) {
        return java == byte[].class
                ? in -> in.numbers(byte.class)
                : in -> new String((byte[]) in.numbers(byte.class), UTF_8);
    }

    private MethodHandle load(Type type, Class<?> java) {
        return new Cells(new Values(mirror.caller, home.types)).reader(Cells.whole(type), java);
    }

    private static MethodHandle boxing(MethodHandle load) {
        return load.asType(methodType(Object.class, MemorySegment.class, long.class));
    }

    private static Reader inMemory(long size, MethodHandle load) {
        MethodHandle boxing = boxing(load);
        return in -> (Object) boxing.invokeExact(in.bytes, in.pass(size));
    }

    private Reader sequence(Type.Scalar element) {
        if (copiesInBulk(element)) {
            return in -> in.numbers(element.element());
        }
        MethodHandle load = boxing(load(element, element.element()));
        return in -> {
            int count = in.count();
            long start = in.pass(count * element.size() + 1);
            Object array = Array.newInstance(element.element(), count);
            for (int i = 0; i < count; i++) {
                Array.set(array, i, (Object) load.invokeExact(in.bytes, start + i * element.size()));
            }
            return array;
        };
    }

    private Reader object(Type.Handle handle, Class<?> java) {
        Arrival arrival = new Arrival(home, mirror, handle, java);
        boolean lent = handle.passing() == Passing.LENT || handle.passing() == Passing.EXCLUSIVE;
        return in -> {
            Object object = arrival.object(in.word(), handle.hasSecondAddress() ? in.word() : 0, in.first);
            if (lent && object instanceof Instance instance) {
                in.lent.add(instance);
            }
            return object;
        };
    }

    private Reader composite(Type.Composite type, Class<?> java) {
        if (type.shape() == Shape.WIDE_TEXT) {
            return type.parts().getFirst().size() == Character.BYTES
                    ? in -> new String((char[]) in.numbers(char.class))
                    : in -> utf32((int[]) in.numbers(int.class));
        }
        Reader first = reader(type.parts().getFirst(), java.isArray() ? java.getComponentType() : Object.class);
        return switch (type.shape()) {
            case C_STRING -> first;
            case OPTIONAL -> in -> in.word() == 0 ? Optional.empty() : Optional.ofNullable(first.read(in));
            case MAP -> {
                Reader value = reader(type.parts().getLast(), Object.class);
                yield in -> {
                    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
                    for (int n = in.count(); n > 0; n--) {
                        map.put(first.read(in), value.read(in));
                    }
                    return map;
                };
            }
            case ITERATOR ->
                in -> {
                    List<@Nullable Object> all = new ArrayList<>();
                    for (int n = in.count(); n > 0; n--) {
                        all.add(first.read(in));
                    }
                    return Collections.unmodifiableList(all).iterator();
                };
            default ->
                in -> {
                    Object array = Array.newInstance(java.getComponentType(), in.count());
                    for (int i = 0; i < Array.getLength(array); i++) {
                        Array.set(array, i, first.read(in));
                    }
                    return array;
                };
        };
    }

    private static String utf32(int[] points) {
        StringBuilder text = new StringBuilder(points.length);
        for (int point : points) {
            text.appendCodePoint(Character.isValidCodePoint(point) ? point : REPLACEMENT);
        }
        return text.toString();
    }
}
