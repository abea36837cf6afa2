package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.invoke.MethodHandles.collectArguments;
import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nativeimport.abi.Pointer;
import dev.nativeimport.abi.model.Type;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes a struct, and each of its members, behind a {@code Ptr}. The handles within take the {@link Region}, a
 * segment in it and an offset in that.
 */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
final class InPlace {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private final Values values;
    private final Cells cells;
    private final Type.Struct struct;

    /** How far a member reaches. */
    private enum Reach {
        ITS_SIZE,
        /**
         * Before C had flexible members, a last array of one element stood for them. In memory of ours a neighbour may
         * follow.
         */
        OPEN_IN_C,
        /** Past the end of its struct, as far as the region does. */
        OPEN
    }

    /** Where a member lies. As a record, its fields are constants to the compiler. */
    private record Span(String place, long offset, long size, Reach reach) {
        boolean isOpen(Region region) {
            return reach == Reach.OPEN || (reach == Reach.OPEN_IN_C && !region.bounded);
        }

        /** Only a flexible member is written past its size. */
        Span forWriting() {
            return reach == Reach.OPEN ? this : new Span(place, offset, size, Reach.ITS_SIZE);
        }

        MemorySegment in(Region region, MemorySegment segment, long at) {
            return isOpen(region) ? region.from(segment.address() + at + offset) : segment.asSlice(at + offset, size);
        }
    }

    InPlace(Values values, Type.Struct struct) {
        this.values = values;
        this.cells = new Cells(values);
        this.struct = struct;
    }

    /** Returns a handle for {@code get()}. */
    MethodHandle loader(MethodType type) {
        return behindPointer(
                dropArguments(cells.reader(Cells.whole(struct), type.returnType()), 0, Region.class), null);
    }

    /** Returns a handle for {@code set(value)}. */
    MethodHandle storer(MethodType type) {
        return chaining(behindPointer(plainWriter(Cells.whole(struct), type.parameterType(1), struct.name()), null));
    }

    /** Returns a handle for {@code member()}, or for {@code member(index)}. */
    MethodHandle reader(String member, MethodType type) {
        Type.Field field = field(member);
        if (type.parameterCount() == 1) {
            return behindPointer(reader(field, span(field), type.returnType()), null);
        }
        Type.Field element = elementOf(field);
        return behindPointer(reader(element, span(element), type.returnType()), field);
    }

    /** Returns a handle for {@code member(value)}, or for {@code member(index, value)}. */
    MethodHandle writer(String member, MethodType type) {
        Type.Field field = field(member);
        Type.Field written = type.parameterCount() == 2 ? field : elementOf(field);
        return chaining(behindPointer(
                writer(written, span(written), type.lastParameterType()), type.parameterCount() == 2 ? null : field));
    }

    private Type.Field field(String name) {
        for (Type.Field field : struct.named()) {
            if (field.name().equals(name)) {
                return field;
            }
        }
        throw new Mismatch(struct.spelling() + " has no member " + name);
    }

    private static Type.Field elementOf(Type.Field field) {
        if (!(field.type() instanceof Type.Array array)) {
            throw new Mismatch("its member " + field.name() + " is no array");
        }
        return new Type.Field(field.name(), array.element(), 0, 0);
    }

    private Span span(Type.Field field) {
        return new Span(
                struct.name() + "." + field.name(), field.offset(), field.type().size(), reach(struct, field));
    }

    private static Reach reach(Type.Struct parent, Type.Field field) {
        List<Type.Field> fields = parent.named();
        if (!fields.contains(field) || (!parent.union() && !fields.getLast().equals(field))) {
            return Reach.ITS_SIZE;
        }
        return switch (field.type()) {
            case Type.Array array when array.length() == 0 -> Reach.OPEN;
            case Type.Array array when array.length() == 1 && !parent.union() -> Reach.OPEN_IN_C;
            case Type.Struct inner
            when !inner.fields().isEmpty() -> reach(inner, inner.named().getLast());
            default -> Reach.ITS_SIZE;
        };
    }

    /**
     * Returns a handle that takes a {@code Ptr}, and an index into {@code array} if there is one, in place of the usual
     * three.
     */
    private MethodHandle behindPointer(MethodHandle access, Type.@Nullable Field array) {
        MethodHandle segment = array == null
                ? Handles.named(LOOKUP, "segment")
                : insertArguments(
                        Handles.named(LOOKUP, "element"),
                        0,
                        span(array),
                        elementOf(array).type().size());
        MethodHandle region = Handles.named(LOOKUP, "region");
        MethodHandle handle = Handles.share(
                filterArguments(collectArguments(insertArguments(access, 2, 0L), 1, segment), 0, region),
                Pointer.class);
        return handle.type().returnType().isPrimitive() ? handle : Handles.keeping(handle, 0);
    }

    private static MethodHandle chaining(MethodHandle write) {
        List<Class<?>> parameters = write.type().parameterList();
        return foldArguments(
                dropArguments(MethodHandles.identity(Pointer.class), 1, parameters.subList(1, parameters.size())),
                write);
    }

    private MethodHandle reader(Type.Field field, Span span, Class<?> java) {
        Type type = field.type();
        MethodHandle read;
        if (Values.isPtr(java) && type instanceof Type.Pointer pointer) {
            read = insertArguments(Handles.named(LOOKUP, "follow"), 0, span, values.ptr(pointer.struct(), java));
        } else if (Values.isPtr(java) && Type.Array.innermost(type) instanceof Type.Struct inner) {
            read = insertArguments(Handles.named(LOOKUP, "embedded"), 0, span, values.ptr(inner.name(), java));
        } else if (java == String.class && type instanceof Type.Array array && array.ofCharacters()) {
            read = insertArguments(Handles.named(LOOKUP, "text"), 0, span);
        } else if (java == MemorySegment.class && (type instanceof Type.Array || type instanceof Type.Raw)) {
            read = insertArguments(Handles.named(LOOKUP, "bytes"), 0, span);
        } else {
            read = dropArguments(cells.reader(field, java), 0, Region.class);
        }
        return read.asType(read.type().changeReturnType(java));
    }

