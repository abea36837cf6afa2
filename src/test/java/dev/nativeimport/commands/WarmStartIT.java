package dev.nativeimport.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.host.Host;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class WarmStartIT extends Workspace {
    private static final Pattern FOR_BUILDS =
            Pattern.compile("shaded|ProcessBuilder |tools\\.javac|java\\.util\\.logging|MessageDigest |toolchain\\.c");

    private List<?> stampsInTheCache() throws IOException {
        return filesUnder(cache).stream().map(Host.CURRENT::stamp).toList();
    }

    @Test
    void aWarmStartBuildsNothingWritesNothingAndLoadsNoBuildTools() throws Exception {
        countCompiles("");
        environment.put("LC_ALL", "C");
        write("nativeimport.toml", "exclude = ['old']\npkg_config = []");
        write("demo/Fast.c", "const char *echo(const char *s) { return s; }");
        write("util/Text.java", "package util; public class Text { public static final String WORDS = \"a🐝b\"; }");
        write(
                "demo/Main.java",
                "package demo; class Main { void main() { IO.print(\"unharmed: \" + Fast.echo(util.Text.WORDS).equals(util.Text.WORDS)); } }");
        assertThat(cli("run", "demo/Main.java").ok()).isEqualTo("unharmed: true");
        assertThat(compilerRuns()).isNotEmpty();
        cli("run", "demo/Main.java").ok();

        List<?> before = stampsInTheCache();
        Path log = temp.resolve("classes");
        assertThat(jvm("-Xlog:class+load:file=" + log, "-jar", Run.JAR, "run", "demo/Main.java")
                        .ok())
                .isEqualTo("unharmed: true");
        assertThat(Files.readAllLines(log))
                .anyMatch(line -> line.contains(" demo.Fast "))
                .filteredOn(FOR_BUILDS.asPredicate())
                .isEmpty();
        assertThat(compilerRuns()).isEmpty();
        assertThat(stampsInTheCache()).isEqualTo(before);
    }
}
