package dev.nativeimport.marshal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.stored.Shims.Dynamic;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Values as bytes, for Python and for a child process: a letter, then the value in little-endian order. A length has
 * four bytes. The letters of {@link Dynamic} are stored in Cython's libraries; the others are only for a child.
 */
public final class Wire {
    private static final int DEEPEST = 200;
    static final List<Class<?>> PRIMITIVES = List.of(
            boolean.class, byte.class, char.class, short.class, int.class, long.class, float.class, double.class);

    private Wire() {}

    /** Writes a value that is not plain, or returns false if it cannot. */
    interface Writer {
        boolean write(Output out, Object value);
    }

    /** Reads a value that is not plain, whose letter has been read. */
    interface Reader {
        Object read(int tag, ByteBuffer in);
    }

    static MemorySegment segment(Object array) {
        return switch (array) {
            case byte[] a -> MemorySegment.ofArray(a);
            case char[] a -> MemorySegment.ofArray(a);
            case short[] a -> MemorySegment.ofArray(a);
            case int[] a -> MemorySegment.ofArray(a);
            case long[] a -> MemorySegment.ofArray(a);
            case float[] a -> MemorySegment.ofArray(a);
            default -> MemorySegment.ofArray((double[]) array);
        };
    }

    /** Writes values. */
    public static final class Output {
        private final @Nullable Writer others;
        private final boolean python;
        private ByteBuffer out = ByteBuffer.allocate(128).order(ByteOrder.LITTLE_ENDIAN);
        private int depth;

        /** Writes for a child process. */
        public Output() {
            this(null);
        }

        /** With {@code others} it writes for a shim: numbers are widened, and primitive arrays become lists. */
        Output(@Nullable Writer others) {
            this.others = others;
            this.python = others != null;
        }

        /** Returns how deep the value lies that is being written. The outermost has 1. */
        int depth() {
            return depth;
        }

        ByteBuffer put(char tag, long room) {
            if (room > Integer.MAX_VALUE - 64L - out.position()) {
                throw new IllegalArgumentException("values of more than 2 GB cannot cross");
            }
            if (out.remaining() <= room + 8) {
                long size = Math.min(Integer.MAX_VALUE - 16, Math.max(2L * out.capacity(), out.position() + room + 16));
                out = ByteBuffer.allocate((int) size)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(out.flip());
            }
            return out.put((byte) tag);
        }

        private void bytes(char tag, byte[] bytes) {
            put(tag, bytes.length).putInt(bytes.length).put(bytes);
        }

        public Output value(@Nullable Object value) {
            if (depth++ == DEEPEST) {
                throw new IllegalArgumentException(
                        "a value contains itself, or is nested more than " + DEEPEST + " deep");
            }
            switch (value) {
                case null -> put(Dynamic.NULL, 0);
                case Boolean flag -> put(flag ? Dynamic.TRUE : Dynamic.FALSE, 0);
                case Integer n when !python -> put('i', 4).putInt(n);
                case Short n when !python -> put('s', 2).putShort(n);
                case Byte n when !python -> put('b', 1).put(n);
                case Float n when !python -> put('f', 4).putFloat(n);
                case Character c when !python -> put('c', 2).putChar(c);
                case Long _, Integer _, Short _, Byte _ -> put(Dynamic.LONG, 8).putLong(((Number) value).longValue());
                case Double _, Float _ -> put(Dynamic.DOUBLE, 8).putDouble(((Number) value).doubleValue());
                case BigInteger n -> bytes(Dynamic.BIG_INTEGER, n.toString(16).getBytes(UTF_8));
                case CharSequence _, Character _ ->
                    bytes(Dynamic.TEXT, value.toString().getBytes(UTF_8));
                case byte[] bytes -> bytes(Dynamic.BYTES, bytes);
                case StructBytes struct -> bytes('{', struct.bytes());
                case List<?> list -> items(Dynamic.LIST, list);
                case Object[] tuple -> items(Dynamic.TUPLE_IN, Arrays.asList(tuple));
                case Map<?, ?> map ->
                    items(
                            Dynamic.MAP,
                            map.entrySet().stream()
                                    .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                                    .toList());
                default -> array(value);
            }
            depth--;
            return this;
        }

