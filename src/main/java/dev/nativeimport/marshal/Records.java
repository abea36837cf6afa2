package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodHandles.permuteArguments;
import static java.lang.invoke.MethodType.methodType;
import static java.util.stream.Collectors.joining;

import dev.nativeimport.abi.model.Api;
import dev.nativeimport.abi.model.Layouts;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.stored.StoredClasses;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Structs as records, checked member by member; unions as classes over their bytes; and either as a map. */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
final class Records {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private final Values values;
    private final Cells cells;

    Records(Values values) {
        this.values = values;
        this.cells = new Cells(values);
    }

    /** Returns a handle of type {@code (MemorySegment, long) java}. */
    MethodHandle reader(Type.Struct struct, Class<?> java) {
        if (java == Map.class && !struct.union()) {
            return mapReader(struct);
        }
        requireCurrent(struct, java);
        if (struct.union() || java == StructBytes.class) {
            MethodHandle bytes = insertArguments(
                    Handles.find(LOOKUP, "readBytes", byte[].class, MemorySegment.class, long.class, long.class),
                    2,
                    struct.size());
            return java == byte[].class ? bytes : filterReturnValue(bytes, constructor(struct, java, byte[].class));
        }
        RecordComponent[] components = components(struct, java);
        Class<?>[] types = new Class<?>[components.length];
        for (int i = 0; i < types.length; i++) {
            types[i] = components[i].getType();
        }
        MethodHandle read =
                dropArguments(constructor(struct, java, types), types.length, MemorySegment.class, long.class);
        List<Type.Field> fields = struct.components();
        for (int i = types.length - 1; i >= 0; i--) {
            try {
                read = foldArguments(read, i, cells.reader(fields.get(i), types[i]));
            } catch (Mismatch e) {
                throw e.in("member " + fields.get(i).name() + " of " + struct.spelling());
            }
        }
        return read;
    }

    /** Returns a handle of type {@code (Lender, MemorySegment, long, java) void}. */
    MethodHandle writer(Type.Struct struct, Class<?> java, String place) {
        requireCurrent(struct, java);
        MethodHandle write;
        if (struct.union() || java == StructBytes.class) {
            write = insertArguments(
                    Handles.find(
                            LOOKUP,
                            "writeBytes",
                            void.class,
                            long.class,
                            String.class,
                            Lender.class,
                            MemorySegment.class,
                            long.class,
                            byte[].class),
                    0,
                    struct.size(),
                    place);
            write = java == byte[].class ? write : filterArguments(write, 3, bytesOf(struct, java));
        } else {
            RecordComponent[] components = components(struct, java);
            write = MethodHandles.empty(methodType(void.class, Lender.class, MemorySegment.class, long.class, java));
            List<Type.Field> fields = struct.components();
            for (int i = components.length - 1; i >= 0; i--) {
                try {
                    MethodHandle member = cells.writer(
                            fields.get(i),
                            components[i].getType(),
                            struct.name() + "." + fields.get(i).name());
                    write = foldArguments(
                            write,
                            filterArguments(member, 3, Handles.unreflect(components[i].getAccessor(), values.caller)));
                } catch (Mismatch e) {
                    throw e.in("member " + fields.get(i).name() + " of " + struct.spelling());
                }
            }
        }
        return filterArguments(
                write,
                3,
                insertArguments(Handles.find(LOOKUP, "present", Object.class, Object.class, String.class), 1, place)
                        .asType(methodType(java, java)));
    }

    /** Like {@link #writer}, for a value that is passed as an {@code Object}. */
    MethodHandle anyWriter(Type.Struct struct, Class<?> java, String place) {
        MethodHandle write = writer(struct, java, place);
        return write.asType(write.type().changeParameterType(3, Object.class));
    }

    /** Returns a handle of type {@code (MemorySegment, lender, java) MemorySegment} that fills a segment and returns it. */
    MethodHandle written(Type.Struct struct, Class<?> java, Class<? extends Lender> lender, String place) {
        MethodHandle write = insertArguments(writer(struct, java, place), 2, 0L)
                .asType(methodType(void.class, lender, MemorySegment.class, java));
        return foldArguments(
                dropArguments(MethodHandles.identity(MemorySegment.class), 1, lender, java),
                permuteArguments(write, methodType(void.class, MemorySegment.class, lender, java), 1, 0, 2));
    }

