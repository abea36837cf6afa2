package dev.nativeimport.marshal;

import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.guardWithTest;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodType.methodType;

import dev.nativeimport.cruntime.CRuntime;
import dev.nativeimport.host.Threads;
import dev.nativeimport.lifetime.Detached;
import dev.nativeimport.lifetime.Loaders;
import dev.nativeimport.objectfile.FormatException;
import dev.nativeimport.objectfile.ObjectFile;
import dev.nativeimport.objectfile.Symbol;
import dev.nativeimport.startup.StartupTrick;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Sees to it that the process ends. C's destructors run once the JVM has stopped, and from then on a thread that calls
 * back blocks for good, as does one that has ever called back and now ends. A destructor that waits for it would hang.
 */
public final class ExitGuard {
    private static final int SECONDS = 10;
    private static final ThreadLocal<Boolean> SEEN = new ThreadLocal<>();

    /** Threads that C started, that have called back, and that a destructor may wait for. */
    private static final Set<Thread> JOINABLE = ConcurrentHashMap.newKeySet();

    /** The loaded libraries that have not been looked at yet. */
    private static final List<Path> UNREAD = new ArrayList<>();

    private static boolean mayJoin;
    private static boolean hooked;
    private static long flag;

    private ExitGuard() {}

    public static synchronized void loaded(Path library) {
        UNREAD.add(library);
    }

    /** Is told of each callback. */
    static void entered() {
        Thread thread = Thread.currentThread();
        // The JVM makes a daemon of a thread that C started.
        if (thread.isDaemon() && !thread.isVirtual() && SEEN.get() == null) {
            SEEN.set(true);
            if (Pending.caller().isEmpty()) {
                attached(thread);
            }
        }
    }

    private static synchronized void attached(Thread thread) {
        while (!mayJoin && !UNREAD.isEmpty()) {
            mayJoin = mayJoin(UNREAD.removeLast());
        }
        if (mayJoin) {
            JOINABLE.removeIf(other -> !other.isAlive());
            JOINABLE.add(thread);
        }
    }

    private static boolean mayJoin(Path library) {
        try {
            ObjectFile file = ObjectFile.read(library);
            return !file.needed().stream().allMatch(file.target()::isRuntimeLibrary)
                    || file.dynamicSymbols().stream().map(Symbol::name).anyMatch(CRuntime.CURRENT::joinsThreads);
        } catch (IOException | FormatException _) {
            return true;
        }
    }

    /** Adds the shutdown hook. It outlives our class loader, as C's threads may, and so holds nothing of that. */
    static synchronized void hook() {
        if (hooked) {
            return;
        }
        hooked = true;
        Runnable guard = Loaders.WE_STAY ? ExitGuard::guard : detachedGuard();
        if (!Threads.addHook(Detached.thread("nativeimport-exit", guard))) {
            guard.run();
        }
    }

    /** Returns the address of a byte that a shutdown hook sets. Neither holds anything of our class loader. */
    static synchronized long flag() {
        if (flag == 0) {
            MemorySegment memory = Arena.global().allocate(1);
            MethodHandle set =
                    insertArguments(Detached.method(MemorySegment.class, "fill", byte.class), 0, memory, (byte) 1);
            Runnable hook = Detached.as(Runnable.class, MethodHandles.dropReturn(set));
            if (!Threads.addHook(Detached.thread("nativeimport-exiting", hook))) {
                hook.run();
            }
            flag = memory.address();
        }
        return flag;
    }

    @StartupTrick("the detached form spins classes, and is needed only where our loader can go")
    private static void guard() {
        try {
            if (skipsHandlers()) {
                CRuntime.CURRENT.skippingDestructors().invokeExact();
            }
            CRuntime.CURRENT.limitingExit(SECONDS).invokeExact();
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    /** Returns whether C's handlers would be skipped if the JVM ended now. */
    public static boolean skipsHandlers() {
        return JOINABLE.stream().anyMatch(Thread::isAlive);
    }

    /** Returns {@link #skipsHandlers} as a handle, made of the JDK's classes alone. */
    public static MethodHandle detachedSkipsHandlers() {
        return filterReturnValue(
                Detached.method(Collection.class, "stream").bindTo(JOINABLE),
                insertArguments(
                        Detached.method(Stream.class, "anyMatch", Predicate.class),
                        1,
                        Detached.as(Predicate.class, Detached.method(Thread.class, "isAlive"))));
    }

    /** Returns {@link #guard}, made of the JDK's classes alone. */
    private static Runnable detachedGuard() {
        return Detached.as(
                Runnable.class,
                foldArguments(
                        CRuntime.CURRENT.limitingExit(SECONDS),
                        guardWithTest(
                                detachedSkipsHandlers(),
                                CRuntime.CURRENT.skippingDestructors(),
                                MethodHandles.empty(methodType(void.class)))));
    }
}
