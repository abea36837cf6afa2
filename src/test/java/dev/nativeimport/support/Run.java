package dev.nativeimport.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.command.Command;
import dev.nativeimport.host.Host;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * A process that a test has started. It is killed if it takes more than five minutes, which zig with a cold cache may
 * need.
 */
public final class Run {
    public static final Path CHECKOUT = Path.of("").toAbsolutePath();
    public static final Path JAR = CHECKOUT.resolve("target/nativeimport.jar");
    public static final Path JDK = Path.of(System.getProperty("java.home"));
    public static final String JAVA = JDK.resolve("bin/java").toString();

    public final Process process;
    private final Path out;
    private final Path err;

    Run(List<String> words, Path folder, Map<String, String> environment, Path logs) throws IOException {
        out = Files.createTempFile(logs, "out", "");
        err = Files.createTempFile(logs, "err", "");
        ProcessBuilder builder = new ProcessBuilder(Host.CURRENT.forAProcess(words))
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.matches("NATIVEIMPORT_.*|JAVA_TOOL_OPTIONS|CC|CXX|.*FLAGS")
                        // Windows has Path for PATH, and would get both.
                        || environment.keySet().stream().anyMatch(name::equalsIgnoreCase));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    public int status() throws Exception {
        process.getOutputStream().close();
        if (!process.waitFor(5, TimeUnit.MINUTES)) {
            Command.killTree(process);
            throw new AssertionError("timed out: " + this);
        }
        return process.exitValue();
    }

    /** Waits for success, and returns standard output. */
    public String ok() throws Exception {
        return exits(0).out();
    }

    public Run exits(int status) throws Exception {
        assertThat(status()).as(this::toString).isEqualTo(status);
        return this;
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    public Run type(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
        return this;
    }

    public Run await(String text) throws Exception {
        until(() -> toString().contains(text), this::toString);
        return this;
    }

    public static void until(Callable<Boolean> condition, Supplier<String> state) throws Exception {
        for (int waits = 0; !condition.call(); waits++) {
            assertThat(waits).as(state).isLessThan(6000);
            Thread.sleep(10);
        }
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8)
                    .replace("\r\n", "\n")
                    .strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return out() + "\n" + err();
    }
}
