package dev.nativeimport;

import static java.util.Objects.requireNonNull;

import dev.nativeimport.abi.Hold;
import dev.nativeimport.abi.Instance;
import dev.nativeimport.marshal.Buffers;
import dev.nativeimport.marshal.Operations;
import dev.nativeimport.stored.Shims.Operation;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A reference to a Python value that is not copied to Java and has no generated class: a generator, a set, a function,
 * an object of another module. It is given up at {@link #close()}, or when this is collected.
 *
 * <p>Arguments and results cross as those of a module's functions do, and a Python exception is a
 * {@link dev.nativeimport.error.NativeException}. {@code equals}, {@code hashCode} and {@code toString} are Python's
 * {@code ==}, {@code hash} and {@code str}. Any thread may use it.
 */
public final class PythonObject extends Instance implements Iterable<@Nullable Object> {
    @SuppressWarnings("UnusedMethod") // The binder finds it, as it does that of a generated class.
    private PythonObject(Hold hold) {
        super(hold);
    }

    /**
     * Returns a reference of its own to an object of a generated class, for the members that this class lacks.
     *
     * @throws IllegalArgumentException if the object is not one of Python's
     */
    public static PythonObject of(Object object) {
        if (requireNonNull(object) instanceof Instance instance) {
            return (PythonObject) Operations.unbound(instance);
        }
        throw new IllegalArgumentException("a " + object.getClass().getName() + " is no Python object");
    }

    /**
     * Returns an argument that goes by its name, as {@code name=value} does. It can stand wherever an {@code Object}
     * can.
     */
    public static Object keyword(String name, @Nullable Object value) {
        return new Operations.Keyword(requireNonNull(name), value);
    }

    /**
     * Returns an argument that Python sees as a buffer of these elements, in row-major order. A native segment is not
     * copied. With no {@code shape} the buffer has one dimension.
     *
     * @throws IllegalArgumentException if the segment has another size than the shape
     */
    public static Object buffer(MemorySegment segment, ValueLayout element, long... shape) {
        return Buffers.View.of(segment, element, shape);
    }

    /**
     * Returns an argument that Python sees as NumPy's array, whatever its parameter says. What is written comes back.
     *
     * @param array an array of primitives of any depth, or what {@link #buffer} gave
     * @throws IllegalArgumentException if it is anything else
     */
    public static Object ndarray(Object array) {
        return Buffers.ForNumPy.of(requireNonNull(array));
    }

    /** Returns {@code this.name}. */
    public @Nullable Object get(String name) {
        return Operations.run(this, Operation.GET, requireNonNull(name));
    }

    /** Does {@code this.name = value}. */
    public void set(String name, @Nullable Object value) {
        Operations.run(this, Operation.SET, requireNonNull(name), value);
    }

    /** Returns {@code this[key]}. */
    public @Nullable Object item(@Nullable Object key) {
        return Operations.run(this, Operation.ITEM, new Object[] {key});
    }

    /** Does {@code this[key] = value}. */
    public void setItem(@Nullable Object key, @Nullable Object value) {
        Operations.run(this, Operation.SET_ITEM, key, value);
    }

    /** Returns {@code this.name(arguments…)}. */
    public @Nullable Object call(String name, @Nullable Object @Nullable ... arguments) {
        @Nullable Object[] given = arguments == null ? new Object[1] : arguments;
        @Nullable Object[] all = new Object[given.length + 1];
        all[0] = requireNonNull(name);
        System.arraycopy(given, 0, all, 1, given.length);
        return Operations.run(this, Operation.CALL, all);
    }

    /** Returns {@code this(arguments…)}. */
    public @Nullable Object invoke(@Nullable Object @Nullable ... arguments) {
        return Operations.run(this, Operation.INVOKE, arguments == null ? new Object[1] : arguments);
    }

    /** Returns {@code iter(this)}. It asks Python for an element only when Java asks for one. */
    @Override
    public Iterator<@Nullable Object> iterator() {
        return Operations.iterator(this);
    }
}
