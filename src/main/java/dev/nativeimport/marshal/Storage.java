package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodHandles.permuteArguments;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.model.Member;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.host.Threads;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds what is data and not code: globals, constants, and the {@code read} and {@code write} of generated types. */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
public final class Storage {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private final Values values;
    private final Cells cells;

    /** {@code types} are those of the module. */
    public Storage(MethodHandles.@Nullable Lookup caller, List<Type> types) {
        values = new Values(caller, types);
        cells = new Cells(values);
    }

    public MethodHandle constant(Member.Constant constant, MethodType type) {
        byte[] bytes = constant.bytes().getBytes(ISO_8859_1);
        Class<?> java = type.returnType();
        if (type.parameterCount() > 0) {
            throw new Mismatch("a constant takes no parameters");
        }
        if (constant.type() instanceof Type.Text) {
            if (java != String.class) {
                throw Mismatch.of(constant.type(), java, "String");
            }
            return MethodHandles.constant(java, new String(bytes, UTF_8));
        }
        MethodHandle read =
                insertArguments(cells.reader(Cells.whole(constant.type()), java), 0, MemorySegment.ofArray(bytes), 0L);
        try {
            return java.isPrimitive() || java.isInterface() ? MethodHandles.constant(java, read.invoke()) : read;
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    /** Returns the getter of a global, or its setter if the method has a parameter. */
    public MethodHandle variable(Member.Variable variable, long address, MethodType type) {
        Type held = variable.type();
        // Native threads may write it, so neither access may be moved out of a loop.
        MethodHandle fence = Handles.find(LOOKUP, "fence", void.class);
        if (type.parameterCount() == 0) {
            Class<?> java = type.returnType();
            if (java == MemorySegment.class && (held instanceof Type.Array || held instanceof Type.Struct)) {
                return MethodHandles.constant(java, Memory.at(address, held.size()));
            }
            if (held instanceof Type.Array array && (array.length() == 0 || java == String.class)) {
                return insertArguments(
                        requireNonNull(values.result(new Type.Pointer(array.element(), true), java)
                                .filter()),
                        0,
                        address);
            }
            return foldArguments(insertArguments(cells.reader(Cells.whole(held), java), 0, Memory.ALL, address), fence);
        }
        if (type.parameterCount() > 1 || type.returnType() != void.class || variable.readOnly()) {
            throw new Mismatch(
                    variable.readOnly()
                            ? "it is const"
                            : "a global has a getter with no parameter, and a void setter with one");
        }
        return filterReturnValue(
                insertArguments(
                        cells.writer(Cells.whole(held), type.parameterType(0), variable.name()),
                        0,
                        Lender.FOR_GOOD,
                        Memory.ALL,
                        address),
                fence);
    }

    /** Returns a generated type's {@code read(segment)}, or its {@code write(value, segment, arena or null)}. */
    public MethodHandle struct(Type.Struct struct, MethodType type) {
        if (type.returnType() != void.class) {
            MethodHandle read = insertArguments(new Records(values).reader(struct, type.returnType()), 1, 0L);
            return filterArguments(read, 0, sized(struct));
        }
        MethodHandle write =
                insertArguments(new Records(values).writer(struct, type.parameterType(0), struct.name()), 2, 0L);
        write = filterArguments(write, 0, Handles.find(LOOKUP, "lender", Lender.class, Arena.class), sized(struct));
        return permuteArguments(write, type, 2, 1, 0);
    }

    /** Returns, for a member of a union, a handle from the union's bytes to its value if {@code read}, else the reverse. */
    public MethodHandle unionMember(Type.Struct union, String member, boolean read, MethodType type) {
        for (Type.Field field : union.fields()) {
            if (field.name().equals(member) && read) {
                return filterArguments(
                        insertArguments(cells.reader(field, type.returnType()), 1, 0L),
                        0,
                        Handles.find(LOOKUP, "segment", MemorySegment.class, byte[].class));
            } else if (field.name().equals(member)) {
                return toBytes(cells.writer(field, type.parameterType(0), union.name() + "." + member), union.size());
            }
        }
        throw new Mismatch(union.spelling() + " has no member " + member);
    }

    /** Refuses a generated type that was made for another version of a struct. */
    public void requireCurrent(Type.Struct struct, Class<?> generated) {
        new Records(values).requireCurrent(struct, generated);
    }

    static MethodHandle toBytes(MethodHandle writer, long size) {
        Class<?> java = writer.type().parameterType(3);
        MethodHandle write = filterArguments(
                insertArguments(insertArguments(writer, 2, 0L), 0, Lender.FOR_GOOD),
                0,
                Handles.find(LOOKUP, "segment", MemorySegment.class, byte[].class));
        return foldArguments(
                foldArguments(dropArguments(MethodHandles.identity(byte[].class), 1, java), write),
                insertArguments(MethodHandles.arrayConstructor(byte[].class), 0, (int) size));
    }

    private static MethodHandle sized(Type.Struct struct) {
        return insertArguments(
                Handles.find(LOOKUP, "sized", MemorySegment.class, MemorySegment.class, long.class), 1, struct.size());
    }

    private static MemorySegment sized(MemorySegment segment, long size) {
        return segment.asSlice(0, size);
    }

    private static MemorySegment segment(byte[] bytes) {
        return MemorySegment.ofArray(bytes);
    }

    private static Lender lender(@Nullable Arena arena) {
        return arena == null ? Lender.FOR_GOOD : new Keeper(arena, Keeper.Use.WRITE);
    }

    private static void fence() {
        VarHandle.acquireFence();
        VarHandle.releaseFence();
    }
}
