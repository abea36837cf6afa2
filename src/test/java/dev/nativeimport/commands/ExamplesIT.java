package dev.nativeimport.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExamplesIT extends Workspace {
    @ParameterizedTest
    @CsvSource({
        "pi, 3.14159, cc",
        "blocks, matches java.util.zip: true, /usr/include/zlib.h + cc -fopenmp -lz",
        "sqlite, 'Ada, 1815', /usr/include/sqlite3.h + cc -lsqlite3",
        "png, 'good: row 1 is ff0000ff 123456ff\ndamaged: IHDR: CRC error\ncut short: the data ends early', pkg-config --exists libpng",
        "zlib, 'the same again: true', /usr/include/zlib.h + cc -lz",
        "curl, 'fetched: Hello from a file', pkg-config --exists libcurl",
        "git, 'Say hello, at 2023-11-14T22:13:20Z', pkg-config --exists libgit2",
        "lua, the diagonal is 5.0, pkg-config --exists lua5.4",
        "live, frame 2, cc",
        "eigen, '[2.0, 3.0, -1.0]', c++ + pkg-config --exists eigen3",
        "re2, 'host is engine.example\nuser is ada\n2 replaced: write to ada (at engine.example) or to alan (at bombe.example)\npatterns found: [0, 2]', /usr/include/re2/re2.h + c++ -lre2",
        "xml, 'Notes (year 1843, by Ada)\nOn Computable Numbers (year 1936)\nold: Notes', /usr/include/pugixml.hpp + c++ -lpugixml",
        "rust, 'dlrow olleh', rustc",
        "cython, '[2, 3, 5, 7, 11', cython",
        "mandelbrot, same picture: true, cc -fopenmp"
    })
    void anExampleRuns(String name, String output, String needs) throws Exception {
        Tools.need(needs.split(" \\+ ", -1));
        Run run = cli(
                "run",
                "--set",
                "optimize=" + (name.equals("pi") ? "native" : "debug"),
                Run.CHECKOUT.resolve("examples/" + name + "/Main.java"),
                "3");
        assertThat(run.ok()).contains(output);
        assertThat(run.err()).isEmpty();
    }

    @Test
    void theDirectoryListingShowsFilesAndFolders() throws Exception {
        Tools.need("linux");
        write("listed/five.txt", "12345");
        write("listed/inner/other.txt", "");
        Path main = Run.CHECKOUT.resolve("examples/posix/Main.java");
        assertThat(cli("run", main, "listed").ok().lines())
                .containsExactlyInAnyOrder("./", "../", "inner/", "five.txt, 5 bytes");
        Run missing = cli("run", main, "missing");
        assertThat(missing.status()).isEqualTo(1);
        assertThat(missing.err()).contains("missing: No such file or directory");
    }
}
