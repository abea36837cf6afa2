package dev.nativeimport.binding;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.nativeimport.host.Threads;
import dev.nativeimport.lifetime.Detached;
import dev.nativeimport.lifetime.Loaders;
import dev.nativeimport.marshal.ExitGuard;
import dev.nativeimport.startup.StartupTrick;
import dev.nativeimport.stored.Shims.Stage;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/** Calls the stop shim of a library, which runs its language's exit handlers and sets its own limits to their time. */
@SuppressWarnings("restricted")
final class StopShim {
    private static boolean hooked;

    private StopShim() {}

    /** One hook serves all libraries, which share their runtime and are never unloaded. */
    static synchronized void hook(MemorySegment shim) {
        if (!hooked) {
            hooked = true;
            Threads.addHook(Detached.thread("nativeimport-stop", task(shim)));
        }
    }

    @StartupTrick("the detached form spins classes, and is needed only where our loader can go")
    private static Runnable task(MemorySegment shim) {
        return Loaders.WE_STAY
                ? () -> run(shim, ExitGuard.skipsHandlers() ? Stage.MAYBE_LAST : Stage.EARLY)
                : Detached.as(
                        Runnable.class,
                        MethodHandles.guardWithTest(
                                ExitGuard.detachedSkipsHandlers(),
                                handle(shim, Stage.MAYBE_LAST),
                                handle(shim, Stage.EARLY)));
    }

    static void run(MemorySegment shim, Stage stage) {
        try {
            handle(shim, stage).invokeExact();
        } catch (Throwable t) {
            throw Threads.rethrow(t);
        }
    }

    @SuppressWarnings("EnumOrdinal") // A stage goes by it.
    private static MethodHandle handle(MemorySegment shim, Stage stage) {
        return MethodHandles.insertArguments(
                Linker.nativeLinker()
                        .downcallHandle(MemorySegment.ofAddress(shim.address()), FunctionDescriptor.ofVoid(JAVA_INT)),
                0,
                stage.ordinal());
    }
}
