import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Compares the calls of two versions of nativeimport, whose class paths are the arguments. Each runs {@code bench.Loops}
 * in a JVM of its own. They take turns of a millisecond or so, so that a machine's drift touches both alike. A name
 * such as {@code handle/member} gives each side a loop of its own.
 */
public final class Paired {
    private static final int FORKS = 9;
    private static final int WARM_TURNS = 300;
    private static final int TURNS = 201;

    private Paired() {}

    static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> names = List.of(arguments).subList(2, arguments.length);
        System.out.println(
                "                        theirs       ours   ratio (lowest and highest of " + FORKS + " forks)");
        for (String name : names) {
            double[] theirs = new double[FORKS];
            double[] ours = new double[FORKS];
            double[] ratios = new double[FORKS];
            for (int fork = 0; fork < FORKS; fork++) {
                double[] medians = fork(arguments[0], arguments[1], name);
                theirs[fork] = medians[0];
                ours[fork] = medians[1];
                ratios[fork] = medians[2];
            }
            Arrays.sort(ratios);
            System.out.printf(
                    "%-26s%6.2f ns  %6.2f ns   %.2f  (%.2f to %.2f)%n",
                    name, median(theirs), median(ours), median(ratios), ratios[0], ratios[FORKS - 1]);
        }
    }

    /** Returns the medians of their time, of ours, and of the ratio within a turn. */
    private static double[] fork(String theirPath, String ourPath, String name)
            throws IOException, InterruptedException {
        Process theirs = start(theirPath, name.replaceFirst("/.*", ""));
        Process ours = start(ourPath, name.replaceFirst(".*/", ""));
        double[][] times = new double[3][TURNS];
        for (int turn = -WARM_TURNS; turn < TURNS; turn++) {
            int i = Math.max(0, turn);
            times[0][i] = turn(theirs);
            times[1][i] = turn(ours);
            times[2][i] = times[1][i] / times[0][i];
        }
        for (Process each : List.of(theirs, ours)) {
            each.getOutputStream().close();
            each.waitFor();
        }
        return Arrays.stream(times).mapToDouble(Paired::median).toArray();
    }

    private static Process start(String classPath, String name) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ProcessBuilder(java, "--enable-native-access=ALL-UNNAMED", "-cp", classPath, "bench.Loops", name)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private static double turn(Process loops) throws IOException {
        loops.getOutputStream().write('\n');
        loops.getOutputStream().flush();
        return Double.parseDouble(loops.inputReader().readLine());
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
