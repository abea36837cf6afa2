package dev.nativeimport.commands;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nativeimport.cache.Release;
import dev.nativeimport.files.Folders;
import dev.nativeimport.files.Glob;
import dev.nativeimport.support.Run;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class LauncherIT extends Workspace {
    private static final Path ZIP = Run.CHECKOUT.resolve("target/nativeimport-" + Release.VERSION + ".zip");

    @Test
    void theZipWorksElsewhereAndTrustsOnlyASoundArchive() throws Exception {
        Tools.need("linux");
        Tools.need("unzip");
        start("unzip", "-q", ZIP, "-d", "../a folder").ok();
        Path launcher = Files.createSymbolicLink(
                temp.resolve("link"), temp.resolve("a folder/nativeimport-" + Release.VERSION + "/bin/nativeimport"));
        environment.putAll(
                Map.of("JAVA_HOME", "", "PATH", Run.JDK.resolve("bin") + ":" + System.getenv("PATH"), "LANG", "C"));
        write("größe/Fast.c", "int f(void) { return 1; }");
        write(
                "größe/Main.java",
                "void main() throws Exception { IO.print(\"f: \" + Fast.f() + \", archives: \" + Pattern.compile(\"[a-z]+(?=[.]aot)\").matcher(Files.readString(Path.of(\"/proc/self/maps\"))).results().map(MatchResult::group).distinct().toList()); }");
        Callable<String> run =
                () -> start(launcher, "run", "größe/Main.java").exits(0).toString();
        assertThat(run.call()).isEqualTo("f: 1, archives: []\n");
        Callable<List<Path>> made =
                () -> Glob.expand(Glob.under(temp, "xdg/nativeimport/*/launcher-*/archive/compiling.description"));
        Run.until(
                () -> !made.call().isEmpty()
                        && Folders.list(made.call().getFirst().getParent().getParent())
                                        .size()
                                == 1,
                () -> "no archive");
        assertThat(run.call()).isEqualTo("f: 1, archives: [compiling]\n");
        assertThat(run.call()).isEqualTo("f: 1, archives: [warm]\n");
        write("größe/Fast.c", "int f(void) { return 2 - 1; }");
        assertThat(run.call()).isEqualTo("f: 1, archives: [compiling]\n");
        assertThat(run.call()).isEqualTo("f: 1, archives: [warm]\n");

        Path archive = made.call().getFirst().resolveSibling("warm.aot");
        // A folder of this name says that an archive is being made, so no other is begun.
        Files.createDirectory(archive.getParent().resolveSibling("archive-work"));
        Files.setPosixFilePermissions(archive.getParent(), PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThat(run.call()).isEqualTo("f: 1, archives: []\n");
        Files.setPosixFilePermissions(archive.getParent(), PosixFilePermissions.fromString("rwx------"));
        FileTime time = Files.getLastModifiedTime(archive);
        try (RandomAccessFile file = new RandomAccessFile(archive.toFile(), "rw")) {
            file.seek(1 << 20);
            file.write(new byte[1 << 20]);
        }
        Files.setLastModifiedTime(archive, time);
        assertThat(run.call()).isEqualTo("f: 1, archives: []\n");
    }

    /** On Linux this is a likeness: a newer bash told to act as 3.2, and a PATH with only what macOS 12 can do. */
    @Test
    void theLauncherNeedsOnlyWhatMacOsHas() throws Exception {
        Tools.need("unix");
        for (String name : List.of("nativeimport", "jdk.bash")) {
            write("a checkout/bin/" + name, Files.readAllBytes(Run.CHECKOUT.resolve("bin/" + name)));
        }
        write("a checkout/bin/archive.bash", "exit 99");
        write("a checkout/pom.xml", "");
        write("a checkout/src/main/A.java", "");
        Files.createSymbolicLink(root.resolve("first"), Path.of("a checkout/bin/nativeimport"));
        Files.createSymbolicLink(root.resolve("second"), root.resolve("first"));

        String jdk = "home/Library/Java/JavaVirtualMachines/a 25.jdk/Contents/Home";
        write(jdk + "/release", "JAVA_VERSION=\"25.0.1\"\n");
        script(jdk + "/bin/javac", "");
        script(jdk + "/bin/java", "printf '%s\\n' \"LC_CTYPE=$LC_CTYPE\" \"$@\"; exit 7");
        // The stub in /usr/bin, which must not be run.
        script("usr/bin/javac", "exit 98");
        script("usr/bin/java", "exit 98");
        script("usr/bin/readlink", "[ \"$1\" = -- ] && PATH=/usr/bin:/bin exec readlink \"$@\"");
        script("usr/bin/mvn", "touch 'a checkout/target/nativeimport.jar'");
        for (String tool : List.of("find", "mkdir", "touch", "sed", "perl")) {
            script("usr/bin/" + tool, "PATH=/usr/bin:/bin exec " + tool + " \"$@\"");
        }
        write("old.bash", "unset BASH_CMDS; enable -n mapfile readarray 2>/dev/null");
        write("stack", "'-Xss3m' # -Xss4m");
        environment.putAll(Map.of("OSTYPE", "darwin21", "BASH_COMPAT", "32", "BASH_ENV", root + "/old.bash"));
        environment.putAll(Map.of("PATH", root + "/usr/bin", "HOME", root + "/home", "LANG", "C"));
        environment.putAll(Map.of("LC_ALL", "", "LC_CTYPE", "", "JAVA_OPTS", "", "JDK_JAVA_OPTIONS", ""));
        // Without this, a JDK of this machine may come first.
        environment.put("JAVA_HOME", root.resolve(jdk).toString());

        Path jar = root.toRealPath().resolve("a checkout/target/nativeimport.jar");
        Run first = start("/bin/bash", "second", "run", "a b").exits(7);
        assertThat(first.err()).isEqualTo("nativeimport: building " + jar);
        assertThat(first.out().lines())
                .startsWith("LC_CTYPE=")
                .contains("-Xss8m")
                .endsWith(jar.toString(), "dev.nativeimport.cli.Main", "run", "a b");

        environment.put("JAVA_OPTS", "@stack");
        Run second = start("/bin/bash", "second").exits(7);
        assertThat(second.err()).isEmpty();
        assertThat(second.out().lines()).contains("-Xss3m");

        environment.put("JAVA_HOME", "");
        String search = "set -u; source 'a checkout/bin/jdk.bash'; eval \"real_$(declare -f take_jdk)\";"
                + " take_jdk() { [[ $1 == \"${HOME%/home}\"/* ]] && real_take_jdk \"$1\"; }; find_jdk && echo \"$jdk\"";
        assertThat(start("/bin/bash", "-c", search).ok())
                .isEqualTo(root.resolve(jdk).toString());
    }

    @Test
    void theZipHoldsTheWindowsLauncherWithItsLineEnds() throws Exception {
        try (ZipFile zip = new ZipFile(ZIP.toFile())) {
            byte[] script = zip.getInputStream(
                            zip.getEntry("nativeimport-" + Release.VERSION + "/bin/nativeimport.cmd"))
                    .readAllBytes();
            assertThat(new String(script, US_ASCII)).contains("\r\n").doesNotContainPattern("[^\r]\n");
        }
    }

    @Test
    void theWindowsLauncherWorksInAnOddFolder() throws Exception {
        Tools.need("windows");
        String folder = "a (b) & c!d!e";
        write(folder + "/bin/nativeimport.cmd", Files.readAllBytes(Run.CHECKOUT.resolve("bin/nativeimport.cmd")));
        write(folder + "/nativeimport.jar", Files.readAllBytes(Run.JAR));
        write("Main.java", "void main(String[] words) { IO.print(List.of(words)); System.exit(7); }");
        Path go = write("go.cmd", "@\"" + folder + "\\bin\\nativeimport.cmd\" run Main.java \"p & q\" r!\r\n");
        environment.put("JAVA_HOME", Run.JDK.toString());
        assertThat(start(go).exits(7).out()).isEqualTo("[p & q, r!]");
    }
}
