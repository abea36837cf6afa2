package dev.nativeimport.files;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nativeimport.error.ConfigException;
import dev.nativeimport.support.Tools;
import dev.nativeimport.support.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GlobTest extends Workspace {
    @Property(tries = 3000, seed = "3")
    void aNameMatchesAsItsRegularExpressionDoes(@ForAll long seed) {
        Random random = new Random(seed);
        String pattern = random.ints(random.nextInt(6), 0, 6)
                .mapToObj(List.of("a", "b", "*", "?", "[ab]", "[!a]")::get)
                .collect(joining());
        String name = random.ints(random.nextInt(6), 0, 3)
                .mapToObj(List.of("a", "b", "c")::get)
                .collect(joining());
        assertThat(Glob.matchesName(pattern, name))
                .isEqualTo(name.matches(
                        pattern.replace("*", ".*").replace('?', '.').replace('!', '^')));
    }

    @Test
    void aGlobThatMatchesTooMuchIsRefused() throws IOException {
        Tools.need("unix");
        for (int i = 0; i < 250; i++) {
            write("files/" + i, "");
            Files.createSymbolicLink(root.resolve("link" + i), root.resolve("files"));
        }
        assertThat(Glob.expand(Glob.under(root, "**"))).hasSize(250);
        Path file = root.resolve("files/0");
        for (int i = 0; i <= Limits.GLOB_MATCHES; i++) {
            Files.createLink(root.resolve("files/more" + i), file);
        }
        assertThatThrownBy(() -> Glob.expand(Glob.under(root, "files/*")))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("Make it narrower");
    }
}
