package dev.nativeimport.marshal;

import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.stored.Shims.Dynamic;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Arrays of any depth, and segments, as the buffers among dynamic values. docs/stored.md gives their bytes. */
public final class Buffers {
    private static final int MOST_DIMENSIONS = 32;

    /** The letter of each of {@link Wire#PRIMITIVES}. */
    private static final String FORMATS = "?bHhiqfd";

    private static final char COPIED = 'c';
    private static final char IN_PLACE = 'm';
    private static final char AGAIN = 'r';

    private static final int READ_ONLY = 1;
    private static final int NUMPY = 2;

    private Buffers() {}

    /**
     * A segment as elements in row-major order.
     *
     * @param element null if only the parameter can tell
     * @param shape empty if the element is only a hint
     */
    public record View(MemorySegment segment, @Nullable Class<?> element, List<Long> shape) {
        static View of(MemorySegment segment) {
            return new View(
                    segment,
                    segment.heapBase()
                            .map(base -> base.getClass().getComponentType())
                            .orElse(null),
                    List.of());
        }

        /** With no {@code shape}, it has one dimension. */
        public static View of(MemorySegment segment, ValueLayout element, long... shape) {
            if (!element.carrier().isPrimitive()
                    || element.order() != Layouts.of(element.carrier()).order()) {
                throw new IllegalArgumentException(
                        "the elements of a buffer are primitives in this machine's byte order, not " + element);
            }
            long[] sizes = shape.length > 0 ? shape : new long[] {segment.byteSize() / element.byteSize()};
            if (sizes.length > MOST_DIMENSIONS
                    || Arrays.stream(sizes).anyMatch(size -> size < 0)
                    || Arrays.stream(sizes).asDoubleStream().reduce((double) element.byteSize(), (a, b) -> a * b)
                            != (double) segment.byteSize()) {
                throw new IllegalArgumentException("a segment of " + segment.byteSize()
                        + " bytes does not have the shape " + Arrays.toString(sizes) + " with elements of "
                        + element.byteSize() + ". Correct the shape, or pass a slice.");
            }
            return new View(
                    segment, element.carrier(), Arrays.stream(sizes).boxed().toList());
        }
    }

    /** An array, or a {@link View}, that is to be one of NumPy's whatever its parameter says. */
    public record ForNumPy(Object buffer) {
        public static ForNumPy of(Object value) {
            Object buffer = value instanceof MemorySegment segment && !segment.isNative() ? View.of(segment) : value;
            if (!(buffer instanceof View) && !isArray(buffer)) {
                throw new IllegalArgumentException(
                        "a " + value.getClass().getSimpleName()
                                + " cannot be an ndarray. Pass an array of primitives, or PythonObject.buffer(segment, element, shape...).");
            }
            return new ForNumPy(buffer);
        }
    }

    /** Returns whether a value is an array of primitives, of any depth. */
    static boolean isArray(Object value) {
        return value.getClass().isArray() && element(value.getClass()).isPrimitive();
    }

    private static Class<?> element(Class<?> type) {
        return type.isArray() ? element(type.getComponentType()) : type;
    }

    /** Writes a copy of an array. */
    static Rows write(Wire.Output out, Object array, boolean numpy) {
        List<Long> shape = shape(array);
        Rows rows = rows(array, shape);
        rows.lend(head(out, COPIED, numpy ? NUMPY : 0, element(array.getClass()), shape, size(array, shape)));
        return rows;
    }

    /** Writes an array that is the same as the copy of some number. */
    static void writeAgain(Wire.Output out, Object array, int copy) {
        List<Long> shape = shape(array);
        head(out, AGAIN, 0, element(array.getClass()), shape, size(array, shape))
                .putInt(copy);
    }

    /** Writes a copy of a segment on the heap. */
    static Rows write(Wire.Output out, View view, boolean numpy) {
        Rows rows = new Rows(List.of(view.segment));
        rows.lend(head(out, COPIED, view, numpy));
        return rows;
    }

    /** Writes the address of a native segment. */
    static void writeInPlace(Wire.Output out, View view, boolean numpy) {
        head(out, IN_PLACE, view, numpy).putLong(view.segment.address());
    }

    private static ByteBuffer head(Wire.Output out, char source, View view, boolean numpy) {
        int flags = (view.segment.isReadOnly() ? READ_ONLY : 0) | (numpy ? NUMPY : 0);
        return head(out, source, flags, view.element, view.shape, view.segment.byteSize());
    }

    private static ByteBuffer head(
            Wire.Output out, char source, int flags, @Nullable Class<?> element, List<Long> shape, long size) {
        ByteBuffer bytes = out.put(Dynamic.BUFFER, 24 + 8L * shape.size() + (source == COPIED ? size : 0))
                .put((byte) source)
                .put((byte) flags)
                .put((byte) (element == null ? 0 : FORMATS.charAt(Wire.PRIMITIVES.indexOf(element))))
                .put((byte) shape.size())
                .putLong(size);
        shape.forEach(bytes::putLong);
        return bytes;
    }

    private static Rows rows(Object array, List<Long> shape) {
        List<Object> rows = new ArrayList<>();
        collect(array, shape, "", rows);
        return new Rows(rows);
    }

    /** Returns the lengths along the first elements. */
    private static List<Long> shape(Object array) {
        List<Long> shape = new ArrayList<>();
        Object first = array;
        for (Class<?> type = array.getClass(); type.isArray(); type = type.getComponentType()) {
            shape.add(first == null ? 0L : Array.getLength(first));
            first = first instanceof Object[] rows && rows.length > 0 ? rows[0] : null;
        }
        if (shape.size() > MOST_DIMENSIONS) {
            throw new IllegalArgumentException("an array may have " + MOST_DIMENSIONS + " dimensions at most");
        }
        return shape;
    }

    private static long size(Object array, List<Long> shape) {
        return shape.stream().reduce(Layouts.of(element(array.getClass())).byteSize(), Math::multiplyExact);
    }

    private static void collect(@Nullable Object array, List<Long> shape, String path, List<Object> rows) {
        if (array == null || Array.getLength(array) != shape.getFirst()) {
            throw new IllegalArgumentException("the array is ragged: " + path
                    + (array == null
                            ? " is null"
                            : " has length " + Array.getLength(array) + ", and " + path.replaceAll("\\d+", "0")
                                    + " has " + shape.getFirst())
                    + ". Give all its rows one length.");
        }
        if (!(array instanceof Object[] parts)) {
            rows.add(array);
            return;
        }
        for (int i = 0; i < parts.length; i++) {
            if (shape.size() == 2 && parts[i] != null && Array.getLength(parts[i]) == shape.get(1)) {
                rows.add(parts[i]);
            } else {
                collect(parts[i], shape.subList(1, shape.size()), path + "[" + i + "]", rows);
            }
        }
    }

    /** Reads a result, whose letter has been read. */
    static Object read(ByteBuffer in) {
        Class<?> element = Wire.PRIMITIVES.get(FORMATS.indexOf(in.get()));
        int[] lengths = IntStream.range(0, in.get())
                .map(_ -> Math.toIntExact(in.getLong()))
                .toArray();
        Object array = Array.newInstance(element, lengths);
        rows(array, shape(array)).fill(in);
        return array;
    }
}
