package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.insertArguments;

import dev.nativeimport.abi.Pointer;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.stored.SiteName;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds the methods of a generated {@code Ptr}, but for those of its members. */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
public final class Pointers {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private final Values values;

    /** {@code types} are those of the module. */
    public Pointers(MethodHandles.@Nullable Lookup caller, List<Type> types) {
        values = new Values(caller, types);
    }

    /** Returns a handle for a site of {@link SiteName.Kind#WRAP}. The type may be incomplete. */
    public MethodHandle wrap(String target, MethodType type) {
        return Handles.named(LOOKUP, "wrap")
                .bindTo(values.ptr(target, type.returnType()))
                .asType(type);
    }

    /** Returns a handle for any other site of the {@code Ptr} of a struct. */
    public MethodHandle bind(SiteName site, Type.Struct struct, MethodType type) {
        SiteName.Kind kind = site.kind();
        boolean isStatic = kind == SiteName.Kind.ALLOCATE || kind == SiteName.Kind.OF;
        PtrClass ptr = values.ptr(struct.name(), isStatic ? type.returnType() : type.parameterType(0));
        MethodHandle handle = switch (kind) {
            case ALLOCATE -> insertArguments(Handles.named(LOOKUP, "allocate"), 0, ptr, struct);
            case OF ->
                insertArguments(
                        Handles.named(LOOKUP, "of"),
                        0,
                        ptr,
                        struct,
                        new Records(values)
                                .anyWriter(
                                        struct,
                                        type.parameterType(0).getComponentType(),
                                        "a value of " + struct.name() + ".Ptr.of"));
            case AT -> Handles.named(LOOKUP, "at").bindTo(ptr);
            case LOAD -> new InPlace(values, struct).loader(type);
            case STORE -> new InPlace(values, struct).storer(type);
            case READ -> new InPlace(values, struct).reader(site.member(), type);
            default -> new InPlace(values, struct).writer(site.member(), type);
        };
        return handle.asType(type);
    }

    private static Pointer allocate(PtrClass type, Type.Struct struct, Arena arena, long count) {
        Type.Field flexible = struct.flexible();
        long start = flexible == null ? 0 : flexible.offset();
        long each = flexible != null && flexible.type() instanceof Type.Array array
                ? array.element().size()
                : struct.size();
        if (count < 0 || count > (Long.MAX_VALUE - start) / Math.max(1, each)) {
            throw new IllegalArgumentException(struct.name() + ".allocate cannot make room for a count of " + count);
        }
        long size = Math.max(start + count * each, flexible == null ? 0 : struct.size());
        // An arena of the user's own need not clear what it gives.
        MemorySegment memory = arena.allocate(size, struct.alignment()).fill((byte) 0);
        return type.make(memory, new Region(memory, true, new Keeper(arena, Keeper.Use.ALLOCATE)));
    }

    private static Pointer of(PtrClass type, Type.Struct struct, MethodHandle write, @Nullable Object[] records)
            throws Throwable {
        Region copy = Collectable.allocate(records.length * struct.size(), struct.alignment());
        for (int i = 0; i < records.length; i++) {
            write.invokeExact(copy.lender, copy.whole, i * struct.size(), records[i]);
        }
        return type.make(copy.whole, copy);
    }

    private static @Nullable Pointer wrap(PtrClass type, @Nullable MemorySegment segment) {
        if (segment != null && !segment.isNative()) {
            throw new IllegalArgumentException(
                    type.target() + ".Ptr.wrap: a heap segment has no address. Allocate it in an Arena.");
        }
        if (segment == null || segment.address() == 0) {
            return null;
        }
        if (!segment.scope().isAlive()) {
            throw new IllegalStateException(type.target() + ".Ptr.wrap: the arena of this segment is closed");
        }
        // A pointer from C has the size of one pointee or none, whatever lies there.
        if (segment.scope().equals(Memory.ALL.scope()) && segment.byteSize() <= type.size()) {
            return PtrClass.fromC(type, segment.address());
        }
        Region known = Owned.around(segment) instanceof Owned owned
                ? owned
                : Collectable.around(segment.address(), type.size());
        if (!known.equals(Region.FOREIGN)) {
            return type.at(segment.address(), known);
        }
        if (segment.byteSize() < type.size()) {
            throw new IndexOutOfBoundsException(type.target() + ".Ptr.wrap: the segment has " + segment.byteSize()
                    + " bytes, and needs " + type.size());
        }
        return type.make(segment, new Region(segment, true, Lender.FOR_GOOD));
    }

    private static Pointer at(PtrClass type, Pointer pointer, long index) {
        Region region = Region.of(pointer);
        long start = pointer.segment().address();
        long offset = index * type.size();
        boolean overflows = Math.multiplyHigh(index, type.size()) != offset >> 63 || start + offset <= 0;
        if (overflows
                || (region.bounded && offset != 0 && !region.has(start + offset, type.size()))
                || (region.bounded && pointer.segment().byteSize() < type.size())) {
            throw outside(pointer, index, type.size());
        }
        return type.at(start + offset, region);
    }

    private static IndexOutOfBoundsException outside(Pointer pointer, long index, long size) {
        return new IndexOutOfBoundsException(pointer + " has no index " + index
                + (Region.of(pointer).bounded
                        ? ": its length is " + pointer.segment().byteSize() / Math.max(1, size)
                        : ""));
    }
}
