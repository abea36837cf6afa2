package demo;

import dev.nativeimport.NativeImport;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Has two executors make their first call at one moment and tell about themselves. Then runs the example's job. */
public final class SparkProbe {
    public static void main(String[] args) throws Exception {
        String meeting = args[0];
        JavaSparkContext spark = new JavaSparkContext(SparkSession.builder().getOrCreate().sparkContext());
        spark.parallelize(List.of(1, 2), 2).map(_ -> firstCall(meeting)).collect().forEach(System.out::println);
        System.out.println("driver " + ProcessHandle.current().pid());
        System.out.println("ui " + spark.sc().uiWebUrl().isDefined());
        listeners().forEach(address -> System.out.println("listens " + address));
        Job.main(args);
    }

    private static String firstCall(String meeting) throws Exception {
        long pid = ProcessHandle.current().pid();
        boolean cold = !new File(System.getenv("NATIVEIMPORT_CACHE_DIR")).exists();
        Files.createFile(Path.of(meeting, "" + pid));
        while (new File(meeting).list().length < 2) {
            Thread.sleep(1);
        }
        int steps = Collatz.steps(27);
        var module = NativeImport.module(Collatz.class);
        return String.join(
                "\t",
                "executor",
                "" + pid,
                "cold " + cold,
                "steps " + steps,
                "" + module.origin().kind(),
                "on the class path " + (ClassLoader.getSystemResource("demo/Job.class") != null
                        || ClassLoader.getSystemResource("dev/nativeimport/NativeImport.class") != null),
                System.getenv("PATH"),
                "" + module.library());
    }

    /** Returns the addresses on which this process and the executors listen, as Linux writes them. */
    private static List<String> listeners() throws Exception {
        List<ProcessHandle> processes = new ArrayList<>(ProcessHandle.current().descendants().toList());
        processes.add(ProcessHandle.current());
        List<String> open = new ArrayList<>();
        for (ProcessHandle process : processes) {
            File[] descriptors = new File("/proc/" + process.pid() + "/fd").listFiles();
            for (File descriptor : descriptors == null ? new File[0] : descriptors) {
                try {
                    open.add(Files.readSymbolicLink(descriptor.toPath()).toString());
                } catch (NoSuchFileException _) {
                    // It has been closed since.
                }
            }
        }
        List<String> addresses = new ArrayList<>();
        for (Path table : List.of(Path.of("/proc/self/net/tcp"), Path.of("/proc/self/net/tcp6"))) {
            for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                String[] columns = line.strip().split(" +");
                if (columns[3].equals("0A") && open.contains("socket:[" + columns[9] + "]")) {
                    addresses.add(columns[1]);
                }
            }
        }
        return addresses;
    }
}
