package bench;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;

/** One trivial method, called in several ways, for Paired.java. For each byte of input, prints the nanoseconds of one call. */
public final class Loops {
    private static final int STEPS = 100_000;
    private static final SymbolLookup PEER = SymbolLookup.libraryLookup(Path.of(System.getenv("PEER")), Arena.global());
    private static final FunctionDescriptor METHOD = FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT);
    private static final MethodHandle NEW = handle("counter_new", FunctionDescriptor.of(ADDRESS));
    private static final MethodHandle ADD = handle("counter_add", METHOD);
    private static final MethodHandle CHECKED = handle("counter_checked", METHOD);

    static int sink;

    private Loops() {}

    private static MethodHandle handle(String name, FunctionDescriptor descriptor) {
        return Linker.nativeLinker().downcallHandle(PEER.findOrThrow(name), descriptor);
    }

    private static int byHand(MemorySegment counter, boolean checked) {
        try {
            return checked ? (int) CHECKED.invokeExact(counter, 0) : (int) ADD.invokeExact(counter, 0);
        } catch (Throwable t) {
            throw new AssertionError(t);
        }
    }

    private static IntUnaryOperator step(String name) throws Throwable {
        boolean checked = name.endsWith("-checked");
        switch (name.replace("-checked", "")) {
            case "ffm" -> {
                MemorySegment counter = (MemorySegment) NEW.invokeExact();
                return _ -> byHand(counter, checked);
            }
            case "javacpp" -> {
                Presets.Counter counter = new Presets.Counter();
                return checked ? _ -> counter.checked(0) : _ -> counter.add(0);
            }
            case "cpp" -> {
                Counter counter = new Counter();
                return checked ? _ -> counter.checked(0) : _ -> counter.add(0);
            }
            case "rust" -> {
                Tally tally = new Tally();
                return _ -> tally.add(0);
            }
            default -> throw new IllegalArgumentException("no loop is called " + name);
        }
    }

    static void main(String[] arguments) throws Throwable {
        IntUnaryOperator step = step(arguments[0]);
        while (System.in.read() >= 0) {
            System.out.println(turn(step));
        }
    }

    private static double turn(IntUnaryOperator step) {
        long start = System.nanoTime();
        for (int i = 0; i < STEPS; i++) {
            sink += step.applyAsInt(i);
        }
        return (double) (System.nanoTime() - start) / STEPS;
    }
}