    /** Returns a handle of type {@code (Frame, java) MemorySegment} that lends a copy. */
    MethodHandle copier(Type.Struct struct, Class<?> java, String place) {
        return foldArguments(
                written(struct, java, Frame.class, place),
                insertArguments(
                        Handles.find(LOOKUP, "allocate", MemorySegment.class, Frame.class, long.class, long.class),
                        1,
                        struct.size(),
                        Math.max(8, struct.alignment())));
    }

    private static RecordComponent[] components(Type.Struct struct, Class<?> java) {
        RecordComponent[] components = java.getRecordComponents();
        if (components == null) {
            throw Mismatch.of(struct, java, "a record");
        }
        List<String> names = new ArrayList<>();
        List<String> loose = new ArrayList<>();
        for (Type.Field field : struct.components()) {
            names.add(field.name());
            loose.add(Api.loose(field.name()));
        }
        boolean fits = components.length == names.size();
        for (int i = 0; fits && i < components.length; i++) {
            String name = Api.loose(components[i].getName());
            fits = name.equals(loose.get(i)) || !loose.contains(name);
        }
        if (!fits) {
            throw new Mismatch(struct.spelling() + " has the members " + names + ", and the components of "
                    + java.getSimpleName() + " must be these, in this order");
        }
        return components;
    }

    /** Refuses a generated class whose {@code LAYOUT} is that of another version of the struct. */
    void requireCurrent(Type.Struct struct, Class<?> java) {
        // A record of the user's own has none, and is checked by its members alone.
        Object layout = Handles.storedConstant(java, StoredClasses.LAYOUT, values.caller);
        // Some stored classes have too small an alignment in it, and calls do not go by that.
        if (layout instanceof MemoryLayout stored && !Layouts.sameShape(stored, Layouts.of(struct))) {
            String members = struct.fields().stream()
                    .map(field -> field.type().spelling() + " " + field.name())
                    .collect(joining("; ", "{ ", "; }"));
            throw new Mismatch(struct.spelling() + " is now " + members + " in " + struct.size() + " bytes, and "
                    + java.getSimpleName() + " was generated for another layout");
        }
    }

    private MethodHandle constructor(Type.Struct struct, Class<?> java, Class<?>... parameters) {
        try {
            return Handles.unreflect(java.getDeclaredConstructor(parameters), values.caller);
        } catch (NoSuchMethodException _) {
            throw notAUnion(struct, java);
        }
    }

    private MethodHandle bytesOf(Type.Struct struct, Class<?> java) {
        for (Field field : java.getDeclaredFields()) {
            if (field.getType() == byte[].class && field.getName().equals(StoredClasses.UNION_BYTES)) {
                return Handles.unreflect(field, values.caller);
            }
        }
        throw notAUnion(struct, java);
    }

    private static Mismatch notAUnion(Type.Struct struct, Class<?> java) {
        return Mismatch.of(struct, java, "byte[], or a record with the one component byte[] bytes");
    }

    private MethodHandle mapReader(Type.Struct struct) {
        Map<String, MethodHandle> readers = new LinkedHashMap<>();
        struct.components()
                .forEach(field -> readers.put(field.name(), cells.reader(field, Untyped.resultClass(field.type()))));
        return Handles.find(LOOKUP, "readMap", Map.class, Map.class, MemorySegment.class, long.class)
                .bindTo(readers);
    }

    private static Map<String, @Nullable Object> readMap(Map<String, MethodHandle> readers, MemorySegment from, long at)
            throws Throwable {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (Map.Entry<String, MethodHandle> reader : readers.entrySet()) {
            members.put(reader.getKey(), reader.getValue().invoke(from, at));
        }
        return members;
    }

    private static Object present(@Nullable Object value, String place) {
        if (value == null) {
            throw new NullPointerException(place + " is a struct by value, and cannot be null");
        }
        return value;
    }

    private static MemorySegment allocate(Frame frame, long size, long alignment) {
        return frame.allocate(size, alignment);
    }

    private static byte[] readBytes(MemorySegment from, long at, long size) {
        return from.asSlice(at, size).toArray(JAVA_BYTE);
    }

    private static void writeBytes(long size, String place, Lender unused, MemorySegment to, long at, byte[] bytes) {
        if (bytes.length != size) {
            throw new IllegalArgumentException(place + " has " + size + " bytes, not " + bytes.length);
        }
        MemorySegment.copy(bytes, 0, to, JAVA_BYTE, at, bytes.length);
    }
}
