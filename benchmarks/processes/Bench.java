import dev.nativeimport.Importer;
import dev.nativeimport.NativeImport;
import dev.nativeimport.config.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The folder in which everything is timed, and the commands that run there. */
final class Bench {
    static final Path JAR = Path.of("target/nativeimport.jar").toAbsolutePath();
    static final Path LAUNCHER = Path.of("bin/nativeimport").toAbsolutePath();
    static final String JAVA = System.getProperty("java.home") + "/bin/java";
    static final String ACCESS = "--enable-native-access=ALL-UNNAMED";
    static final Path WORK =
            Path.of("cache", "benchmark" + ProcessHandle.current().pid()).toAbsolutePath();

    private Bench() {}

    static Importer install(Settings.Builder settings) {
        return NativeImport.install(settings.cacheDir(WORK.resolve("cache")).build());
    }

    static void write(String name, String text) throws IOException {
        Files.createDirectories(WORK.resolve(name).getParent());
        Files.writeString(WORK.resolve(name), text);
    }

    static void run(Object... words) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        Arrays.stream(words).map(String::valueOf).toList())
                .directory(WORK.toFile())
                .redirectErrorStream(true);
        builder.environment()
                .put("NATIVEIMPORT_CACHE_DIR", WORK.resolve("cache").toString());
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes());
        if (process.waitFor() != 0) {
            throw new IllegalStateException(builder.command() + ": " + output);
        }
    }
}