        void items(char tag, Collection<?> items) {
            put(tag, 4).putInt(items.size());
            items.forEach(this::value);
        }

        private void array(Object array) {
            Class<?> element = array.getClass().getComponentType();
            if (element == null) {
                if (others != null && others.write(this, array)) {
                    return;
                }
                throw new IllegalArgumentException("a " + array.getClass().getName()
                        + " cannot cross. Use null, a Boolean, a number, a String, an array, a collection, a Map"
                        + (python ? ", a MemorySegment, a functional interface or an object from Python." : "."));
            }
            int length = Array.getLength(array);
            if (python || element == boolean.class) {
                items(
                        python ? Dynamic.LIST : 'Z',
                        IntStream.range(0, length)
                                .mapToObj(i -> Array.get(array, i))
                                .toList());
                return;
            }
            long size = segment(array).byteSize();
            put('[', size + 5).put((byte) PRIMITIVES.indexOf(element)).putInt(length);
            MemorySegment.ofBuffer(out).copyFrom(segment(array));
            out.position(out.position() + (int) size);
        }

        public ByteBuffer finish() {
            return out.flip();
        }

        byte[] bytes() {
            return Arrays.copyOf(out.array(), out.position());
        }
    }

    /** Reads values. */
    public static final class Input {
        private final ByteBuffer in;

        private final @Nullable Reader others;

        public Input(byte[] bytes) {
            this(bytes, null);
        }

        Input(byte[] bytes, @Nullable Reader others) {
            this.others = others;
            in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        }

        public @Nullable Object value() {
            int tag = in.get();
            return switch (tag) {
                case Dynamic.NULL -> null;
                case Dynamic.TRUE, Dynamic.FALSE -> tag == Dynamic.TRUE;
                case 'b' -> in.get();
                case 'c' -> in.getChar();
                case 's' -> in.getShort();
                case 'i' -> in.getInt();
                case Dynamic.LONG -> in.getLong();
                case 'f' -> in.getFloat();
                case Dynamic.DOUBLE -> in.getDouble();
                case Dynamic.BIG_INTEGER -> new BigInteger(new String(bytes(), UTF_8).replace("0x", ""), 16);
                case Dynamic.TEXT -> new String(bytes(), UTF_8);
                case Dynamic.BYTES -> bytes();
                case '{' -> new StructBytes(bytes());
                case Dynamic.LIST -> items();
                case Dynamic.TUPLE_IN -> items().toArray();
                case Dynamic.TUPLE_OUT -> Collections.unmodifiableList(items());
                case 'Z' -> Untyped.convert(items(), boolean[].class);
                case Dynamic.MAP -> map(items());
                case '[' -> array(PRIMITIVES.get(in.get()));
                default -> requireNonNull(others).read(tag, in);
            };
        }

        private byte[] bytes() {
            byte[] bytes = new byte[in.getInt()];
            in.get(bytes);
            return bytes;
        }

        private List<@Nullable Object> items() {
            List<@Nullable Object> items = new ArrayList<>();
            for (int n = in.getInt(); n > 0; n--) {
                items.add(value());
            }
            return items;
        }

        private static Map<@Nullable Object, @Nullable Object> map(List<@Nullable Object> items) {
            Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
            for (int i = 0; i < items.size(); i += 2) {
                map.put(items.get(i), items.get(i + 1));
            }
            return map;
        }

        private Object array(Class<?> element) {
            Object array = Array.newInstance(element, in.getInt());
            MemorySegment segment = segment(array);
            segment.copyFrom(MemorySegment.ofBuffer(in).asSlice(0, segment.byteSize()));
            in.position(in.position() + (int) segment.byteSize());
            return array;
        }
    }
}
