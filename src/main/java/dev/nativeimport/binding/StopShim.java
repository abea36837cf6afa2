package dev.nativeimport.binding;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.nativeimport.host.Threads;
import dev.nativeimport.lifetime.Detached;
import dev.nativeimport.marshal.ExitGuard;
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
            MethodHandle stop = MethodHandles.guardWithTest(
                    ExitGuard.skipsHandlers(), handle(shim, Stage.MAYBE_LAST), handle(shim, Stage.EARLY));
            try {
                Runtime.getRuntime()
                        .addShutdownHook(Detached.thread("nativeimport-stop", Detached.as(Runnable.class, stop)));
            } catch (IllegalStateException _) {
                // The JVM is ending already.
            }
        }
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
