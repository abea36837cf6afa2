package bench;

/** The calls of {@link Calls} as plain loops, for Paired.java. For each byte of input, prints the nanoseconds of one call. */
public final class Loops {
    private static final int CALLS = 20_000;

    private static int one = 1;
    private static String text = "thirty-three characters of ASCII.";
    private static double[] small = new double[64];
    private static Kernels.Point point = new Kernels.Point(1, 2);
    static double sink;

    private interface Call {
        double run(int i) throws Throwable;
    }

    private Loops() {}

    static void main(String[] arguments) throws Throwable {
        Call call = switch (arguments[0]) {
            case "add" -> i -> Kernels.add(one, i);
            case "scalar" -> _ -> Kernels.steps(one);
            case "string" -> _ -> Kernels.length(text);
            case "array" -> _ -> Kernels.sum(small, 64);
            case "bounded" -> _ -> Kernels.sum_bounded(64, small);
            case "callback" -> _ -> Kernels.apply(x -> x, one);
            case "capturing" -> i -> Kernels.apply(x -> x + i, one);
            case "struct" -> _ -> Kernels.middle(point, point).x();
            case "ffm-add" -> i -> Ffm.add(one, i);
            case "ffm-scalar" -> _ -> Ffm.steps(one);
            case "ffm-string" -> _ -> Ffm.length(text);
            case "ffm-array" -> _ -> Ffm.sum(small, 64);
            case "ffm-callback", "ffm-capturing" -> _ -> Ffm.applyIdentity(one);
            case "ffm-struct" -> _ -> Ffm.middle(point, point).x();
            default -> throw new IllegalArgumentException("no loop is called " + arguments[0]);
        };
        while (System.in.read() >= 0) {
            long start = System.nanoTime();
            loop(call);
            System.out.println((double) (System.nanoTime() - start) / CALLS);
        }
    }

    private static void loop(Call call) throws Throwable {
        for (int i = 0; i < CALLS; i++) {
            sink = call.run(i);
        }
    }
}
