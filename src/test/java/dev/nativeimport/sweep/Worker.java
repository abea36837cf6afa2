package dev.nativeimport.sweep;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A JVM that judges one item after another, so that a crash or a hang costs only that item. */
final class Worker implements AutoCloseable {
    private static final String DONE = "the sweep's item is done";
    private static final int MOST_MINUTES = 5;

    /** Libraries and their classes are never unloaded, so a JVM is replaced after this many items. */
    private static final int MOST_ITEMS = 150;

    private Process process;
    private int served;

    static void main() throws IOException {
        Map<String, Item> items = new HashMap<>();
        Plan.items().forEach(item -> items.put(item.name(), item));
        for (String name = IO.readln(); name != null; name = IO.readln()) {
            Item item = items.get(name);
            Verdict verdict = Trial.of(item);
            try (var out = new ObjectOutputStream(Files.newOutputStream(verdictFile(item)))) {
                out.writeObject(verdict);
            }
            IO.println("\n" + DONE);
        }
        System.exit(0);
    }

    private static Path verdictFile(Item item) {
        return item.folder().resolve("verdict");
    }

    Verdict judge(Item item) throws IOException {
        if (process == null || !process.isAlive() || served == MOST_ITEMS) {
            close();
            start();
        }
        served++;
        Process running = process;
        CompletableFuture<Void> deadline = new CompletableFuture<Void>().orTimeout(MOST_MINUTES, TimeUnit.MINUTES);
        var _ = deadline.exceptionally(_ -> {
            kill(running);
            return null;
        });
        running.outputWriter().append(item.name()).append('\n').flush();
        StringBuilder said = new StringBuilder();
        BufferedReader lines = running.inputReader();
        String line = lines.readLine();
        for (; line != null && !line.equals(DONE); line = lines.readLine()) {
            said.append(line).append('\n');
        }
        boolean inTime = deadline.complete(null);
        if (line == null) {
            close();
            Verdict verdict = new Verdict();
            verdict.fail(inTime ? "the JVM ended" : "it took over " + MOST_MINUTES + " minutes", said.toString());
            return verdict;
        }
        try (var in = new ObjectInputStream(Files.newInputStream(verdictFile(item)))) {
            return (Verdict) in.readObject();
        } catch (ClassNotFoundException e) {
            throw new IOException(e);
        } finally {
            Files.delete(verdictFile(item));
        }
    }

    private void start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "--enable-native-access=ALL-UNNAMED",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Xms512m",
                        "-XX:-CreateCoredumpOnCrash",
                        "-XX:ErrorFile=" + Resources.OUTPUT.resolve("hs_err_%p.log"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Worker.class.getName())
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.matches("NATIVEIMPORT_.*|CC|CXX|LDLIBS|.*FLAGS"));
        process = builder.start();
        served = 0;
    }

    private static void kill(Process process) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.toHandle().destroyForcibly();
    }

    @Override
    public void close() {
        if (process != null) {
            kill(process);
            process = null;
        }
    }
}
