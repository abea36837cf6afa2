package dev.nativeimport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.debuginfo.Library;
import dev.nativeimport.files.Digests;
import dev.nativeimport.files.Folders;
import dev.nativeimport.host.Host;
import dev.nativeimport.host.Platform;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShippingIT extends Workspace {
    private static final String PLATFORM = "/META-INF/nativeimport/demo.Fast/" + Host.CURRENT.platform();

    @BeforeEach
    void program() throws IOException {
        write("nativeimport.toml", "include_dirs = ['include']");
        write("include/n.h", "#define N 1");
        write(
                "src/demo/Fast.c",
                "// nativeimport: errno = ['f']\n#include <errno.h>\n#include <n.h>\nconst char *file(void) { return __FILE__; } struct b { int i : 3; }; int g(struct b b) { return 0; } int f(void) { errno = 5; return N; }");
        write("src/demo/Main.java", """
                package demo;
                import dev.nativeimport.*;
                public class Main { public static void main(String[] args) {
                  do IO.println(Fast.f() + " " + NativeImport.errno() + " " + NativeImport.module(Fast.class).origin());
                  while (IO.readln() != null && NativeImport.module(Fast.class).reload());
                } }
                """);
    }

    private Run app(String classPath, String mode) throws IOException {
        return jvm(
                "--enable-native-access=ALL-UNNAMED",
                "-Dnativeimport.mode=" + mode,
                "-cp",
                Run.JAR + ":" + classPath,
                "demo.Main");
    }

    @Test
    void aPackageRunsWithNoCompilerAndNoHomeAndIsReloadedWhenReplaced() throws Exception {
        cli("package", "src/demo/Main.java", "-o", "app.jar", "--bundle-version", "1.2")
                .ok();
        write("include/n.h", "#define N 2");
        cli("package", "src/demo/Main.java", "-o", "next.jar").ok();
        assertThat(cli("package", "-cp", "next.jar", "src/demo/Main.java", "-o", "next.jar")
                        .exits(2)
                        .err())
                .contains("would replace");
        String digest = Digests.sha256(root.resolve("src/demo/Fast.c"));
        Run run = start("env", "-i", "HOME=/nonexistent", Run.JAVA, "-Djava.io.tmpdir=" + temp, "-jar", "app.jar")
                .await(digest);
        Files.move(root.resolve("next.jar"), root.resolve("app.jar"), StandardCopyOption.ATOMIC_MOVE);
        assertThat(run.type("").ok()).startsWith("1 5 prebuilt, version 1.2, sha256 " + digest + "\n2 5 prebuilt");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void aPackageHoldsTheResourcesThatItsProgramNames() throws Exception {
        write("src/demo/data.txt", "data");
        write(
                "src/demo/Main.java",
                "package demo; class Main { void main() throws Exception { IO.print(new String(Main.class.getResourceAsStream(\"data.txt\").readAllBytes())); } }");
        cli("package", "src/demo/Main.java", "-o", "app.jar").ok();
        assertThat(jvm("-jar", "app.jar").ok()).isEqualTo("data");
    }

    @Test
    void bundlesAreReproducibleAndNameNoPathOfThisMachine() throws Exception {
        cli("bundle", "--path", "src", "-d", "../first").ok();
        root = Files.move(root, temp.resolve("moved"));
        cache = temp.resolve("other-cache");
        cli("bundle", "--path", "src", "-d", "../second").ok();
        assertThat(filesUnder(temp.resolve("first"))).hasSizeGreaterThan(6).allSatisfy(file -> {
            assertThat(file)
                    .hasSameBinaryContentAs(
                            temp.resolve("second").resolve(temp.resolve("first").relativize(file)));
            assertThat(Files.readString(file, ISO_8859_1).contains(temp.toString()))
                    .as(file.toString())
                    .isFalse();
        });
    }

    @Test
    void eachModeTakesItsWayAndAForeignPlatformFallsToTheSources() throws Exception {
        Tools.need("aarch64-linux-gnu-gcc");
        Tools.need(Platform.arch().equals("x86_64"), "the other platform is aarch64");
        cli("generate", "--path", "src", "-d", "generated").ok();
        javac("src/demo/Main.java", "generated/demo/Fast.java");
        Object[] cross = {"bundle", "--path", "src", "-d", "classes", "--set", "compiler=aarch64-linux-gnu-gcc"};
        cli(cross).ok();
        assertThat(app("classes", "auto").ok()).startsWith("1 5 bundled source");
        assertThat(app("classes", "prebuilt").exits(1).err()).contains("[linux-aarch64-glibc]");
        cli("bundle", "--path", "src", "-d", "classes").ok();
        Path library = root.resolve("classes" + PLATFORM + "/libFast.so");
        assertThat(Library.read(library.getParent().resolveSibling("linux-aarch64-glibc/libFast.so"))
                        .file()
                        .target()
                        .arch())
                .isEqualTo("aarch64");
        assertThat(app("classes", "source").ok()).startsWith("1 5 bundled source");
        assertThat(app("classes:src", "auto").ok()).startsWith("1 5 source");
        assertThat(app("classes:src", "prebuilt").ok()).startsWith("1 5 prebuilt");

        Folders.delete(cache);
        Files.write(library, new byte[99]);
        assertThat(app("classes", "auto").exits(1).err()).contains("is not the file that was bundled");
        write("include/n.h", "#define N 2");
        assertThat(cli(cross).exits(0).err()).contains("built from older sources");
        assertThat(library).doesNotExist();
        write(
                "classes/META-INF/nativeimport/demo.Fast/module.properties",
                "format=1\nsource=a.c\nsha256/sources/../../../../../a.c=0");
        assertThat(app("classes", "auto").exits(1).err()).contains("cannot be unpacked");
        write("classes/META-INF/nativeimport/demo.Fast/module.properties", "format=2\nnativeimport=9.0");
        assertThat(app("classes", "auto").exits(1).err()).contains("Use nativeimport 9.0 or later");
    }

    @Test
    void theFallbackIsChosenForAWholeModuleAndEndsWithAReload() throws Exception {
        write("Fast.c", "broken");
        write(
                "Fast.java",
                "import dev.nativeimport.Fallback; class Fast { @Fallback static int f() { return -1; } @Fallback int g(long n) { return n > 0 ? hashCode() : -2; } static native int h(); }");
        java("""
                assertThat(List.of(Fast.f(), new Fast().g(0), NativeImport.module(Fast.class).origin().kind())).containsExactly(-1, -2, Origin.Kind.JAVA);
                assertThatThrownBy(Fast::h).isInstanceOf(BuildException.class);
                write("Fast.c", "int g(long n) { return 2; }");
                assertThat(NativeImport.module(Fast.class).reload()).isTrue();
                assertThat(new Fast().g(0)).isEqualTo(2);
                assertThatThrownBy(Fast::f).isInstanceOf(BindingException.class);
                """);
        assertThat(messages()).containsOnlyOnce("runs its Java fallback");
        write("Fast.build.toml", "mode = 'java'");
        restart();
        java("assertThat(new Fast().g(0)).isEqualTo(-2);");
        assertThat(messages()).isEmpty();
    }

    /** The jar was made by release 0.1.0 from the sources in it, and is never made again. */
    @ParameterizedTest
    @ValueSource(strings = {"prebuilt", "source"})
    void aJarOfFormatOneStillRuns(String mode) throws Exception {
        Tools.need("g++");
        Tools.need(Host.CURRENT.platform().equals("linux-x86_64-glibc"), "the stored libraries are for x86-64");
        assertThat(app(Run.CHECKOUT.resolve("src/test/stored/format-1.jar").toString(), mode)
                        .ok())
                .isEqualTo("Point[x=2, y=3.0] -1.5 5 8 text 7 bits[i=2] 1 42 2 abab [1, 2] boom");
    }

    @Test
    void theLibraryWorksFromJShellAndTheModulePath() throws Exception {
        cli("generate", "--path", "src", "-d", "generated").ok();
        write("generated/module-info.java", "module app { requires dev.nativeimport; }");
        start(
                        Run.JDK.resolve("bin/javac"),
                        "-p",
                        Run.JAR,
                        "-d",
                        "app",
                        "generated/module-info.java",
                        "generated/demo/Fast.java",
                        "src/demo/Main.java")
                .ok();
        assertThat(jvm(
                                "--enable-native-access=dev.nativeimport",
                                "-Dnativeimport.path=src",
                                "-p",
                                Run.JAR + ":app",
                                "-m",
                                "app/demo.Main")
                        .exits(0)
                        .toString())
                .matches("1 5 source.*\n");
        write(
                "try.jsh",
                "System.out.println(dev.nativeimport.NativeImport.install().compile(\"c\", \"int f(void) { return 42; }\").call(\"f\"));\n/exit\n");
        assertThat(start(
                                Run.JDK.resolve("bin/jshell"),
                                "-J-Djava.util.prefs.userRoot=" + temp,
                                "--class-path",
                                Run.JAR,
                                "-R--enable-native-access=ALL-UNNAMED",
                                "try.jsh")
                        .ok())
                .isEqualTo("42");
    }

    @Test
    void theSourcesOfABundleHaveTheFilesThatItsFlagsName() throws Exception {
        write("flagged/flags.txt", "-DN=2");
        write("flagged/only.map", "{ global: f; local: *; };");
        write(
                "flagged/Flagged.build.toml",
                "compile_args = ['@flags.txt']\nlink_args = ['-Wl,--version-script=only.map']");
        write("flagged/Flagged.c", "int f(void) { return N; }");
        write("flagged/Main.java", "void main() { IO.print(Flagged.f()); }");
        cli("package", "flagged/Main.java", "-o", "app.jar").ok();
        Files.move(root.resolve("flagged"), root.resolve("gone"));
        assertThat(jvm("-Dnativeimport.mode=source", "-jar", "app.jar").ok()).isEqualTo("2");
    }
}
