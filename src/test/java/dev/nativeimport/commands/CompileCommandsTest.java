package dev.nativeimport.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.loader.Installation;
import dev.nativeimport.project.Finder;
import dev.nativeimport.settings.Config;
import dev.nativeimport.settings.Key;
import dev.nativeimport.shipping.CompileCommands;
import dev.nativeimport.shipping.Failures;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Which files the compilation database has, and when it changes. The stories give it to clang-tidy. */
class CompileCommandsTest extends Workspace {
    private final List<Path> classPath = new ArrayList<>();
    private Failures failures = new Failures();

    private List<String> entries() {
        failures = new Failures();
        Installation installation = new Installation(
                Config.EMPTY.with(Key.CACHE_DIR, cache.toString(), "the test"),
                Config.EMPTY,
                List.of(root),
                classPath,
                ClassLoader.getPlatformClassLoader());
        return CompileCommands.entries(
                installation,
                new Finder(installation.project()).all(installation.project().ownRoots(), failures::add),
                failures);
    }

    private List<String> files() {
        List<String> names = entries().stream()
                .map(entry -> entry.replaceFirst(".*\"file\": \"[^\"]*[/\\\\]([^\"]+)\".*", "$1"))
                .toList();
        assertThat(failures.errors()).isEmpty();
        return names;
    }

    @Test
    void hasTheUsersOwnCAndNothingElse() throws IOException {
        write("B.c", "// nativeimport: sources = ['parts/*']\n");
        write("parts/b-one.c", "");
        write("parts/b-two.S", "");
        write("A.c.in", "// nativeimport: sources = ['a-helper.c']\n// nativeimport: template = { n = 1 }\n<% n %>");
        write("a-helper.c", "");
        assertThat(files()).containsExactly("a-helper.c", "B.c", "b-one.c");
        assertThat(entries()).noneMatch(entry -> entry.contains("nativeimport-store"));

        write("parts/b-three.c", "");
        assertThat(files()).containsExactly("a-helper.c", "B.c", "b-one.c", "b-three.c");
    }

    @Test
    void hasTheHelpersOfACythonModuleThatDoesNotCompile() throws IOException {
        Tools.need("cython");
        write("Fast.pyx", "# distutils: sources = fast-helper.c\ncimport shared\ndef f(:\n");
        write("shared.pxd", "# distutils: extra_compile_args = -DN=1\n");
        write("fast-helper.c", "");
        write("Crate.rs", "");
        assertThat(files()).containsExactly("fast-helper.c");
        assertThat(entries().getFirst()).contains("\"-DN=1\"", "include/python3");

        write("shared.pxd", "# distutils: extra_compile_args = -DN=22\n");
        assertThat(entries().getFirst()).contains("\"-DN=22\"");
    }

    @Test
    void runsNoHookAndTakesUpWhatOneHasWritten() throws IOException {
        script("generate", "echo 'int f(void) { return 7; }' > made-here.c");
        write("Fast.build.toml", "before_build = ['./generate']\nsources = ['made-here.c']");
        write("Fast.c", "int f(void); int g(void) { return f(); }");
        assertThat(files()).containsExactly("Fast.c");

        assertThat(load("Fast").call("g")).isEqualTo(7);
        assertThat(files()).containsExactly("Fast.c", "made-here.c");
    }

    @Test
    void namesTheCompilerBehindALauncherAndAsksItOnlyOnce() throws IOException {
        Tools.need("gcc");
        Path launcher = script("../launch", "echo \"$@\" >> '" + temp + "/compiles'\nexec \"$@\"");
        write("nativeimport.toml", "compiler = ['" + launcher + "', 'gcc']\nsources = ['none/*.c']\ndepends = ['no']");
        write("Fast.c", "int f(void) { return 1; }");
        List<String> first = entries();
        assertThat(first).singleElement().asString().containsPattern("\"arguments\": \\[\"/[^\"]*/gcc\", \"-");
        assertThat(compilerRuns()).isNotEmpty().noneMatch(run -> run.contains("Fast.c"));

        write("Fast.c", "int f(void) { return 22; }");
        assertThat(entries()).isEqualTo(first);
        assertThat(compilerRuns()).isEmpty();
        assertThat(messages()).isEmpty();
    }

    @Test
    void aModuleThatFailsKeepsItsLastEntries() throws IOException {
        write("Fast.c", "// nativeimport: define_macros = ['N=1']\n");
        List<String> first = entries();
        assertThat(first).singleElement().asString().contains("\"-DN=1\"");

        write("Fast.c", "// nativeimport: sources = ['gone.c']\n");
        assertThat(entries()).isEqualTo(first);
        assertThat(failures.errors()).singleElement().asString().contains("gone.c does not exist");
    }

    @Test
    void unpacksTheHeadersOfAJarAgainOnceTheyAreTrimmed() throws Exception {
        Tools.need("unix");
        classPath.add(temp.resolve("headers.jar"));
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(classPath.getFirst()))) {
            jar.putNextEntry(new ZipEntry("include/shipped.h"));
        }
        write("Fast.c", "// nativeimport: classpath_includes = ['include']\n");
        Path header = jarHeader();
        assertThat(header).exists();

        delete(header.getParent().getParent().getParent());
        assertThat(jarHeader()).exists();
    }

    private Path jarHeader() {
        return Pattern.compile("\"-isystem\", \"([^\"]*)\"")
                .matcher(entries().getFirst())
                .results()
                .map(match -> Path.of(match.group(1), "shipped.h"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void escapesWhatJsonCannotHold() throws IOException {
        write("Fast.build.toml", "compile_args = [\"-DA=\\\"\\\\\\t\\n\\u0001\\u2028é😀\"]");
        write("Fast.c", "");
        assertThat(entries().getFirst()).contains("\"-DA=\\\"\\\\\\u0009\\u000a\\u0001\\u2028é😀\"");
    }

    @Test
    void writesOnlyWhatDiffersAndKeepsALink() throws IOException {
        Tools.need("unix");
        Path file = root.resolve("out/compile_commands.json");
        CompileCommands.write(file, List.of("{\"a\": 1}", "{\"b\": 2}", "{\"a\": 1}"));
        assertThat(file).hasContent("[\n  {\"a\": 1},\n  {\"b\": 2}\n]\n");

        Files.setLastModifiedTime(file, FileTime.fromMillis(0));
        CompileCommands.write(file, List.of("{\"a\": 1}", "{\"b\": 2}"));
        assertThat(Files.getLastModifiedTime(file).toMillis()).isZero();

        CompileCommands.write(Files.createSymbolicLink(root.resolve("link.json"), file), List.of());
        assertThat(file).hasContent("[\n]\n");
        delete(file.getParent());
        CompileCommands.write(root.resolve("link.json"), List.of());
        assertThat(file).hasContent("[\n]\n");
        assertThatThrownBy(() -> CompileCommands.write(root, List.of()))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("is a folder");
    }
}
