package dev.nativeimport.marshal;

import dev.nativeimport.abi.Instance;
import dev.nativeimport.abi.Pointer;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** The region of a {@code Ptr} that a method has given. It keeps the object from the collector, and ends with it. */
@SuppressWarnings("restricted")
final class Interior extends Region {
    @SuppressWarnings("UnusedVariable") // To be reachable is all that it is for.
    private final Instance object;

    private Interior(Instance object) {
        super(Memory.ALL.reinterpret(Tenure.behind(object).interior(), null), false, Lender.FOR_GOOD);
        this.object = object;
    }

    /** Returns a method's result, which is tied to its object if it is a pointer. {@code type} is null unless it is a {@code Ptr}. */
    @SuppressWarnings("ReachabilityFenceUsage") // The action only has to refer to the object.
    static @Nullable Object tie(@Nullable Object result, @Nullable PtrClass type, Instance object) {
        if (result instanceof Pointer pointer && type != null) {
            return type.at(pointer.segment().address(), new Interior(object));
        }
        // A segment has only its scope to hold the object with, and a scope that can be closed cannot also do that.
        return result instanceof MemorySegment segment && segment.address() != 0
                ? segment.reinterpret(Arena.ofAuto(), _ -> Reference.reachabilityFence(object))
                : result;
    }
}
