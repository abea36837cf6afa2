package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.abi.Pointer;
import dev.nativeimport.abi.model.Type;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Arrays of strings, of {@code Ptr}s and of records as arguments. Each is copied, and what C has changed comes back. */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
final class ObjectArrays {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private ObjectArrays() {}

    /** Returns the conversion of such an array, or null if the pointer is to none of those. */
    static @Nullable Conversion argument(Type.Pointer pointer, Class<?> java, Copied parameter, Values values) {
        Class<?> element = java.getComponentType();
        String place = "an element of " + parameter.place;
        MethodHandle lend;
        if (element == String.class && pointer.toStrings()) {
            lend = insertArguments(
                    Handles.named(LOOKUP, "strings"),
                    0,
                    parameter,
                    place,
                    new Copied(parameter.place, pointer.target(), 1));
        } else if (Values.isPtr(element) && pointer.target() instanceof Type.Pointer inner) {
            lend = insertArguments(Handles.named(LOOKUP, "pointers"), 0, parameter, values.ptr(inner, element));
        } else if (!Values.isPtr(element) && values.struct(pointer.struct()) instanceof Type.Struct struct) {
            Records records = new Records(values);
            lend = insertArguments(
                    Handles.named(LOOKUP, "records"),
                    0,
                    parameter,
                    struct.size(),
                    records.anyWriter(struct, element, place),
                    records.reader(struct, element).asType(methodType(Object.class, MemorySegment.class, long.class)));
        } else {
            return null;
        }
        return new Conversion(JAVA_LONG, lend.asType(methodType(long.class, Frame.class, java)));
    }

    /** The strings lie one after another in one copy, which is {@code characters}. */
    private static long strings(
            Copied parameter, String place, Copied characters, Frame frame, @Nullable String @Nullable [] strings) {
        if (strings == null) {
            return 0;
        }
        byte[][] texts = new byte[strings.length][];
        long size = 0;
        for (int i = 0; i < texts.length; i++) {
            String text = Objects.requireNonNullElse(strings[i], "");
            Values.requireNoNul(place, text);
            texts[i] = (text + '\0').getBytes(UTF_8);
            size += texts[i].length;
        }
        long[] given = new long[texts.length];
        long next = frame.copy(characters, size, 0);
        for (int i = 0; i < texts.length; i++) {
            Memory.copy(texts[i], JAVA_BYTE, next, true);
            given[i] = strings[i] == null ? 0 : next;
            next += texts[i].length;
        }
        long table = frame.copy(parameter, (long) Long.BYTES * given.length, Long.BYTES);
        Memory.copy(given, JAVA_LONG, table, true);
        frame.afterCall(() -> {
            for (int i = 0; i < given.length; i++) {
                long now = Memory.ALL.getAtIndex(JAVA_LONG, table / Long.BYTES + i);
                if (now != given[i] || (now != 0 && characters.writeBack && differs(now, texts[i]))) {
                    strings[i] = Memory.string(now);
                }
            }
        });
        return table;
    }

    private static boolean differs(long address, byte[] text) {
        return Memory.ALL.asSlice(address, text.length).mismatch(MemorySegment.ofArray(text)) >= 0;
    }

    private static long pointers(
            Copied parameter, PtrClass type, Frame frame, @Nullable Pointer @Nullable [] pointers) {
        if (pointers == null) {
            return 0;
        }
        long[] given = new long[pointers.length];
        for (int i = 0; i < given.length; i++) {
            given[i] = PtrClass.address(parameter.place, frame, pointers[i]);
        }
        long table = frame.copy(parameter, (long) Long.BYTES * given.length, parameter.writeBack ? 0 : Long.BYTES);
        Memory.copy(given, JAVA_LONG, table, true);
        if (parameter.writeBack) {
            frame.afterCall(() -> takeBack(type, pointers, given, table));
        }
        return table;
    }

    /** A {@code Ptr} that C has only moved, as a sort does, stays itself, with its bounds and what it owns. */
    private static void takeBack(PtrClass type, @Nullable Pointer[] pointers, long[] given, long table) {
        Map<Long, @Nullable Pointer> before = new HashMap<>();
        for (int i = 0; i < given.length; i++) {
            before.put(given[i], pointers[i]);
        }
        for (int i = 0; i < given.length; i++) {
            long now = Memory.ALL.getAtIndex(JAVA_LONG, table / Long.BYTES + i);
            if (now != given[i]) {
                pointers[i] = before.containsKey(now) ? before.get(now) : PtrClass.fromC(type, now);
            }
        }
    }

    /** Where C may write, an element that is null goes as zeros, so a new array will do for results. */
    private static long records(
            Copied parameter,
            long size,
            MethodHandle write,
            MethodHandle read,
            Frame frame,
            @Nullable Object @Nullable [] records)
            throws Throwable {
        if (records == null) {
            return 0;
        }
        long address = frame.copy(parameter, size * records.length, 0);
        MemorySegment copy = Memory.ALL.asSlice(address, size * records.length).fill((byte) 0);
        for (int i = 0; i < records.length; i++) {
            if (records[i] != null || !parameter.writeBack) {
                write.invokeExact((Lender) frame, copy, i * size, records[i]);
            }
        }
        if (parameter.writeBack) {
            frame.afterCall(() -> {
                for (int i = 0; i < records.length; i++) {
                    records[i] = (Object) read.invokeExact(copy, i * size);
                }
            });
        }
        return address;
    }
}
