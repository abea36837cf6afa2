package dev.nativeimport.lifetime;

import static java.lang.invoke.MethodHandles.catchException;
import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.host.Threads;
import dev.nativeimport.startup.StartupTrick;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Code that is made of the JDK's classes alone, for the JVM to hold. A handle that is passed in must be so too, unless it is held weakly. */
@SuppressWarnings("restricted")
public final class Detached {
    private Detached() {}

    /** Returns a handle for a public method of the JDK. */
    public static MethodHandle method(Class<?> owner, String name, Class<?>... parameters) {
        try {
            return MethodHandles.publicLookup().unreflect(owner.getMethod(name, parameters));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    /** Returns a handle that runs {@code target} for as long as another holds that, and {@code otherwise} from then on. */
    public static MethodHandle weakly(MethodHandle target, MethodHandle otherwise) {
        MethodHandle present = filterReturnValue(
                method(Reference.class, "get").bindTo(new WeakReference<>(target)),
                insertArguments(method(Objects.class, "requireNonNullElse", Object.class, Object.class), 1, otherwise));
        return foldArguments(MethodHandles.exactInvoker(target.type()), present.asType(methodType(MethodHandle.class)));
    }

    /** Returns an object of one of the JDK's functional interfaces. */
    public static <T> T as(Class<T> type, MethodHandle body) {
        return MethodHandleProxies.asInterfaceInstance(type, body);
    }

    /** Returns a thread that has nothing of the one that made it. It is not started. */
    public static Thread thread(String name, Runnable body) {
        Thread thread = new Thread(null, body, name, 0, false);
        thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
        thread.setDaemon(true);
        return thread;
    }

    /**
     * Starts a thread that runs {@code step}, of type {@code () boolean}, after each pause. It ends when that returns
     * false, when nobody else holds it, or at an interrupt.
     */
    public static void repeat(String name, long pauseMillis, MethodHandle step) {
        MethodHandle pause = insertArguments(method(Thread.class, "sleep", long.class), 0, pauseMillis);
        thread(name, quietly(MethodHandles.whileLoop(null, whileHeld(step), pause)))
                .start();
    }

    /** Like {@link #repeat}, with a wait of type {@code () void} before each step. A closed channel ends it too. */
    public static void serve(String name, MethodHandle wait, MethodHandle step) {
        thread(name, quietly(MethodHandles.doWhileLoop(null, wait, whileHeld(step))))
                .start();
    }

    private static MethodHandle whileHeld(MethodHandle step) {
        return weakly(step, MethodHandles.constant(boolean.class, false));
    }

    /** Returns a task that runs a handle of type {@code () void}, and ends silently at an interrupt or a closed channel. */
    public static Runnable quietly(MethodHandle body) {
        MethodHandle quiet = body;
        for (Class<? extends Exception> ending : List.of(InterruptedException.class, IOException.class)) {
            quiet = catchException(quiet, ending, MethodHandles.empty(methodType(void.class, ending)));
        }
        return as(Runnable.class, quiet);
    }

    /** Returns a token, and runs {@code action} once that has been collected. */
    public static Object onCollection(MethodHandle action) {
        return onEnd(Arena.ofAuto(), action);
    }

    /** Runs {@code action} when an arena ends, and returns what keeps an automatic one from that. */
    @SuppressWarnings("unchecked")
    public static Object onEnd(Arena arena, MethodHandle action) {
        MethodHandle plain = action.asType(methodType(void.class));
        return MemorySegment.NULL.reinterpret(
                arena,
                Loaders.WE_STAY ? new Cleanup(plain) : as(Consumer.class, dropArguments(plain, 0, Object.class)));
    }

    @StartupTrick("a proxy spins a class, and is needed only where our loader can go")
    private record Cleanup(MethodHandle action) implements Consumer<MemorySegment> {
        @Override
        public void accept(MemorySegment unused) {
            try {
                action.invokeExact();
            } catch (Throwable t) {
                throw Threads.rethrow(t);
            }
        }
    }
}
