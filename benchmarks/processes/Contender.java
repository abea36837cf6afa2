import java.util.Arrays;

/** One way to do some work. Only {@code timed} counts. */
record Contender(String name, Step prepare, Step timed) {
    static final double MILLISECONDS = 1e6;
    private static final int REHEARSALS = 3;

    interface Step {
        void run(int round) throws Exception;
    }

    Contender(String name, Step timed) {
        this(name, _ -> {}, timed);
    }

    /** Has them take turns. Prints the median of each one's times, and the quartiles of its ratio to the first. */
    static void race(String title, int rounds, double nanosPerUnit, Contender... contenders) throws Exception {
        double[][] times = new double[contenders.length][rounds];
        double[][] ratios = new double[contenders.length][rounds];
        for (int round = 0; round < REHEARSALS + rounds; round++) {
            int at = Math.max(0, round - REHEARSALS);
            for (int i = 0; i < contenders.length; i++) {
                contenders[i].prepare.run(round);
                long start = System.nanoTime();
                contenders[i].timed.run(round);
                times[i][at] = (System.nanoTime() - start) / nanosPerUnit;
                ratios[i][at] = times[i][at] / times[0][at];
            }
        }
        IO.println(title);
        for (int i = 0; i < contenders.length; i++) {
            Arrays.sort(times[i]);
            Arrays.sort(ratios[i]);
            IO.println("  %-24s %8.1f  x%.2f  (%.2f to %.2f)"
                    .formatted(
                            contenders[i].name,
                            times[i][rounds / 2],
                            ratios[i][rounds / 2],
                            ratios[i][rounds / 4],
                            ratios[i][rounds - 1 - rounds / 4]));
        }
    }
}
