package dev.nativeimport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.support.Run;
import dev.nativeimport.support.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A command does all the modules that it can, and reports all the others. */
class ManyModulesIT extends Workspace {
    @ParameterizedTest
    @CsvSource({"build,libZ.so", "generate -d ../out,out/Z.java", "bundle -d ../out,out/Z.class"})
    void failuresOfEveryStageLeaveTheLastModuleDone(String command, String product) throws Exception {
        write("Broken.c", "int f(void) { return missing; }");
        write("Misspelt.c", "// nativeimport: librarys = ['z']");
        write("Twice.c", "");
        write("Twice.cpp", "");
        write("nativeimport.toml", "aliases = { Gone = 'gone.c' }");
        write("Z.c", "int f(void) { return 1; }");
        Run run = cli((Object[]) command.split(" ", -1)).exits(1);
        assertThat(run.err())
                .contains("Broken.c:1:", "librarys", "Twice has two sources", "gone.c")
                .endsWith("failed: Broken, Gone, Misspelt, Twice");
        assertThat(filesUnder(temp)).anyMatch(file -> file.endsWith(product));
    }

    @Test
    void aMistypedNameOrAFileInTheWayDoesNotStopTheOthers() throws Exception {
        write("a/Blocked.c", "");
        write("Z.c", "");
        write("../out/a", "a file where the package's folder should be");
        assertThat(cli("generate", "-d", "../out", "Typo", "a.Blocked", "Z")
                        .exits(1)
                        .err())
                .contains("no module Typo", "for a.Blocked");
        assertThat(temp.resolve("out/Z.java")).exists();
    }

    @Test
    void aModuleThatFailsKeepsItsEarlierBundle() throws Exception {
        write("Fast.c", "struct Pair { int a, b; }; int f(struct Pair p) { return p.a; }");
        cli("bundle", "-d", "../out").ok();
        List<Path> before = filesUnder(temp.resolve("out"));
        write("Fast.c", "broken");
        cli("bundle", "-d", "../out").exits(1);
        assertThat(filesUnder(temp.resolve("out"))).isEqualTo(before);

        write("Fast.c", "int f(void) { return 1; }");
        cli("bundle", "-d", "../out").ok();
        assertThat(Files.exists(temp.resolve("out/Fast$Pair.class"))).isFalse();
    }

    @Test
    void helpersMayShareAStem() throws Exception {
        write(
                "Fast.c",
                "// nativeimport: sources = ['parts/*']\nint one(void), two(void); int f(void) { return one() + two(); }");
        write("parts/add.c", "int one(void) { return 1; }");
        write("parts/add.cc", "extern \"C\" int two() { return 2; }");
        assertThat(cli("build").ok()).endsWith("libFast.so").hasLineCount(1);
    }
}
