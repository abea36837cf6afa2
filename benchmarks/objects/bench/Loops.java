package bench;

import java.io.IOException;
import java.util.function.IntUnaryOperator;

/** A Cython module's function and a method at the same work, for Paired.java. For each byte of input, prints the nanoseconds of one call. */
public final class Loops {
    private static final int STEPS = 10_000;

    static int sink;

    private Loops() {}

    static void main(String[] arguments) throws IOException {
        try (Sums.Adder adder = new Sums.Adder()) {
            IntUnaryOperator step = switch (arguments[0]) {
                case "function" -> i -> Sums.add(i, 1);
                case "method" -> i -> adder.add(i, 1);
                case "def" -> i -> Sums.add_boxed(i, 1).hashCode();
                case "defmethod" -> i -> adder.add_boxed(i, 1).hashCode();
                default -> throw new IllegalArgumentException("no loop is called " + arguments[0]);
            };
            while (System.in.read() >= 0) {
                long start = System.nanoTime();
                for (int i = 0; i < STEPS; i++) {
                    sink += step.applyAsInt(i);
                }
                System.out.println((double) (System.nanoTime() - start) / STEPS);
            }
        }
    }
}
