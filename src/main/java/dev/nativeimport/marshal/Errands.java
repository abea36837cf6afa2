package dev.nativeimport.marshal;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.nativeimport.abi.model.Signature;
import dev.nativeimport.abi.model.Type;
import dev.nativeimport.stored.Shims.Errand;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one entry point through which native code reaches all {@link JavaObjects}. */
@SuppressWarnings("restricted")
final class Errands {
    private static final Errand[] ALL = Errand.values();
    private static final long ENTRY = Upcalls.of(
                    new Type.Callback(
                            "",
                            new Signature(
                                    Type.VOID,
                                    Collections.nCopies(3, new Signature.Parameter("", Type.Scalar.INT64)),
                                    false)),
                    Runner.class,
                    new Values(null, List.of()))
            .keep((Runner) Errands::run, null, Arena.global());

    private static final MethodHandle THROUGH_THE_LINKER = Linker.nativeLinker()
            .downcallHandle(MemorySegment.ofAddress(ENTRY), FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG, ADDRESS));

    interface Runner {
        void run(long number, long errand, long address);
    }

    interface Work {
        @Nullable
        Object run() throws Throwable;
    }

    private Errands() {}

    static long entry() {
        return ENTRY;
    }

    private static void run(long number, long errand, long address) {
        switch (ALL[(int) errand]) {
            case RETAIN -> JavaObjects.retain(number);
            case RELEASE -> JavaObjects.release(number);
            case WATCH_EXIT -> Memory.ALL.set(JAVA_LONG, address, ExitGuard.flag());
            case CALL -> {
                if (JavaObjects.get(number) instanceof JavaObjects.Callable callable) {
                    callable.call(address);
                }
            }
        }
    }

    /** Runs some work while a segment is the argument of a native call, which is the only way to keep its arena open. */
    @SuppressWarnings("EnumOrdinal") // An errand goes by it.
    static @Nullable Object holding(MemorySegment segment, Work work) throws Throwable {
        Held held = new Held(work);
        long number = JavaObjects.add(held);
        try {
            THROUGH_THE_LINKER.invokeExact(number, (long) Errand.CALL.ordinal(), segment);
        } finally {
            JavaObjects.release(number);
        }
        if (held.thrown != null) {
            throw held.thrown;
        }
        return held.result;
    }

    private static final class Held implements JavaObjects.Callable {
        private final Work work;

        @Nullable
        Object result;

        @Nullable
        Throwable thrown;

        Held(Work work) {
            this.work = work;
        }

        @Override
        public void call(long address) {
            try {
                result = work.run();
            } catch (Throwable t) {
                thrown = t;
            }
        }
    }
}
