import dev.nativeimport.Importer;
import dev.nativeimport.config.Settings;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** What a call costs under the settings that change how it is made. */
final class Modes {
    private Modes() {}

    static void isolate() throws Exception {
        Bench.write("Echo.java", """
                void main() throws Exception {
                    var parent = SocketChannel.open(UnixDomainSocketAddress.of("socket"));
                    for (var buffer = ByteBuffer.allocateDirect(16); parent.read(buffer.clear()) > 0; ) parent.write(buffer.flip());
                }
                """);
        try (Importer importer = Bench.install(Settings.builder().set("isolate", true));
                var server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                        .bind(UnixDomainSocketAddress.of(Bench.WORK.resolve("socket")))) {
            new ProcessBuilder(Bench.JAVA, "Echo.java")
                    .directory(Bench.WORK.toFile())
                    .start();
            SocketChannel echo = server.accept();
            ByteBuffer buffer = ByteBuffer.allocateDirect(16);
            IntBinaryOperator add = importer.compile("c", "int applyAsInt(int a, int b) { return a + b; }")
                    .as(IntBinaryOperator.class);
            Contender.race(
                    "A call to another JVM, µs",
                    15,
                    5000 * 1e3,
                    new Contender("bare round trip", times(5000, _ -> {
                        echo.write(buffer.clear());
                        echo.read(buffer.clear());
                    })),
                    new Contender("isolate", times(5000, n -> add.applyAsInt(n, 1))));
        }
    }

    static void profile() throws Exception {
        String source =
                "__attribute__((noipa)) static int id(int x) { return x; } int applyAsInt(int n) { int sum = 0; while (n--) sum += id(n); return sum; }";
        List<Contender> both = new ArrayList<>();
        for (boolean profile : List.of(false, true)) {
            try (Importer importer = Bench.install(Settings.builder().set("profile", profile))) {
                IntUnaryOperator loop = importer.compile("c", source).as(IntUnaryOperator.class);
                both.add(new Contender(profile ? "profiled" : "plain", _ -> loop.applyAsInt(1_000_000)));
            }
        }
        Contender.race("A call within C, ns", 15, 1e6, both.toArray(Contender[]::new));
    }

    private static Contender.Step times(int count, Contender.Step step) {
        return _ -> {
            for (int i = 0; i < count; i++) {
                step.run(i);
            }
        };
    }
}
