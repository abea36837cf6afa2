package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.insertArguments;

import dev.nativeimport.abi.model.Type;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any struct as its bytes, which is how one travels to another process. */
@SuppressWarnings("ArrayRecordComponent")
public record StructBytes(byte[] bytes) {
    /** Returns a handle from a value of {@code java} to its bytes. */
    public static MethodHandle from(Type.Struct struct, Class<?> java, MethodHandles.@Nullable Lookup caller) {
        MethodHandle write = Storage.toBytes(
                new Records(new Values(caller, List.of())).writer(struct, java, struct.name()), struct.size());
        return filterReturnValue(write, Handles.find(MethodHandles.lookup(), "wrap", StructBytes.class, byte[].class));
    }

    /** Returns a handle from bytes to a value of {@code java}. */
    public static MethodHandle to(Type.Struct struct, Class<?> java, MethodHandles.@Nullable Lookup caller) {
        MethodHandle read = insertArguments(new Records(new Values(caller, List.of())).reader(struct, java), 1, 0L);
        return filterArguments(
                read, 0, Handles.find(MethodHandles.lookup(), "segment", MemorySegment.class, StructBytes.class));
    }

    static StructBytes wrap(byte[] bytes) {
        return new StructBytes(bytes);
    }

    static MemorySegment segment(StructBytes value) {
        return MemorySegment.ofArray(value.bytes);
    }
}
