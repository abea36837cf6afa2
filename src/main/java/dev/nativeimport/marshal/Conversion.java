package dev.nativeimport.marshal;

import java.lang.foreign.MemoryLayout;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/**
 * How one value crosses.
 *
 * @param filter turns the Java value into the layout's carrier or back, or is null where they are the same. On the way
 *     in, it takes a {@link Lender} or a {@link Frame} first if it needs one
 */
record Conversion(MemoryLayout layout, @Nullable MethodHandle filter) {
    boolean lends() {
        return filter != null && filter.type().parameterCount() == 2;
    }
}
