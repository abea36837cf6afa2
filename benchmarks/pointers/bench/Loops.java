package bench;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout.PathElement;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * A {@code Ptr} and a segment at the same work, for Paired.java. For each byte of input, prints the nanoseconds of one
 * step.
 * A step takes the next of many structs, so that the compiler can move no check out of the loop.
 */
public final class Loops {
    private static final int STEPS = 100_000;
    private static final int STRUCTS = 64;
    private static final VarHandle WIDTH = Typed.Box.LAYOUT.varHandle(PathElement.groupElement("width"));

    static int sink;

    private Loops() {}

    static void main(String[] arguments) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            Typed.Box.Ptr[] pointers = Stream.generate(() -> Typed.Box.allocate(arena))
                    .limit(STRUCTS)
                    .toArray(Typed.Box.Ptr[]::new);
            MemorySegment[] segments =
                    Stream.of(pointers).map(Typed.Box.Ptr::segment).toArray(MemorySegment[]::new);
            IntUnaryOperator step = switch (arguments[0]) {
                case "handle" -> i -> (int) WIDTH.get(segments[i], 0L);
                case "member" -> i -> pointers[i].width();
                case "segment" -> i -> Untyped.area(segments[i]);
                case "ptr" -> i -> Typed.area(pointers[i]);
                default -> throw new IllegalArgumentException("no loop is called " + arguments[0]);
            };
            while (System.in.read() >= 0) {
                long start = System.nanoTime();
                sink = loop(step);
                System.out.println((double) (System.nanoTime() - start) / STEPS);
            }
        }
    }

    private static int loop(IntUnaryOperator step) {
        int sum = 0;
        for (int i = 0; i < STEPS; i++) {
            sum += step.applyAsInt(i % STRUCTS);
        }
        return sum;
    }
}