    private MethodHandle writer(Type.Field field, Span span, Class<?> java) {
        if (Values.isPtr(java)) {
            MethodHandle note = Handles.named(LOOKUP, "note").bindTo(span);
            MethodHandle write = plainWriter(field, java, span.place);
            return foldArguments(note.asType(write.type()), write);
        }
        if (java == String.class && field.type() instanceof Type.Array array && array.ofCharacters()) {
            return Handles.named(LOOKUP, "putText").bindTo(span.forWriting());
        }
        if (!(span.reach == Reach.OPEN && java.isArray() && field.type() instanceof Type.Array array)) {
            return plainWriter(field, java, span.place);
        }
        MethodHandle element = plainWriter(Cells.whole(array.element()), java.getComponentType(), span.place);
        MethodHandle write = insertArguments(
                Handles.named(LOOKUP, "putElements"),
                0,
                span,
                array.element().size(),
                element.asType(element.type().changeParameterType(3, Object.class)));
        return write.asType(write.type().changeParameterType(3, java));
    }

    private MethodHandle plainWriter(Type.Field field, Class<?> java, String place) {
        return filterArguments(cells.writer(field, java, place), 0, Handles.named(LOOKUP, "lender"));
    }

    private static Region region(Pointer pointer) {
        return Region.of(pointer);
    }

    private static MemorySegment segment(Pointer pointer) {
        return pointer.segment();
    }

    private static Lender lender(Region region) {
        return region.lender;
    }

    private static MemorySegment element(Span array, long size, Pointer pointer, long index) {
        MemorySegment all = array.in(Region.of(pointer), pointer.segment(), 0);
        long length = all.byteSize() / Math.max(1, size);
        if (index < 0 || index >= length) {
            throw new IndexOutOfBoundsException(array.place + " has no index " + index
                    + (array.isOpen(Region.of(pointer)) && !Region.of(pointer).bounded
                            ? ""
                            : ": its length is " + length));
        }
        return all.asSlice(index * size, size);
    }

    private static void note(Span span, Region region, MemorySegment segment, long at, @Nullable Pointer written) {
        if (region.lender instanceof Keeper keeper) {
            keeper.wrote(segment.address() + at + span.offset, written);
        }
    }

    /** A pointer into memory of ours is read back with its bounds, if it was written here or leads back here. */
    private static @Nullable Pointer follow(Span span, PtrClass type, Region region, MemorySegment segment, long at) {
        long address = segment.get(JAVA_LONG_UNALIGNED, at + span.offset);
        if (region.lender instanceof Keeper keeper
                && keeper.regionIn(segment.address() + at + span.offset, address, type.size())
                        instanceof Region written) {
            return type.at(address, written);
        }
        return region.has(address, type.size()) ? type.at(address, region) : PtrClass.fromC(type, address);
    }

    private static Pointer embedded(Span span, PtrClass type, Region region, MemorySegment segment, long at) {
        if (span.isOpen(region)) {
            return type.at(segment.address() + at + span.offset, region);
        }
        MemorySegment memory = span.in(region, segment, at);
        return type.make(memory, region.part(memory));
    }

    private static MemorySegment bytes(Span span, Region region, MemorySegment segment, long at) {
        MemorySegment memory = span.in(region, segment, at);
        return span.isOpen(region) && !region.bounded ? memory.asSlice(0, 0) : memory;
    }

    // Byte by byte, because C may have allocated only as much of the array as the text needs.
    private static String text(Span span, Region region, MemorySegment segment, long at) {
        MemorySegment memory = span.in(region, segment, at);
        long length = 0;
        while (length < memory.byteSize() && memory.get(JAVA_BYTE, length) != 0) {
            length++;
        }
        return new String(memory.asSlice(0, length).toArray(JAVA_BYTE), UTF_8);
    }

    private static void putText(Span span, Region region, MemorySegment segment, long at, @Nullable String text) {
        MemorySegment memory = span.in(region, segment, at);
        if (text == null) {
            throw new IllegalArgumentException(span.place + " is an array, and cannot be null");
        }
        Values.requireNoNul(span.place, text);
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length >= memory.byteSize()) {
            throw new IndexOutOfBoundsException(span.place + " has " + memory.byteSize()
                    + " bytes, and the string needs " + (bytes.length + 1L) + " as UTF-8 with its closing NUL");
        }
        memory.asSlice(bytes.length, span.isOpen(region) ? 1 : span.size - bytes.length)
                .fill((byte) 0);
        MemorySegment.copy(bytes, 0, memory, JAVA_BYTE, 0, bytes.length);
    }

    private static void putElements(
            Span span,
            long size,
            MethodHandle element,
            Region region,
            MemorySegment segment,
            long at,
            @Nullable Object array)
            throws Throwable {
        MemorySegment memory = span.in(region, segment, at);
        if (array == null) {
            throw new IllegalArgumentException(span.place + " is an array, and cannot be null");
        }
        int length = Array.getLength(array);
        if (length * size > memory.byteSize()) {
            throw new IndexOutOfBoundsException(
                    span.place + " has room for " + memory.byteSize() / size + " elements, and not for " + length);
        }
        for (int i = 0; i < length; i++) {
            element.invokeExact(region, memory, i * size, Array.get(array, i));
        }
    }
}
