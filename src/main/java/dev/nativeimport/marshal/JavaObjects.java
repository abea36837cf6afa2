package dev.nativeimport.marshal;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The Java objects that native code refers to by number. Each stays until its last holder has let go. */
final class JavaObjects {
    private static final Map<Long, Counted> ALL = new HashMap<>();
    private static final Map<Callable, Long> CALLABLES = new HashMap<>();

    /** Several copies of nativeimport may share one interpreter, and must not take one another's numbers for their own. */
    private static long last = ThreadLocalRandom.current().nextLong(2, 1L << 62);

    private record Counted(Object value, int holders) {}

    /** What native code can call. It is given an address, whose meaning is its own affair. */
    interface Callable {
        void call(long address);
    }

    /** What a callable threw, on its way through native code to the Java caller. */
    record Thrown(Throwable cause) {}

    private JavaObjects() {}

    /** Returns a number, and is one of its holders. Equal callables have the same. */
    static synchronized long add(Object value) {
        long number = value instanceof Callable callable ? CALLABLES.computeIfAbsent(callable, _ -> ++last) : ++last;
        ALL.putIfAbsent(number, new Counted(value, 0));
        retain(number);
        return number;
    }

    static synchronized @Nullable Object get(long number) {
        return ALL.get(number) instanceof Counted counted ? counted.value : null;
    }

    static synchronized void retain(long number) {
        ALL.computeIfPresent(number, (_, old) -> new Counted(old.value, old.holders + 1));
    }

    static synchronized void release(long number) {
        Object value = get(number);
        Counted left = ALL.computeIfPresent(
                number, (_, old) -> old.holders == 1 ? null : new Counted(old.value, old.holders - 1));
        if (left == null && value instanceof Callable callable) {
            CALLABLES.remove(callable);
        }
    }

    /** Returns the exception that a failed reply holds by its number, and lets go of it; or returns null. */
    static @Nullable Throwable takeThrown(long number) {
        if (get(number) instanceof Thrown thrown) {
            release(number);
            return thrown.cause;
        }
        return null;
    }
}
