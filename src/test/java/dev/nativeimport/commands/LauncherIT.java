package dev.nativeimport.commands;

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
import org.junit.jupiter.api.Test;

class LauncherIT extends Workspace {
    @Test
    void theZipWorksElsewhereAndTrustsOnlyASoundArchive() throws Exception {
        Tools.need("unzip");
        start(
                        "unzip",
                        "-q",
                        Run.CHECKOUT.resolve("target/nativeimport-" + Release.VERSION + ".zip"),
                        "-d",
                        "../a folder")
                .ok();
        Path launcher = Files.createSymbolicLink(
                temp.resolve("link"), temp.resolve("a folder/nativeimport-" + Release.VERSION + "/bin/nativeimport"));
        environment.putAll(
                Map.of("JAVA_HOME", "", "PATH", Run.JDK.resolve("bin") + ":" + System.getenv("PATH"), "LANG", "C"));
        write("größe/Fast.c", "int f(void) { return 1; }");
        write(
                "größe/Main.java",
                "void main() throws Exception { IO.print(\"f: \" + Fast.f() + \", archive in use: \" + Files.readString(Path.of(\"/proc/self/maps\")).contains(\"classes.aot\")); }");
        Callable<String> run =
                () -> start(launcher, "run", "größe/Main.java").exits(0).toString();
        assertThat(run.call()).isEqualTo("f: 1, archive in use: false\n");
        Callable<List<Path>> made =
                () -> Glob.expand(Glob.under(temp, "xdg/nativeimport/*/launcher-*/archive/description"));
        Run.until(
                () -> !made.call().isEmpty()
                        && Folders.list(made.call().getFirst().getParent().getParent())
                                        .size()
                                == 1,
                () -> "no archive");
        assertThat(run.call()).isEqualTo("f: 1, archive in use: true\n");

        Path archive = made.call().getFirst().resolveSibling("classes.aot");
        // A folder of this name says that an archive is being made, so no other is begun.
        Files.createDirectory(archive.getParent().resolveSibling("archive-work"));
        Files.setPosixFilePermissions(archive.getParent(), PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThat(run.call()).isEqualTo("f: 1, archive in use: false\n");
        Files.setPosixFilePermissions(archive.getParent(), PosixFilePermissions.fromString("rwx------"));
        FileTime time = Files.getLastModifiedTime(archive);
        try (RandomAccessFile file = new RandomAccessFile(archive.toFile(), "rw")) {
            file.seek(1 << 20);
            file.write(new byte[1 << 20]);
        }
        Files.setLastModifiedTime(archive, time);
        assertThat(run.call()).isEqualTo("f: 1, archive in use: false\n");
    }
}
