package dev.nativeimport.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.host.Host;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarmStartIT extends Workspace {
    private List<?> stampsInTheCache() throws IOException {
        return filesUnder(cache).stream().map(Host.CURRENT::stamp).toList();
    }

    @Test
    void aWarmStartBuildsNothingAndWritesNothing() throws Exception {
        countCompiles("");
        environment.put("LC_ALL", "C");
        write("nativeimport.toml", "exclude = ['old']\npkg_config = []");
        write("demo/Fast.c", "const char *echo(const char *s) { return s; }");
        write("util/Text.java", "package util; public class Text { public static final String WORDS = \"a b\"; }");
        write("demo/Main.java", "package demo; class Main { void main() { IO.print(Fast.echo(util.Text.WORDS)); } }");
        assertThat(cli("run", "demo/Main.java").ok()).isEqualTo("a b");
        assertThat(compilerRuns()).isNotEmpty();
        cli("run", "demo/Main.java").ok();

        List<?> before = stampsInTheCache();
        assertThat(cli("run", "demo/Main.java").ok()).isEqualTo("a b");
        assertThat(compilerRuns()).isEmpty();
        assertThat(stampsInTheCache()).isEqualTo(before);
    }
}
