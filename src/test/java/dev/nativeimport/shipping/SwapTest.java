package dev.nativeimport.shipping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.nativeimport.files.Folders;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SwapTest extends Workspace {
    private static final byte[] NEW = "new".getBytes(UTF_8);

    @BeforeEach
    void fill() throws IOException {
        for (String name : new String[] {"replaced", "removed", "bundle/library", "bundle/gone", "obstacle"}) {
            write(name, "old");
        }
        Files.setLastModifiedTime(write("same", NEW), FileTime.fromMillis(0));
    }

    private Swap staged() throws IOException {
        Swap swap = new Swap(root);
        swap.putFile(root.resolve("replaced"), NEW);
        swap.putFile(root.resolve("same"), NEW);
        swap.putFile(root.resolve("a/b/added"), NEW);
        swap.remove(root.resolve("removed"));
        swap.putFolder(root.resolve("bundle"), Map.of("library", NEW));
        return swap;
    }

    private Map<String, String> contents() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.skip(1).toList()) {
                contents.put(
                        Folders.slashed(root.relativize(path)), Files.isDirectory(path) ? "/" : Files.readString(path));
            }
        }
        return contents;
    }

    @Test
    void allChangesAreMadeAndAnEqualFileKeepsItsTime() throws IOException {
        try (Swap swap = staged()) {
            swap.commit();
        }
        assertThat(contents())
                .hasToString(
                        "{a=/, a/b=/, a/b/added=new, bundle=/, bundle/library=new, obstacle=old, replaced=new, same=new}");
        assertThat(Files.getLastModifiedTime(root.resolve("same")).toMillis()).isZero();
    }

    @Test
    void aMoveThatFailsTakesBackThoseBeforeIt() throws IOException {
        Map<String, String> before = contents();
        try (Swap swap = staged()) {
            swap.putFile(root.resolve("obstacle/last"), NEW);
            assertThatIOException().isThrownBy(swap::commit);
        }
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void aFolderIsNotReplacedByAFile() throws IOException {
        Map<String, String> before = contents();
        try (Swap swap = staged()) {
            assertThatIOException()
                    .isThrownBy(() -> swap.putFile(root.resolve("bundle"), NEW))
                    .withMessageContaining("a folder is in the way");
        }
        assertThat(contents()).isEqualTo(before);
    }
}
