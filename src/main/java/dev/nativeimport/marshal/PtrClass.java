package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.abi.Pointer;
import dev.nativeimport.host.Threads;
import dev.nativeimport.stored.StoredClasses;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * One generated {@code Ptr} class, and the ways between its objects and addresses. As a record, its fields are constants
 * to the compiler.
 *
 * @param target the name of the type that it points to
 * @param size the bytes in one value of that, or 0 if it is incomplete
 */
@SuppressWarnings("UnusedMethod") // The private static methods are found by name.
record PtrClass(Class<?> java, String target, long size, MethodHandle constructor) {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    static PtrClass of(Class<?> java, MethodHandles.@Nullable Lookup caller) {
        if (!(Handles.storedConstant(java, StoredClasses.TARGET, caller) instanceof String target)) {
            throw new Mismatch(java.getName() + " is no Ptr of a generated class");
        }
        try {
            return new PtrClass(
                    java,
                    target,
                    Handles.storedConstant(java.getEnclosingClass(), StoredClasses.LAYOUT, caller)
                                    instanceof MemoryLayout layout
                            ? layout.byteSize()
                            : 0,
                    Handles.unreflect(java.getDeclaredConstructor(MemorySegment.class, Object.class), caller)
                            .asType(methodType(Pointer.class, MemorySegment.class, Region.class)));
        } catch (NoSuchMethodException e) {
            throw new LinkageError(java.getName(), e);
        }
    }

    Pointer make(MemorySegment segment, Region region) {
        try {
            return (Pointer) constructor.invokeExact(segment, region);
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    Pointer at(long address, Region region) {
        return make(region.segment(address, size), region);
    }

    /** Returns the conversion of a result, or of a value that is loaded. */
    Conversion result() {
        return new Conversion(
                JAVA_LONG,
                Handles.find(LOOKUP, "fromC", Pointer.class, PtrClass.class, long.class)
                        .bindTo(this)
                        .asType(methodType(java, long.class)));
    }

    static @Nullable Pointer fromC(PtrClass type, long address) {
        return address == 0 ? null : type.at(address, Collectable.around(address, type.size));
    }

    /** Returns the conversion of an argument. As a segment, its arena is kept open for the call. */
    Conversion argument() {
        return new Conversion(
                ADDRESS,
                Handles.find(LOOKUP, "segment", MemorySegment.class, Pointer.class)
                        .asType(methodType(MemorySegment.class, java)));
    }

    private static MemorySegment segment(@Nullable Pointer pointer) {
        return pointer == null ? MemorySegment.NULL : pointer.segment();
    }

    Conversion stored(String place) {
        return new Conversion(
                JAVA_LONG,
                Handles.find(LOOKUP, "address", long.class, String.class, Lender.class, Pointer.class)
                        .bindTo(place)
                        .asType(methodType(long.class, Lender.class, java)));
    }

    static long address(String place, Lender lender, @Nullable Pointer pointer) {
        if (pointer == null) {
            return 0;
        }
        long address = pointer.segment().address();
        lender.keep(Region.of(pointer), place);
        return address;
    }
}
