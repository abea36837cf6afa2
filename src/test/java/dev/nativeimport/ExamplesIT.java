package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExamplesIT extends Workspace {
    @ParameterizedTest
    @CsvSource({
        "pi, 3.14159, gcc",
        "blocks, matches java.util.zip: true, /usr/include/zlib.h",
        "sqlite, 'Ada, 1815', /usr/include/sqlite3.h",
        "live, frame 2, gcc",
        "eigen, '[2.0, 3.0, -1.0]', /usr/include/eigen3",
        "rust, 'dlrow olleh', rustc",
        "cython, '[2, 3, 5, 7, 11', cython3",
        "mandelbrot, same picture: true, gcc"
    })
    void anExampleRuns(String name, String output, String needs) throws Exception {
        Tools.need(needs);
        Run run = cli(
                "run",
                "--set",
                "optimize=" + (name.equals("pi") ? "native" : "debug"),
                Run.CHECKOUT.resolve("examples/" + name + "/Main.java"),
                "3");
        assertThat(run.ok()).contains(output);
        assertThat(run.err()).isEmpty();
    }
}
